"""Connects a product to pidflo-conform, through protocol 1. See README.md."""

import base64
import json
import os
import sys

import model  # noqa: F401

GREETING = {
    "protocol": 1,
    "name": "my-product",
    "version": "0.1",
    "conversions": [["xml", "json"], ["json", "xml"]],
    "lacks": [],
}


def convert(source: str, target: str, data: bytes) -> bytes:
    """FILL IN THIS FUNCTION.

    Give the data to your product, and return its result. Raise Rejected if it refuses the data,
    or Unsupported if it lacks the feature. Any other exception counts as a crash.
    """
    raise Unsupported(f"{source} to {target} is not connected yet")


# The rest is the protocol, and needs no change.


class Rejected(Exception):
    """The product refused the input, or found no location in it."""


class Unsupported(Exception):
    """The product lacks a feature that the input needs."""


def answer(request: dict[str, str]) -> dict[str, str]:
    try:
        output = convert(request["from"], request["to"], base64.b64decode(request["input"]))
    except Rejected as reason:
        return {"rejected": str(reason)}
    except Unsupported as reason:
        return {"unsupported": str(reason)}
    return {"output": base64.b64encode(output).decode()}


def main() -> None:
    # What the product prints goes to standard error, where it cannot break the protocol.
    with os.fdopen(os.dup(1), "w") as runner:
        os.dup2(2, 1)
        sys.stdin.readline()  # The runner's greeting.
        print(json.dumps(GREETING), file=runner, flush=True)
        for line in sys.stdin:
            request = json.loads(line)
            print(json.dumps({"id": request["id"], **answer(request)}), file=runner, flush=True)


if __name__ == "__main__":
    main()
