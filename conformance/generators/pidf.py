"""The PIDF-LO tree of a meaning. Each element remembers the part of the meaning it came from."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any
from xml.sax.saxutils import escape

from .markup import Node
from .model import Json, Path, dimensions, positions
from .tlv import CATYPES, DYNAMIC

WGS84 = {2: "urn:ogc:def:crs:EPSG::4326", 3: "urn:ogc:def:crs:EPSG::4979"}
RELATIVE_CRS = {2: "urn:ietf:params:geopriv:relative:2d", 3: "urn:ietf:params:geopriv:relative:3d"}
METRES, DEGREES = "urn:ogc:def:uom:EPSG::9001", "urn:ogc:def:uom:EPSG::9102"

# In the order that every shape's schema gives them.
MEASURES = {
    "radius": METRES, "semiMajorAxis": METRES, "semiMinorAxis": METRES, "verticalAxis": METRES,
    "orientation": DEGREES, "innerRadius": METRES, "outerRadius": METRES, "startAngle": DEGREES,
    "openingAngle": DEGREES, "height": METRES,
}
USAGE_RULES = {
    "retransmissionAllowed": "gbp:retransmission-allowed",
    "retentionExpiry": "gbp:retention-expiry",
    "externalRuleset": "gbp:external-ruleset",
    "noteWell": "gbp:note-well",
}


def tree(meaning: Json) -> Node:
    holders = (_holder(location, index) for index, location in enumerate(meaning["locations"]))
    return Node("presence", (*holders,), {"entity": meaning.get("entity", "pres:t@example.com")})


def spelt(value: Any) -> str:
    if isinstance(value, list):
        return " ".join(map(spelt, value))
    return str(value).lower() if isinstance(value, bool) else escape(str(value))


def _leaves(values: Json, path: Path, names: dict[str, str]) -> Iterator[Node]:
    for key, name in names.items():
        if key in values:
            text = values[key] if isinstance(values[key], dict) else {"value": values[key]}
            yield Node(name, (), _language(text), spelt(text["value"]), (*path, key))


def _prefixed(prefix: str, *keys: str) -> dict[str, str]:
    return {key: f"{prefix}:{key}" for key in keys}


def _language(value: Json) -> dict[str, str]:
    return {"xml:lang": value["lang"]} if "lang" in value else {}


def _holder(location: Json, index: int) -> Node:
    path: Path = ("locations", index)
    identity = {"id": location.get("id", f"t{index + 1}")}
    geopriv = _geopriv(location, path)
    if location.get("holder", "tuple") == "tuple":
        timestamp = _leaves(location, path, {"timestamp": "timestamp"})
        return Node("tuple", (Node("status", (geopriv,)), *timestamp), identity)
    details = _leaves(location, path, {"deviceId": "dm:deviceID", "timestamp": "dm:timestamp"})
    return Node(f"dm:{location['holder']}", (geopriv, *details), identity)


def _geopriv(location: Json, path: Path) -> Node:
    relatives = (_relative(relative, (*path, "relative", index))
                 for index, relative in enumerate(location.get("relative", [])))
    rules = _leaves(location.get("usageRules", {}), (*path, "usageRules"), USAGE_RULES)
    return Node("gp:geopriv", (
        Node("gp:location-info", (*_place(location, path), *relatives)),
        Node("gp:usage-rules", (*rules,)),
        *_leaves(location, path, _prefixed("gp", "method"))))


def _place(place: Json, path: Path) -> Iterator[Node]:
    shapes = [_shape(shape, (*path, "shapes", index), WGS84)
              for index, shape in enumerate(place.get("shapes", []))]
    addresses = [_address(address, (*path, "civic", index))
                 for index, address in enumerate(place.get("civic", []))]
    yield from addresses + shapes if place.get("civicFirst") else shapes + addresses
    if confidence := place.get("confidence"):
        pdf = {"pdf": confidence["pdf"]} if "pdf" in confidence else {}
        percent = spelt(confidence.get("percent", "unknown"))
        yield Node("con:confidence", (), pdf, percent, (*path, "confidence", "percent"))
    if dynamic := place.get("dynamic"):
        here = (*path, "dynamic")
        yield Node("dyn:Dynamic", (*_leaves(dynamic, here, _prefixed("dyn", *DYNAMIC)),))


def _address(address: Json, path: Path) -> Node:
    fields = _leaves(address, path, _prefixed("ca", "country", *CATYPES))
    extensions = (Node(f"ext:{each['name']}", (),
                       {"xmlns:ext": each["namespace"]} | _language(each), spelt(each["value"]))
                  for each in address.get("extensions", []))
    return Node("ca:civicAddress", (*fields, *extensions), _language(address), source=path)


def _shape(shape: Json, path: Path, crs: dict[int, str]) -> Node:
    kind, points = shape["type"], positions(shape)
    if "vertices" in shape:
        ring = Node("gml:posList", content=spelt(points + points[:1]), source=(*path, "vertices"))
        anchor = Node("gml:exterior", (Node("gml:LinearRing", (ring,)),))
        if kind == "Prism":
            anchor = Node("gs:base", (Node("gml:Polygon", (anchor,)),))
    else:
        (anchor,) = _leaves(shape, path, {"position": "gml:pos", "center": "gml:pos"})
    measures = (replace(leaf, attributes={"uom": MEASURES[leaf.local_name]})
                for leaf in _leaves(shape, path, _prefixed("gs", *MEASURES)))
    name = f"gml:{kind}" if kind in ("Point", "Polygon") else f"gs:{kind}"
    return Node(name, (anchor, *measures), {"srsName": crs[dimensions(shape)]}, source=path)


def _relative(relative: Json, path: Path) -> Node:
    parts = [Node("rel:reference", (*_place(relative["reference"], (*path, "reference")),)),
             Node("rel:offset", (_shape(relative["offset"], (*path, "offset"), RELATIVE_CRS),))]
    if map_ := relative.get("map"):
        here = (*path, "map")
        url, *rest = _leaves(map_, here, _prefixed("rel", "url", "offset", "orientation", "scale"))
        url = replace(url, attributes={"type": map_["type"]})
        parts.append(Node("rel:map", (url, *rest), source=here))
    return Node("rel:relative-location", (*parts,), source=path)
