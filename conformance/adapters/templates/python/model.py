"""Builds and reads the format `json`, pidflo's neutral model of a location (docs/json.md).

    model.write({"entity": "pres:alice@example.com", "locations": [{
        "holder": "tuple", "id": "a1", "timestamp": "2024-05-01T12:00:00Z", "method": "GPS",
        "usageRules": {"retransmissionAllowed": False},
        "shapes": [model.shape("Circle", [[48.2, 16.37]], 30)],
        "civic": [{"lang": "de", "country": "AT", model.CIVIC_NAMES[3]: "Wien"}],
    }]})

Only "locations" is required. None or an empty list means that a value is absent.
"""

import json
from typing import Any

Json = dict[str, Any]

# The keys of an address beside "lang", "country" and "extensions", in the order of the XML schema,
# with their numbers in the binary formats (RFC 4776 §3.4, RFC 5139 §3.1).
CATYPES: dict[str, int] = {
    # @elements "{name}": {catype},
}
CIVIC_NAMES = {catype: name for name, catype in CATYPES.items()}

# These CAtypes have no key of their own. Language and script make "lang", as in "zh-Hant". An
# extension (RFC 6848) is an entry of "extensions", with "namespace", "name" and "value".
LANGUAGE, EXTENSION, SCRIPT = 0, 40, 128

# For each type of shape: the key of its positions, then those of its measures (metres, degrees).
SHAPES: dict[str, list[str]] = {
    # @shapes "{name}": [{keys}],
}


def shape(kind: str, points: list[list[float]], *numbers: float) -> Json:
    """A point is [latitude, longitude] or [latitude, longitude, altitude].

    A ring does not repeat its first point. The numbers are the measures, in the order of SHAPES.
    """
    where, *keys = SHAPES[kind]
    if len(numbers) != len(keys):
        raise TypeError(f"{kind} takes the measures {keys}")
    return {"type": kind, where: points if where == "vertices" else points[0],
            **dict(zip(keys, numbers))}


def positions(shape: Json) -> list[list[float]]:
    """The vertices of a ring, or else a list of the one position or center."""
    where = SHAPES[shape["type"]][0]
    return list(shape[where]) if where == "vertices" else [shape[where]]


def measures(shape: Json) -> list[float]:
    """In the order of SHAPES."""
    return [shape[key] for key in SHAPES[shape["type"]][1:]]


def text(value: Any) -> Any:
    """A civic element, method or note is a string, or {"value": ..., "lang": ...}."""
    return value["value"] if isinstance(value, dict) else value


def read(data: bytes) -> Json:
    # For a product that takes digits or 32-bit floats, add parse_float=Decimal: it must round once.
    document: Json = json.loads(data)
    return document


def write(document: Json) -> bytes:
    return json.dumps(document).encode()
