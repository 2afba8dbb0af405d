"""The type table of RFC 7035 §8.1, and the stream that a location becomes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from . import binary32
from .model import LOCATION, POSITION_KEYS, Json, Path, at, dimensions, positions

# RFC 4776 §3.4, in the order of the elements of RFC 5139 §4.
CATYPES = {
    "A1": 1, "A2": 2, "A3": 3, "A4": 4, "A5": 5, "A6": 6, "PRM": 38, "PRD": 16, "RD": 34,
    "STS": 18, "POD": 17, "POM": 39, "RDSEC": 35, "RDBR": 36, "RDSUBBR": 37, "HNO": 19, "HNS": 20,
    "LMK": 21, "LOC": 22, "FLR": 27, "NAM": 23, "PC": 24, "BLD": 25, "UNIT": 26, "ROOM": 28,
    "SEAT": 33, "PLC": 29, "PCN": 30, "POBOX": 31, "ADDCODE": 32,
}
LANGUAGE, EXTENSION, REFERENCE, MAP_TYPE, MAP_URL = 0, 40, 111, 126, 127

# By shape and dimensions: the type, and the keys in the order in which they are sent.
SHAPES = {
    ("Point", 2): (113, "position"),
    ("Point", 3): (114, "position"),
    ("Circle", 2): (115, "center radius"),
    ("Sphere", 3): (116, "center radius"),
    ("Ellipse", 2): (117, "center semiMajorAxis semiMinorAxis orientation"),
    ("Ellipsoid", 3): (118, "center semiMajorAxis semiMinorAxis orientation verticalAxis"),
    ("Polygon", 2): (119, "vertices"),
    ("Polygon", 3): (120, "vertices"),
    ("Prism", 3): (121, "height vertices"),
    ("ArcBand", 2): (122, "center innerRadius outerRadius startAngle openingAngle"),
}
DYNAMIC = {"orientation": 123, "speed": 124, "heading": 125}
DIALECTS = {
    "tlv-rfc7035": {"offset": 129, "orientation": 130, "scale": 131},
    "tlv-draft05": {"offset": 128, "orientation": 129, "scale": 130},
}


@dataclass(frozen=True)
class Tlv:
    type: int
    value: bytes
    source: Path = ()
    """The part of the meaning that this TLV carries."""

    def __bytes__(self) -> bytes:
        return bytes([self.type, len(self.value)]) + self.value


def joined(tlvs: Iterable[Tlv]) -> bytes:
    return b"".join(map(bytes, tlvs))


def floats(value: Any) -> bytes:
    """A number, or its text, or nested lists of them."""
    if isinstance(value, list):
        return b"".join(map(floats, value))
    return binary32.nearest(str(value)).to_bytes(4, "big")


def stream(meaning: Json, dialect: str) -> list[Tlv]:
    """The TLVs of the first location, less what has no type code."""
    location = at(meaning, LOCATION)
    tlvs = list(_place(location, LOCATION, "i-default"))
    language = location.get("civic", [{}])[-1].get("lang", "i-default")
    for index, relative in enumerate(location.get("relative", [])):
        path = (*LOCATION, "relative", index)
        reference = relative["reference"]
        inner = [*_place(reference, (), language), *map(_shape, reference.get("shapes", []))]
        tlvs.append(Tlv(REFERENCE, joined(inner), (*path, "reference")))
        tlvs.append(_shape(relative["offset"], (*path, "offset")))
        if "map" in relative:
            tlvs += _map(relative["map"], (*path, "map"), dialect)
    return tlvs


def _place(place: Json, path: Path, language: str) -> Iterator[Tlv]:
    for index, address in enumerate(place.get("civic", [])):
        here = (*path, "civic", index)
        for own_language, element in sorted(_elements(address, here), key=lambda pair: pair[0]):
            if (wanted := own_language or address.get("lang", "i-default")) != language:
                language = wanted
                yield Tlv(LANGUAGE, language.encode(), (*here, "lang"))
            yield element
    yield from _number_lists(place.get("dynamic", {}), (*path, "dynamic"), DYNAMIC)


def _elements(address: Json, path: Path) -> Iterator[tuple[str, Tlv]]:
    """Each with its own language, if it has one."""
    for name in sorted(address.keys() & CATYPES, key=CATYPES.__getitem__):
        text = address[name] if isinstance(address[name], dict) else {"value": address[name]}
        yield text.get("lang", ""), Tlv(CATYPES[name], text["value"].encode(), (*path, name))
    for number, extension in enumerate(address.get("extensions", [])):
        value = "{namespace} {name} {value}".format(**extension).encode()
        yield extension.get("lang", ""), Tlv(EXTENSION, value, (*path, "extensions", number))


def _shape(shape: Json, path: Path = ()) -> Tlv:
    code, keys = SHAPES[shape["type"], dimensions(shape)]
    values = [positions(shape) if key in POSITION_KEYS else shape[key] for key in keys.split()]
    return Tlv(code, floats(values), path)


def _map(map_: Json, path: Path, dialect: str) -> Iterator[Tlv]:
    yield Tlv(MAP_TYPE, map_["type"].encode(), (*path, "type"))
    yield Tlv(MAP_URL, map_["url"].encode(), (*path, "url"))
    yield from _number_lists(map_, path, DIALECTS[dialect])


def _number_lists(values: Json, path: Path, codes: dict[str, int]) -> Iterator[Tlv]:
    return (Tlv(code, floats(values[key]), (*path, key))
            for key, code in codes.items() if key in values)
