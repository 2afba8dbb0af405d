"""How else the unclear vectors of the corpus may be read, by patterns of their ids."""

from typing import Any

from .model import Json

# No reading of these can be ruled out, so only an answer is demanded.
ANY_READING = ("*code-reserved", "*mezzanine", "*no-resolution", "*round-pole-written",
               "check/ring-bow-tie", "dhcp4/144-against-123", "dhcp4/144-with-123",
               "dhcp6/server-and-client", "polk/narrow-types", "rfc5491/rule-8-two-persons",
               "tlv-rules/*/baseline-last", "tlv-rules/*/country-alone")


def _each(*locations: Json) -> list[Json]:
    return [{"locations": [location]} for location in locations]


def _addresses(*addresses: Json) -> list[Json]:
    return _each(*({"civic": [address]} for address in addresses))


def _shapes(*shapes: Json, **more: Any) -> list[Json]:
    return _each(*({"shapes": [shape], **more} for shape in shapes))


def _point(*position: float) -> Json:
    return {"type": "Point", "position": list(position)}


def _circle(center: list[float], radius: float) -> Json:
    return {"type": "Circle" if len(center) == 2 else "Sphere", "center": center, "radius": radius}


def _polygon(ring: list[list[float]], *altitude: float) -> Json:
    return {"type": "Polygon", "vertices": [[*point, *altitude] for point in ring]}


def _from_gate(*orientations: float) -> list[Json]:
    gate = {"civic": [{"LMK": "North gate"}]}
    return _each(*({"civic": [GRAZ], "relative": [{
        "reference": gate | {"dynamic": {"orientation": [each]}} if each else gate,
        "offset": _point(12, -7)}]} for each in orientations))


def _from_door(*offsets: Json) -> list[Json]:
    return _each(*({"relative": [{"reference": {"civic": [{"LMK": "Door"}]}, "offset": offset}]}
                   for offset in offsets))


def _band(inner: float, outer: float, opening: float) -> Json:
    return {"type": "ArcBand", "center": SQUARE, "innerRadius": inner, "outerRadius": outer,
            "startAngle": 10, "openingAngle": opening}


def _prism(base: float, height: float) -> Json:
    return _polygon(TRIANGLE, base) | {"type": "Prism", "height": height}


GRAZ = {"country": "AT", "A3": "Graz", "HNO": "16"}
SQUARE = [47.0707, 15.4395]
TRIANGLE = [[47.07, 15.43], [47.07, 15.44], [47.08, 15.44]]
DIAMOND = [[32.51, -86.51], [32.56, -86.56], [32.51, -86.66], [32.46, -86.56]]
FIRST_FOUR = [[32.51, -86.51], [32.56, -86.56], [32.56, -86.61], [32.51, -86.66]]
TWO_CITIES = _each({"civic": [{"country": "US", "A3": "Chicago"}, {"A3": "Peoria"}]})
KARLSPLATZ = {"civic": [{"country": "AT", "A3": "Wien", "RD": "Karlsplatz", "HNO": "13"}]}
WACKER = {"A1": "IL", "A3": "Chicago", "RD": "Wacker", "STS": "Drive", "HNO": "3400"}
RECEPTION = {"BLD": "Building A", "FLR": "Floor 6", "UNIT": "Suite 213", "ROOM": "Reception Area"}

READINGS: dict[str, list[Json]] = {
    "*/5.3": _each({"civic": [WACKER], "relative": [
        {"reference": {"civic": [RECEPTION]}, "offset": _point(100, 70)}]}),
    "*/country-digits": _addresses({"country": "01"}),
    "*/country-lower-case": _addresses({"country": "us", "A3": "Chicago"}),
    "*/element-conflict": TWO_CITIES,
    "*/two-addresses": TWO_CITIES,
    "check/tuple-with-two-geopriv": _each(
        KARLSPLATZ | {"shapes": [_circle([48.1989, 16.3699], 50)]}),
    "field/circle-with-three-numbers": _shapes(_circle([*SQUARE, 353], 35)),
    "field/country-by-name": _addresses(GRAZ, GRAZ | {"country": "Austria"}),
    "field/lower-case-country": _addresses(GRAZ | {"country": "at"}),
    "field/misspelt-frame-orientation": _from_gate(0, 90),
    "field/open-pairs-under-3d": _shapes(_polygon(
        [[47.07, 15.43], [47.07, 15.44], [47.075, 15.45], [47.08, 15.44], [47.08, 15.43],
         [47.075, 15.42]])),
    "field/open-triples-under-2d": _shapes(_polygon([*TRIANGLE, [47.08, 15.43]], 20)),
    "field/orientation-beside-offset": _from_gate(0, 90),
    "field/terminator-in-value": _addresses({"country": "AT", "A3": "Graz"}),
    "field/two-location-info": _each({"shapes": [_point(*SQUARE), _circle(SQUARE, 35)]}),
    "field/unit-on-frame-orientation": _from_gate(1.5708, 90),
    "field/unlisted-values": _addresses({"country": "GB", "PLC": "shop"}),
    "field/utf-8-declared-latin-1": _addresses({"A3": "Köflach"}),
    "lldp/elin-letters": _each({"elin": "front desk"}),
    "polk/altitude-without-unit": _shapes(_point(32, -86, 10)),
    "polk/centerpoint-altitude-without-unit": _shapes(_polygon(DIAMOND, 15)),
    "polk/civic-not-utf8": _addresses(*({"A3": f"M{each}nchen"} for each in ("ü", "\ufffd", "?"))),
    "polk/count-too-*": _shapes(_polygon(FIRST_FOUR)),
    "polk/mixed-units": _shapes(_polygon(DIAMOND, 15), civic=[{"FLR": "15"}]),
    "polk/radius-negative": _shapes(_circle([32.51, -86.51], 33), _circle([32.51, -86.51], -33)),
    "polk/tilted-polygon": _shapes(_polygon(DIAMOND, 15)),
    "polk/two-altitudes": _shapes(_point(32, -86, 10), _point(32, -86, 20)),
    "polk/two-datums": _shapes(_point(32, -86)) + _shapes(_point(32, -86), datum="NAD83+NAVD88"),
    "polk/two-floors": _shapes(_point(32, -86), civic=[{"FLR": "2"}, {"FLR": "3"}]),
    "tlv-rules/*/element-before-offset": _addresses({"A3": "Chicago", "LMK": "Door"}),
    "tlv-rules/*/sphere-too-short": _from_door(_point(100, 70, 5), _circle([100, 70], 5)),
    "xml-rules/flat-sphere": _shapes(_circle(SQUARE, 35)),
    "xml-rules/longitude-beyond-180": _shapes(_point(40.7, 286)),
    "xml-rules/negative-height": _shapes(_prism(347, 3), _prism(350, 3), _prism(350, -3)),
    "xml-rules/negative-radius": _shapes(_circle(SQUARE, 35), _circle(SQUARE, -35)),
    "xml-rules/no-radius": _shapes(_point(*SQUARE)),
    "xml-rules/opening-beyond-a-turn": _shapes(_band(30, 90, 40)),
    "xml-rules/radii-swapped": _shapes(_band(30, 90, 45), _band(90, 30, 45)),
    "xml-rules/sloping-ring": _shapes(_polygon(TRIANGLE, 350)),
    "xml-rules/two-house-numbers": _each({"civic": [{"HNO": "16"}, {"HNO": "61"}]}),
    "xml-rules/two-radii": _shapes(_circle(SQUARE, 35), _circle(SQUARE, 900)),
    "xml-rules/word-for-frame-orientation": _addresses(GRAZ),
}
