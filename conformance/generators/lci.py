"""The coordinate payload of RFC 6225, as the `lci` of the JSON model: its bytes and its shape."""

import math
from dataclasses import dataclass
from fractions import Fraction

from .model import Json, positions

NO_ALTITUDE, METRES, FLOORS = range(3)
EQUATORIAL_RADIUS, ECCENTRICITY_SQUARED = 6378137, 0.00669437999014


@dataclass(frozen=True)
class Axis:
    """A two's complement fixed-point field (§2.3, §2.4)."""

    integer_bits: int
    fraction_bits: int

    @property
    def bits(self) -> int:
        return self.integer_bits + self.fraction_bits

    def steps(self, value: float) -> int:
        return round(Fraction(str(value)) * (1 << self.fraction_bits))

    def nearest(self, value: float) -> float:
        return math.ldexp(self.steps(value), -self.fraction_bits)

    def word(self, code: int, value: float) -> bytes:
        return (code << self.bits | self.steps(value) % (1 << self.bits)).to_bytes(5, "big")

    def code(self, reach: float) -> int:
        """The greatest code whose uncertainty is no less than `reach` (§2.3.2, §2.4.5)."""
        if reach == 0:
            return self.bits
        return min(self.integer_bits - 1 - math.ceil(math.log2(reach)), self.bits)

    def bounds(self, form: str, value: float, code: int) -> tuple[float, float]:
        """§2.3.2 for an uncertainty, and Appendix A.1.1.1 for a resolution."""
        size = math.ldexp(1, self.integer_bits - code)
        low = value // size * size if form == "resolution" else value - size / 2
        return low, low + size


DEGREES, ALTITUDE = Axis(9, 25), Axis(22, 8)


def packed(lci: Json, datum: int = 1, reserved: int = 0) -> bytes:
    version = 1 if lci["form"] == "uncertainty" else 0
    return (DEGREES.word(lci["latitudeCode"], lci["latitude"])
            + DEGREES.word(lci["longitudeCode"], lci["longitude"])
            + ALTITUDE.word(lci["altitudeType"] << 6 | lci["altitudeCode"], lci["altitude"])
            + bytes([version << 6 | reserved << 3 | datum]))


def wrapped(longitude: float) -> float:
    return longitude - 360 if longitude > 180 else longitude + 360 * (longitude < -180)


def place(lci: Json) -> Json:
    """What Appendix A makes of the fields: a shape, and for an altitude in floors an address."""
    found: Json = {"shapes": [_shape(lci)]}
    if lci["altitudeType"] == FLOORS:
        found["civic"] = [{"FLR": f"{lci['altitude']:g}"}]
    return found


def _shape(lci: Json) -> Json:
    form, height_code = lci["form"], lci["altitudeCode"]
    has_height = lci["altitudeType"] == METRES and (form == "uncertainty" or height_code > 0)
    height = [lci["altitude"]] if has_height else []
    if 0 in (lci["latitudeCode"], lci["longitudeCode"]):
        return {"type": "Point", "position": [lci["latitude"], lci["longitude"], *height]}
    south, north = (max(-90, min(90, edge))
                    for edge in DEGREES.bounds(form, lci["latitude"], lci["latitudeCode"]))
    west, east = map(wrapped, DEGREES.bounds(form, lci["longitude"], lci["longitudeCode"]))
    corners = [[south, west], [south, east], [north, east], [north, west]]
    if not has_height or height_code == 0:
        return {"type": "Polygon", "vertices": [corner + height for corner in corners]}
    low, high = ALTITUDE.bounds(form, lci["altitude"], height_code)
    return {"type": "Prism", "vertices": [[*corner, low] for corner in corners],
            "height": high - low}


def around(shape: Json, form: str) -> Json:
    """One right payload for a shape: the middle of each axis, and how far the shape reaches."""
    (latitude, north), (longitude, east) = _horizontal_reach(shape)
    is_unknown = shape["type"] == "Point" and form == "uncertainty"
    lci = {"form": form, "altitudeType": NO_ALTITUDE, "altitude": 0,
           "altitudeCode": ALTITUDE.bits if form == "resolution" else 0,
           "latitude": DEGREES.nearest(latitude), "longitude": DEGREES.nearest(longitude),
           "latitudeCode": 0 if is_unknown else DEGREES.code(north),
           "longitudeCode": 0 if is_unknown else DEGREES.code(east)}
    if len(first := positions(shape)[0]) == 2:
        return lci
    half_height = shape.get("height", 0) / 2
    up = shape.get("verticalAxis", shape.get("radius", half_height))
    is_unknown = shape["type"] in ("Point", "Polygon") and form == "uncertainty"
    return lci | {"altitudeType": METRES, "altitude": ALTITUDE.nearest(first[2] + half_height),
                  "altitudeCode": 0 if is_unknown else ALTITUDE.code(up)}


def _horizontal_reach(shape: Json) -> list[tuple[float, float]]:
    """The middle and the reach of latitude and of longitude. A curve is taken as its circle."""
    points = positions(shape)
    latitude, longitude = points[0][:2]
    if len(points) > 1:
        rises = [point[0] - latitude for point in points]
        runs = [math.remainder(point[1] - longitude, 360) for point in points]
        return [(wrapped(start + (max(ways) + min(ways)) / 2), (max(ways) - min(ways)) / 2)
                for start, ways in ((latitude, rises), (longitude, runs))]
    radius = max(shape.get(key, 0) for key in ("radius", "semiMajorAxis", "outerRadius"))
    flattening = 1 - ECCENTRICITY_SQUARED * math.sin(math.radians(latitude)) ** 2
    across = EQUATORIAL_RADIUS / math.sqrt(flattening)
    along = across * (1 - ECCENTRICITY_SQUARED) / flattening
    return [(latitude, math.degrees(radius / along)),
            (longitude, math.degrees(radius / across) / math.cos(math.radians(latitude)))]
