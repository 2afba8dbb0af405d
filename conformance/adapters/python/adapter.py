#!/usr/bin/env python3
"""An adapter that converts between PIDF-LO and the TLVs of RFC 7035 and draft -05, and locates.

    pidflo-conform run -- python3 adapter.py

To test a product of your own, keep this file and point CONVERSIONS at the product.
"""

import base64
import json
import sys
from collections.abc import Callable
from functools import partial

from registry import DRAFT05, RFC7035, Rejected
from to_place import xml_to_place
from to_tlv import xml_to_tlv
from to_xml import tlv_to_xml

CONVERSIONS: dict[tuple[str, str], Callable[[bytes], bytes]] = {
    ("xml", "tlv-rfc7035"): partial(xml_to_tlv, dialect=RFC7035),
    ("xml", "tlv-draft05"): partial(xml_to_tlv, dialect=DRAFT05),
    ("tlv-rfc7035", "xml"): partial(tlv_to_xml, dialect=RFC7035),
    ("tlv-draft05", "xml"): partial(tlv_to_xml, dialect=DRAFT05),
    ("xml", "place"): xml_to_place,
}


def answer(request: dict[str, str]) -> dict[str, str]:
    convert = CONVERSIONS.get((request["from"], request["to"]))
    if convert is None:
        return {"unsupported": f"no conversion from {request['from']} to {request['to']}"}
    # Catch only deliberate refusals: any other exception is a crash, and should show as one.
    try:
        return {"output": base64.b64encode(convert(base64.b64decode(request["input"]))).decode()}
    except Rejected as reason:
        return {"rejected": str(reason)}


def send(message: object) -> None:
    print(json.dumps(message), flush=True)


def main() -> None:
    sys.stdin.readline()  # The runner's greeting.
    send({"protocol": 1, "name": "python-example", "version": "1", "conversions": [*CONVERSIONS]})
    for line in sys.stdin:
        request = json.loads(line)
        send({"id": request["id"], **answer(request)})


if __name__ == "__main__":
    main()
