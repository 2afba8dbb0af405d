"""Every field of the model, with its type and an ordinary location to stand in."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from .. import lci, tlv
from ..model import LOCATION, OFFSET, RELATIVE, Json, Path, at, replaced
from . import classes
from .classes import ValueType

ADDRESS: Path = (*LOCATION, "civic", 0)
SHAPE: Path = (*LOCATION, "shapes", 0)
REFERENCE: Path = (*RELATIVE, "reference")
MAP: Path = (*RELATIVE, "map")
RULES: Path = (*LOCATION, "usageRules")
LLDP_MED = "ANSI/TIA-1057 §Location Identification TLV"


@dataclass(frozen=True, eq=False)
class Base:
    """A location as an ordinary sender writes it. No two of its values are equal."""

    name: str
    clause: str
    topic: str
    meaning: Json


@dataclass(frozen=True, eq=False)
class Field:
    base: Base
    name: str
    path: Path
    type: ValueType

    @property
    def noun(self) -> str:
        if self.name in tlv.CATYPES:
            return f"civic element {self.name}"
        words = re.sub("[A-Z]", lambda capital: f" {capital[0].lower()}", self.name)
        if self.name in ("x", "y", "z"):
            return f"{words} in an offset"
        words = {"elin": "ELIN", "what": '"what" byte', "lang": "language", "url": "URL",
                 "deviceId": "deviceID"}.get(self.name, words)
        is_vague = self.base.name in ("map", "extension", "confidence")
        return f"{self.base.name} {words.replace('-', ' ')}" if is_vague else words

    def holding(self, value: Any, meaning: Json) -> Json:
        """The meaning with this value, and with whatever must follow it to stay valid."""
        if self.path[-3:-1] == ("vertices", 0):
            return _moved_ring(meaning, self.path, value)
        meaning = replaced(meaning, self.path, value)
        for smaller, larger in (("semiMinorAxis", "semiMajorAxis"), ("innerRadius", "outerRadius")):
            shape = at(meaning, self.path[:-1])
            if self.name in (smaller, larger) and shape[smaller] >= shape[larger]:
                other, factor = (larger, 2) if self.name == smaller else (smaller, 0.5)
                meaning = replaced(meaning, (*self.path[:-1], other), value * factor)
        if self.name == "holder" and value == "device":
            meaning = replaced(meaning, (*LOCATION, "deviceId"), DEVICE["deviceId"])
        return meaning


def _moved_ring(meaning: Json, path: Path, value: float) -> Json:
    ring, axis = at(meaning, path[:-2]), int(path[-1])

    def wrap(number: float) -> float:
        return lci.wrapped(number) if axis == 1 and "offset" not in path else float(number)
    moved = [[*point[:axis], round(wrap(value + (point[axis] - ring[0][axis])), 9),
              *point[axis + 1:]] for point in ring]
    moved[0][axis] = wrap(value)
    return replaced(meaning, path[:-2], moved)


def document(**location: Any) -> Json:
    return {"locations": [location]}


def _shapes(centre: list[float], ring: list[list[float]]) -> dict[str, Json]:
    flat, raised = centre[:2], [[*point, centre[2]] for point in ring]
    axes = {"semiMajorAxis": 127.5, "semiMinorAxis": 67.25}
    return {
        "point-2d": {"type": "Point", "position": flat},
        "point-3d": {"type": "Point", "position": centre},
        "circle": {"type": "Circle", "center": flat, "radius": 85.25},
        "sphere": {"type": "Sphere", "center": centre, "radius": 85.25},
        "ellipse": {"type": "Ellipse", "center": flat, **axes, "orientation": 43.2},
        "ellipsoid": {"type": "Ellipsoid", "center": centre, **axes, "verticalAxis": 18.7,
                      "orientation": 43.2},
        "arc-band": {"type": "ArcBand", "center": flat, "innerRadius": 359.4, "outerRadius": 414.8,
                     "startAngle": 20.5, "openingAngle": 120.25},
        "polygon-2d": {"type": "Polygon", "vertices": ring},
        "polygon-3d": {"type": "Polygon", "vertices": raised},
        "prism": {"type": "Prism", "vertices": raised, "height": 6.4},
    }


# Both rings run counter-clockwise.
ON_EARTH = _shapes([-33.856784, 151.215297, 26.3],
                   [[-33.857533, 151.214495], [-33.857369, 151.215375], [-33.856625, 151.215906],
                    [-33.856299, 151.215343], [-33.856426, 151.214731]])
OFFSETS = _shapes([12.5, -31.75, 4.2],
                  [[-10.5, -8.25], [14, -6.5], [22.75, 9], [5.5, 17.25], [-12, 7.5]])

CITY = {"country": "AU", "A3": "Sydney"}
STREET = CITY | {"A1": "NSW", "RD": "Macquarie", "STS": "St", "HNO": "2", "PC": "2000"}
DOOR = {"civic": [{"LMK": "Door"}]}
DEVICE = {"holder": "device", "id": "d1", "deviceId": "mac:1234567890ab"}
DYNAMIC = {"orientation": [31.5, 4.25], "speed": 2.5, "heading": [278.5, -3.5]}
PLAN: Json = {"url": "https://example.com/plan.png", "type": "image/png",
              "offset": [210.5, 480, 3], "orientation": 67.5, "scale": [20.25, -21.5, 9]}
EXTENSION = {"namespace": "http://example.com/ns", "name": "pole", "value": "A-17"}
USAGE = {"retransmissionAllowed": True, "retentionExpiry": "2096-06-23T04:57:29Z",
         "externalRuleset": "https://example.com/rules", "noteWell": "Do not store"}


def relative(offset: Json = OFFSETS["point-2d"], reference: Json = DOOR, **more: Any) -> Json:
    return document(civic=[CITY], relative=[{"reference": reference, "offset": offset, **more}])


def _point(**location: Any) -> Json:
    return document(shapes=[ON_EARTH["point-2d"]], **location)


def _shape_fields(base: Base, path: Path, axes: dict[str, ValueType]) -> Iterator[Field]:
    measures = {"orientation": classes.BEARING, "startAngle": classes.BEARING,
                "openingAngle": classes.OPENING, "height": classes.HEIGHT}
    for key, value in at(base.meaning, path).items():
        if isinstance(value, list):
            position = (*path, key, 0) if key == "vertices" else (*path, key)
            for axis, name in zip(range(len(at(base.meaning, position))), axes):
                yield Field(base, name, (*position, axis), axes[name])
        elif key != "type":
            yield Field(base, key, (*path, key), measures.get(key, classes.LENGTH))


def _geometry() -> Iterator[Field]:
    earth = {"latitude": classes.LATITUDE, "longitude": classes.LONGITUDE,
             "altitude": classes.ALTITUDE}
    for name, shape in ON_EARTH.items():
        base = Base(name, "RFC 5491 §5", "geodetic", document(shapes=[shape]))
        yield from _shape_fields(base, SHAPE, earth)
        base = Base(f"offset-{name}", "RFC 7035 §4.9", "relative", relative(OFFSETS[name]))
        yield from _shape_fields(base, OFFSET, dict.fromkeys("xyz", classes.COORDINATE))
        base = Base(f"reference-{name}", "RFC 7035 §4.9", "relative", document(
            relative=[{"reference": {"shapes": [shape]}, "offset": OFFSETS["point-2d"]}]))
        yield from _shape_fields(base, (*REFERENCE, "shapes", 0), earth)


def _address_fields(base: Base, path: Path) -> Iterator[Field]:
    yield Field(base, "country", (*path, "country"), classes.COUNTRY)
    yield Field(base, "language", (*path, "lang"), classes.LANGUAGE)
    for name in tlv.CATYPES:
        yield Field(base, name, (*path, name),
                    classes.PLACE_TYPE if name == "PLC" else classes.TEXT)


def _addresses() -> Iterator[Field]:
    base = Base("address", "RFC 5139 §4", "civic", document(civic=[STREET]))
    yield from _address_fields(base, ADDRESS)
    base = Base("reference-address", "RFC 7035 §4.2", "relative", relative())
    yield from _address_fields(base, (*REFERENCE, "civic", 0))

    base = Base("element-language", "RFC 5139 §3.5", "civic", document(
        civic=[CITY | {"lang": "en", "RD": {"value": "Ring", "lang": "nl"}}]))
    yield Field(base, "language", (*ADDRESS, "RD", "lang"), classes.LANGUAGE)
    base = Base("extension", "RFC 6848 §3", "full",
                document(civic=[CITY | {"extensions": [EXTENSION]}]))
    for key, type_ in (("namespace", classes.NAMESPACE), ("name", classes.XML_NAME),
                       ("value", classes.TEXT), ("lang", classes.LANGUAGE)):
        yield Field(base, key, (*ADDRESS, "extensions", 0, key), type_)


def _motion_and_maps() -> Iterator[Field]:
    for base, path in (
            (Base("dynamic", "RFC 5962 §3", "full", document(civic=[CITY], dynamic=DYNAMIC)),
             LOCATION),
            (Base("reference-dynamic", "RFC 7035 §4.1", "full",
                  relative(reference=DOOR | {"dynamic": DYNAMIC})), REFERENCE)):
        yield Field(base, "speed", (*path, "dynamic", "speed"), classes.SPEED)
        for key in ("orientation", "heading"):
            yield Field(base, key, (*path, "dynamic", key, 0), classes.BEARING)
            yield Field(base, f"{key}-elevation", (*path, "dynamic", key, 1), classes.ELEVATION)

    base = Base("map", "RFC 7035 §4.11", "relative", relative(OFFSETS["point-3d"], map=PLAN))
    yield Field(base, "url", (*MAP, "url"), classes.URL)
    yield Field(base, "type", (*MAP, "type"), classes.MEDIA_TYPE)
    yield Field(base, "orientation", (*MAP, "orientation"), classes.BEARING)
    for axis, name in enumerate("xyz"):
        yield Field(base, f"offset-{name}", (*MAP, "offset", axis), classes.COORDINATE)
        yield Field(base, f"scale-{name}", (*MAP, "scale", axis), classes.SCALE)


def _envelope() -> Iterator[Field]:
    for holder in ({"holder": "tuple", "id": "t1"}, DEVICE, {"holder": "person", "id": "p1"}):
        clause = "RFC 3863 §4.1" if holder["holder"] == "tuple" else "RFC 4479 §5.1"
        base = Base(holder["holder"], clause, "full", _point(
            **holder, timestamp="2024-06-22T20:57:29Z") | {"entity": "pres:bob@example.com"})
        yield Field(base, "id", (*LOCATION, "id"), classes.XML_NAME)
        yield Field(base, "timestamp", (*LOCATION, "timestamp"), classes.TIMESTAMP)
        if holder is DEVICE:
            yield Field(base, "deviceId", (*LOCATION, "deviceId"), classes.DEVICE_ID)
        elif holder["holder"] == "tuple":
            yield Field(base, "holder", (*LOCATION, "holder"), classes.HOLDER)
            yield Field(base, "entity", ("entity",), classes.ENTITY)

    base = Base("usage-rules", "RFC 4119 §2.2.2", "full", _point(usageRules=USAGE))
    for key, type_ in (("retransmissionAllowed", classes.BOOLEAN), ("noteWell", classes.TEXT),
                       ("retentionExpiry", classes.EXPIRY), ("externalRuleset", classes.URL)):
        yield Field(base, key, (*RULES, key), type_)
    base = Base("no-retransmission", "RFC 4119 §2.2.2", "full", _point(usageRules={
        "retransmissionAllowed": False, "noteWell": {"value": "Privé", "lang": "fr"}}))
    yield Field(base, "language", (*RULES, "noteWell", "lang"), classes.LANGUAGE)
    base = Base("method", "RFC 4119 §2.2.3", "full", _point(method="Cell"))
    yield Field(base, "method", (*LOCATION, "method"), classes.METHOD)
    base = Base("confidence", "RFC 7459 §4.1", "full", document(
        shapes=[ON_EARTH["circle"]], confidence={"percent": 97.5, "pdf": "normal"}))
    yield Field(base, "percent", (*LOCATION, "confidence", "percent"), classes.PERCENT)
    yield Field(base, "pdf", (*LOCATION, "confidence", "pdf"), classes.PDF)

    base = Base("what", "RFC 4776 §3.1", "full", document(civic=[CITY], what=2))
    yield Field(base, "what", (*LOCATION, "what"), classes.WHAT)
    base = Base("elin", LLDP_MED, "full", document(civic=[CITY], elin="5557654321"))
    yield Field(base, "elin", (*LOCATION, "elin"), classes.ELIN)


FIELDS = [*_addresses(), *_geometry(), *_motion_and_maps(), *_envelope()]
BASES = {field.base.name: field.base for field in FIELDS}
