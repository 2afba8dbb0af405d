"""The right answers for the target `place`, and the vectors that get a case for it."""

import math
from collections.abc import Callable

from . import geodesy, suite
from .model import POSITION_KEYS, Json, positions, preferred

FLAT_EARTH = 0.01
"""What a sphere, or a fixed length of a degree, may cost, as a share of the offset."""
ROUNDING = 0.1


def _moved(shape: Json, move: Callable[[list[float]], list[float]], bearing: float = 0) -> Json:
    key = next(key for key in POSITION_KEYS if key in shape)
    points = [move(point) for point in positions(shape)]
    angles = {name: (shape[name] + bearing) % 360 for name in ("orientation", "startAngle")
              if name in shape}
    return shape | angles | {key: points if key == "vertices" else points[0]}


def _resolved(location: Json, relative: Json) -> Json:
    reference, offset = relative["reference"]["shapes"][0], relative["offset"]
    dynamic = location.get("dynamic", {}) | relative["reference"].get("dynamic", {})
    bearing, origin = dynamic.get("orientation", [0])[0], geodesy.centroid(reference)
    way = geodesy.turned(positions(offset)[0], bearing)
    target = _moved(offset, lambda point: geodesy.displaced(origin, geodesy.turned(point, bearing)),
                    bearing)
    place = {"shapes": [target], "within": round(ROUNDING + FLAT_EARTH * math.hypot(*way), 3)}
    if offset["type"] == "Point" and reference["type"] != "Point":
        place["widened"] = _moved(reference, lambda point: geodesy.displaced(point, way))
    elif "radius" in offset and "radius" in reference:
        # The least that a product may make of two errors. Their sum is a fair circle around this.
        place["widened"] = target | {"radius": math.hypot(offset["radius"], reference["radius"])}
    return place


def _of_location(location: Json) -> list[Json]:
    baseline = {key: location[key] for key in ("shapes", "civic") if key in location}
    addresses = baseline.get("civic", [])
    if "relative" not in location:
        # RFC 5139 §3.5.1: a recipient may pick one language.
        return [baseline, *(baseline | {"civic": [each]} for each in addresses if addresses[1:])]
    relative = location["relative"][0]
    if "shapes" in relative["reference"]:
        return [_resolved(location, relative)]
    # An offset from an address cannot be resolved without a map of the building.
    merged = (addresses[0] if addresses else {}) | relative["reference"]["civic"][0]
    return [*([baseline] if baseline else []), {"civic": [merged]}]


def right_places(*meanings: Json) -> list[Json]:
    return [place for meaning in meanings if meaning["locations"]
            for place in _of_location(preferred(meaning))] or [{}]


def _suits_a_locator(vector: Json) -> bool:
    is_demanded = vector.get("level", "must") == "must" or "locale" in vector
    if not is_demanded or ("xml", "json") not in suite.conversions(vector):
        return False
    locations = vector.get("meaning", {}).get("locations", [])
    # A recipient must discard a location that has expired (RFC 4119 §2.2.2).
    if any("timestamp" in each and "usageRules" not in each for each in locations):
        return False
    if vector["topic"] != "relative":
        return vector["topic"] in ("civic", "geodetic")
    # Other references, and values at the ends of their ranges, have vectors that suit them better.
    references = [each["reference"].get("shapes", [{}])[0].get("type") for location in locations
                  for each in location.get("relative", [])]
    is_extreme = "field" in vector.get("change", {}) or "/mixed/" in vector["id"]
    return references == ["Point"] and not is_extreme and "civic" not in locations[0]


def also_located(vector: Json) -> Json:
    """A locator has to read all that a reader does, so it gets the same input."""
    if "place" in vector.get("to", []) or not _suits_a_locator(vector):
        return vector
    targets = vector.get("to", [*suite.TEXT_FORMATS, *vector.get("encodings", [])])
    located = vector | {"to": [*targets, "place"]}
    if "meaning" in vector and "places" not in vector:
        located["places"] = right_places(vector["meaning"], *vector.get("readings", []))
    return located
