"""Offsets on the WGS 84 ellipsoid (RFC 7035 §4.1), and centroids (RFC 7459 §5.1)."""

import math
from collections.abc import Sequence

from .model import Json, positions

Triple = tuple[float, float, float]

EQUATOR, FLATTENING = 6378137.0, 1 / 298.257223563
ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING)


def _normal_radius(latitude: float) -> float:
    return EQUATOR / math.sqrt(1 - ECCENTRICITY_SQUARED * math.sin(latitude) ** 2)


def _in_space(position: Sequence[float]) -> Triple:
    latitude, longitude = map(math.radians, position[:2])
    height, normal = sum(position[2:]), _normal_radius(latitude)
    from_axis = (normal + height) * math.cos(latitude)
    return (from_axis * math.cos(longitude), from_axis * math.sin(longitude),
            (normal * (1 - ECCENTRICITY_SQUARED) + height) * math.sin(latitude))


def _on_earth(x: float, y: float, z: float) -> Triple:
    from_axis, latitude = math.hypot(x, y), 0.0
    for _ in range(10):
        lift = ECCENTRICITY_SQUARED * _normal_radius(latitude) * math.sin(latitude)
        latitude = math.atan2(z + lift, from_axis)
    height = math.hypot(from_axis, z + lift) - _normal_radius(latitude)
    return math.degrees(latitude), math.degrees(math.atan2(y, x)), height


def _axes(origin: Sequence[float]) -> tuple[Triple, Triple, Triple]:
    """East, north and up."""
    (sin_lat, cos_lat), (sin_lon, cos_lon) = (
        (math.sin(each), math.cos(each)) for each in map(math.radians, origin[:2]))
    return ((-sin_lon, cos_lon, 0), (-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat),
            (cos_lat * cos_lon, cos_lat * sin_lon, sin_lat))


def displaced(origin: Sequence[float], way: Sequence[float]) -> list[float]:
    """The position east, north and up of the origin. It has an altitude if the origin has."""
    point = (start + sum(metres * axis[index] for metres, axis in zip(way, _axes(origin)))
             for index, start in enumerate(_in_space(origin)))
    return [round(value, digits) for value, digits, _ in zip(_on_earth(*point), (9, 9, 3), origin)]


def way_to(origin: Sequence[float], position: Sequence[float]) -> list[float]:
    chord = [end - start for start, end in zip(_in_space(origin), _in_space(position))]
    return [sum(a * b for a, b in zip(axis, chord)) for axis in _axes(origin)]


def turned(way: Sequence[float], bearing: float) -> list[float]:
    """East, north and up, for axes whose y points along the bearing."""
    x, y, *z = way
    sine, cosine = math.sin(math.radians(bearing)), math.cos(math.radians(bearing))
    return [x * cosine + y * sine, y * cosine - x * sine, *z]


def _ring_centroid(ring: list[list[float]]) -> tuple[float, float]:
    edges = [(a, b, a[0] * b[1] - b[0] * a[1]) for a, b in zip(ring, ring[1:] + ring[:1])]
    x, y = (sum((a[axis] + b[axis]) * cross for a, b, cross in edges) for axis in (0, 1))
    thrice_area = 3 * sum(cross for _, _, cross in edges)
    return x / thrice_area, y / thrice_area


def centroid(shape: Json) -> list[float]:
    """Of a shape on the earth."""
    first = positions(shape)[0]
    if "vertices" in shape:
        middle = _ring_centroid([way_to(first, each) for each in shape["vertices"]])
        return displaced(first, [*middle, shape.get("height", 0) / 2])
    if shape["type"] != "ArcBand":
        return first
    inner, outer = shape["innerRadius"], shape["outerRadius"]
    opening = math.radians(shape["openingAngle"])
    reach = (4 * math.sin(opening / 2) * (outer ** 2 + outer * inner + inner ** 2)
             / (3 * opening * (outer + inner)))
    return displaced(first, turned([0, reach], shape["startAngle"] + shape["openingAngle"] / 2))
