"""The adapter's side of protocol 1 (docs/adapters.md)."""

import base64
import json
import sys
from collections.abc import Callable
from decimal import Decimal
from typing import Any

Json = dict[str, Any]
Conversions = dict[tuple[str, str], Callable[[bytes], bytes]]


class Rejected(Exception):
    """The product refused the input, or found no location in it."""


class Unsupported(Exception):
    """The product's interface has no place for a part of the input."""


def reader(read: Callable[[bytes], Json]) -> Callable[[bytes], bytes]:
    """A conversion to the JSON model, from a function that returns one location."""
    def convert(message: bytes) -> bytes:
        location = read(message)
        if not location:
            raise Rejected("the product shows no location")
        return json.dumps({"locations": [location]}).encode()
    return convert


def writer(write: Callable[[Json], bytes]) -> Callable[[bytes], bytes]:
    """A conversion from the JSON model, by a function that takes one location."""
    def convert(model: bytes) -> bytes:
        # Decimal keeps the digits, so that the product is the only one to round.
        locations = json.loads(model, parse_float=Decimal, parse_int=Decimal)["locations"]
        if len(locations) != 1:
            raise Unsupported("the product takes one location")
        return write(locations[0])
    return convert


def answer(request: Json, conversions: Conversions) -> Json:
    convert = conversions.get((request["from"], request["to"]))
    if convert is None:
        return {"unsupported": f"no conversion from {request['from']} to {request['to']}"}
    # Any other exception is a crash, and has to show as one.
    try:
        return {"output": base64.b64encode(convert(base64.b64decode(request["input"]))).decode()}
    except Rejected as reason:
        return {"rejected": str(reason)}
    except Unsupported as reason:
        return {"unsupported": str(reason)}


def serve(name: str, version: str, conversions: Conversions, lacks: list[str]) -> None:
    sys.stdin.readline()  # The runner's greeting.
    print(json.dumps({"protocol": 1, "name": name, "version": version,
                      "conversions": [*conversions], "lacks": lacks}), flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        print(json.dumps({"id": request["id"], **answer(request, conversions)}), flush=True)
