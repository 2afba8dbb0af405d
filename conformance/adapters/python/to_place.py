"""PIDF-LO to the place to act on, as a product that offers an address, or a point and a radius."""

import json
from math import cos, dist, isfinite, radians, sin
from typing import NamedTuple
from xml.etree.ElementTree import Element

import earth
import floats
from earth import Triple
from registry import CA, CIVIC, DYN, GML, GS, REL, RELATIVE, SHAPES, WGS84, Rejected
from to_tlv import coordinates, measure, only, preferred_location, shape_code, text

Pair = tuple[float, float]


class Circle(NamedTuple):
    """Around the centroid of a shape (RFC 7459 §5.2)."""
    centre: Triple
    radius: float


def xml_to_place(document: bytes) -> bytes:
    location = preferred_location(document)
    relative = location.find(REL + "relative-location")
    reference = None if relative is None else only(relative, REL + "reference")
    place: dict[str, object]
    if relative is not None and reference is not None and shapes_in(reference):
        place = as_model(resolve(location, relative, reference))
    elif shapes_in(location):
        place = as_model(circle_around(shapes_in(location)[0], WGS84))
    else:
        place = {"civic": [address_in(location)]}
    return json.dumps({"locations": [place]}).encode()


def as_model(circle: Circle) -> dict[str, object]:
    centre = circle.centre[:2]
    return {"shapes": [{"type": "Circle", "center": centre, "radius": circle.radius}
                       if circle.radius else {"type": "Point", "position": centre}]}


def address_in(location: Element) -> dict[str, str]:
    names = {CA + name: name for name in ("country", *CIVIC.values())}
    fields = [(names[field.tag], text(field))
              for field in location.iterfind(CA + "civicAddress[1]/*")
              if field.tag in names and text(field)]
    if not fields or len(set(fields)) > len(dict(fields)):
        raise Rejected("the location has no address, or one that contradicts itself")
    return dict(fields)


def shapes_in(parent: Element) -> list[Element]:
    return [child for child in parent if child.tag.startswith((GML, GS))]


def resolve(location: Element, relative: Element, reference: Element) -> Circle:
    offsets = shapes_in(only(relative, REL + "offset"))
    if len(offsets) != 1:
        raise Rejected(f"a reference point has one offset shape, not {len(offsets)}")
    origin = circle_around(shapes_in(reference)[0], WGS84)
    (x, y, z), radius = circle_around(offsets[0], RELATIVE)
    path = f"{DYN}Dynamic/{DYN}orientation"
    angles = [angle for parent in (reference, location) for element in parent.iterfind(path)
              for angle in floats.parse(text(element))]
    turn = radians(angles[0]) if angles else 0
    east, north = x * cos(turn) + y * sin(turn), y * cos(turn) - x * sin(turn)
    # RFC 7035 §4.6: the error of the reference transfers.
    return Circle(earth.from_local(origin.centre, east, north, z), radius + origin.radius)


def circle_around(shape: Element, systems: dict[int, str]) -> Circle:
    _, axes, names, has_ring = SHAPES[shape_code(shape, systems)]
    values = [float(each) for each in coordinates(shape, axes, has_ring)]
    points = [(values[at], values[at + 1], values[at + 2] if axes == 3 else 0)
              for at in range(0, len(values), axes)]
    measures = {name: float(measure(shape, name)) for name in names}
    if not all(map(isfinite, [*values, *measures.values()])):
        raise Rejected("a number is too large")
    on_earth = systems == WGS84
    if on_earth and any(abs(point[0]) > 90 or abs(point[1]) > 180 for point in points):
        raise Rejected("a position is not on the earth")

    first = points[0]
    outline = [earth.to_local(first, point) if on_earth
               else (point[0] - first[0], point[1] - first[1]) for point in points]
    if has_ring:
        (x, y), radius = around_ring(outline)
    elif "innerRadius" in measures:
        (x, y), radius = around_band(*measures.values())
    else:
        lengths = [measures.get(name, 0) for name in ("radius", "semiMajorAxis", "semiMinorAxis")]
        if min(lengths) < 0:
            raise Rejected("a length is negative")
        return Circle(first, max(lengths))
    moved = (first[0] + x, first[1] + y, first[2])
    return Circle(earth.from_local(first, x, y, 0) if on_earth else moved, radius)


def around_ring(ring: list[Pair]) -> tuple[Pair, float]:
    edges = [(a, b, a[0] * b[1] - a[1] * b[0]) for a, b in zip(ring, ring[1:] + ring[:1])]
    if not (weight := 3 * sum(cross for _, _, cross in edges)):
        raise Rejected("a ring has no area")
    x, y = (sum((a[axis] + b[axis]) * cross for a, b, cross in edges) / weight for axis in (0, 1))
    return (x, y), max(dist((x, y), point) for point in ring)


def around_band(inner: float, outer: float, start: float, opening: float) -> tuple[Pair, float]:
    if not 0 <= inner <= outer or not 0 < opening <= 360:
        raise Rejected("an arc band has no area")
    if outer == 0:
        return (0, 0), 0

    def at(reach: float, bearing: float) -> Pair:
        return reach * sin(radians(bearing)), reach * cos(radians(bearing))

    mean_radius = 2 / 3 * (outer ** 2 + outer * inner + inner ** 2) / (outer + inner)
    centre = at(mean_radius * sin(radians(opening / 2)) / radians(opening / 2), start + opening / 2)
    return centre, max(dist(centre, at(reach, start)) for reach in (inner, outer))
