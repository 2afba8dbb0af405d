"""The payload of draft-polk-geopriv-xml-to-tlv-00 that a location becomes."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from .model import Json, positions
from .tlv import CATYPES

LATITUDE, LONGITUDE, ALTITUDE, UNIT, RADIUS, COUNT = range(101, 107)
CENTERPOINT, DATUM, VALID_FOR = 107, 111, 112
METRES, FLOORS = "1", "2"
DATUMS = {"WGS84": 1, "NAD83+NAVD88": 2, "NAD83+MLLW": 3}

Item = tuple[int, str]
"""A Loctype and its text."""


def packed(items: Iterable[Item]) -> bytes:
    return b"".join(code.to_bytes(2, "big") + bytes([len(text.encode())]) + text.encode()
                    for code, text in items)


def items(location: Json) -> list[Item]:
    """A floor beside a shape is its altitude (§4.2). Any other address is sent as CAtypes (§3)."""
    address = location.get("civic", [{}])[0]
    if "shapes" not in location:
        return sorted((CATYPES[name], text) for name, text in address.items())
    found = list(_shape(location["shapes"][0], address.get("FLR")))
    if len(location.get("centerpoint", ())) == 3:
        # §2.3: then no point has the altitude.
        found = [item for item in found if item[0] not in (ALTITUDE, UNIT)]
    if "centerpoint" in location:
        found += enumerate(map(_signed, location["centerpoint"]), CENTERPOINT)
        found += [(CENTERPOINT + 3, METRES)] * (len(location["centerpoint"]) - 2)
    if "datum" in location:
        found.append((DATUM, str(DATUMS[location["datum"]])))
    if "validFor" in location:
        found.append((VALID_FOR, str(location["validFor"])))
    return found


def _signed(number: Any) -> str:
    return f"{Decimal(str(number)):+f}"


def _shape(shape: Json, floor: str | None) -> Iterator[Item]:
    """Only the first point of a polygon has the altitude (§2.3)."""
    first, *others = positions(shape)
    if others:
        yield COUNT, str(1 + len(others))
    yield from enumerate(map(_signed, first), LATITUDE)
    if len(first) == 3:
        yield UNIT, METRES
    elif floor:
        yield from ((ALTITUDE, floor), (UNIT, FLOORS))
    for point in others:
        yield from enumerate(map(_signed, point[:2]), LATITUDE)
    if "radius" in shape:
        yield RADIUS, _signed(shape["radius"]).removeprefix("+")
