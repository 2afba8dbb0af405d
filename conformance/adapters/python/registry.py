"""The names and type codes that both directions share."""

from typing import NamedTuple


class Rejected(Exception):
    """No location can be had from the input, or the output cannot carry it."""


# Namespaces, as ElementTree puts them before a name.
PIDF = "{urn:ietf:params:xml:ns:pidf}"
DM = "{urn:ietf:params:xml:ns:pidf:data-model}"
GP = "{urn:ietf:params:xml:ns:pidf:geopriv10}"
CA = "{urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr}"
REL = "{urn:ietf:params:xml:ns:pidf:geopriv10:relative}"
DYN = "{urn:ietf:params:xml:ns:pidf:geopriv10:dynamic}"
GML = "{http://www.opengis.net/gml}"
GS = "{http://www.opengis.net/pidflo/1.0}"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"

# Reference systems by their number of axes, and units.
WGS84 = {2: "urn:ogc:def:crs:EPSG::4326", 3: "urn:ogc:def:crs:EPSG::4979"}
RELATIVE = {2: "urn:ietf:params:geopriv:relative:2d", 3: "urn:ietf:params:geopriv:relative:3d"}
METRES, RADIANS, DEGREES = (f"urn:ogc:def:uom:EPSG::{code}" for code in (9001, 9101, 9102))
ANGLES = ("orientation", "startAngle", "openingAngle")

LANGUAGE, PLACE_TYPE, EXTENSION, SCRIPT = 0, 29, 40, 128
REFERENCE, POLYGON_2D, POLYGON_3D, MAP_TYPE, MAP_URL = 111, 119, 120, 126, 127
NO_LANGUAGE = "i-default"

# RFC 4776 §3.4, in the order that the schema of RFC 5139 demands.
CIVIC = {
    1: "A1", 2: "A2", 3: "A3", 4: "A4", 5: "A5", 6: "A6",
    38: "PRM", 16: "PRD", 34: "RD", 18: "STS", 17: "POD", 39: "POM",
    35: "RDSEC", 36: "RDBR", 37: "RDSUBBR", 19: "HNO", 20: "HNS",
    21: "LMK", 22: "LOC", 27: "FLR", 23: "NAM", 24: "PC",
    25: "BLD", 26: "UNIT", 28: "ROOM", 33: "SEAT", 29: "PLC", 30: "PCN", 31: "POBOX", 32: "ADDCODE",
}


class Shape(NamedTuple):
    tag: str
    axes: int
    measures: tuple[str, ...] = ()
    """In the order of the TLV."""
    has_ring: bool = False


SHAPES = {
    113: Shape(GML + "Point", 2),
    114: Shape(GML + "Point", 3),
    115: Shape(GS + "Circle", 2, ("radius",)),
    116: Shape(GS + "Sphere", 3, ("radius",)),
    117: Shape(GS + "Ellipse", 2, ("semiMajorAxis", "semiMinorAxis", "orientation")),
    118: Shape(GS + "Ellipsoid", 3,
               ("semiMajorAxis", "semiMinorAxis", "orientation", "verticalAxis")),
    119: Shape(GML + "Polygon", 2, has_ring=True),
    120: Shape(GML + "Polygon", 3, has_ring=True),
    121: Shape(GS + "Prism", 3, ("height",), has_ring=True),
    122: Shape(GS + "ArcBand", 2, ("innerRadius", "outerRadius", "startAngle", "openingAngle")),
}

# Lists of numbers by type code: the element, and the most values that it may have.
NumberLists = dict[int, tuple[str, int]]
DYNAMIC = {123: (DYN + "orientation", 2), 124: (DYN + "speed", 1), 125: (DYN + "heading", 2)}
# The two dialects differ in nothing but the codes of a map's numbers.
RFC7035 = {129: (REL + "offset", 3), 130: (REL + "orientation", 1), 131: (REL + "scale", 3)}
DRAFT05 = {code - 1: numbers for code, numbers in RFC7035.items()}
