"""How each ordinary location comes from a plainer one, by one change."""

from ..change import Change, with_article
from ..model import LOCATION, OFFSET

Lineage = tuple[tuple[str, ...], Change | None]
"""The parents and the change. A change that brings in a feature has that feature's name as id."""

_HOLDER = (*LOCATION, "holder")

# The shapes that each one adds to, and the feature that it brings.
_SHAPES = {
    "point-3d": (("point-2d",), "3d", "a point with an altitude"),
    "circle": (("point-2d",), "circle", "a circle"),
    "sphere": (("circle", "point-3d"), "sphere", "a sphere"),
    "ellipse": (("point-2d",), "ellipse", "an ellipse"),
    "ellipsoid": (("ellipse", "point-3d"), "ellipsoid", "an ellipsoid"),
    "arc-band": (("point-2d",), "arc-band", "an arc band"),
    "polygon-2d": (("point-2d",), "polygon", "a polygon"),
    "polygon-3d": (("polygon-2d", "point-3d"), "polygon-3d", "a polygon with altitudes"),
    "prism": (("polygon-3d",), "prism", "a prism"),
}

SHAPE_NOUNS = {"point-2d": "a point"} | {name: noun for name, (_, _, noun) in _SHAPES.items()}


def _shapes() -> dict[str, Lineage]:
    rows: dict[str, Lineage] = {}
    for name, (parents, feature, phrase) in _SHAPES.items():
        rows[name] = parents, Change(feature, phrase)
        for role in ("offset", "reference"):
            rows[f"{role}-{name}"] = ((*(f"{role}-{each}" for each in parents), name),
                                      Change(feature, f"{phrase} as the {role}"))
    return rows


def _adding(parent: str, feature: str, noun: str) -> Lineage:
    return (parent,), Change(feature, with_article(noun))


LINEAGE: dict[str, Lineage] = {
    **_shapes(),
    "address": (tuple(f"address/{name}/words" for name in ("a1", "rd", "sts", "hno", "pc")), None),
    "point-2d": (("plain/south", "plain/east", "plain/decimals"), None),
    "offset-point-2d": (("plain/offset",), Change("negative", "a negative y in an offset",
                                                  field=(*OFFSET, "position", 1))),
    "reference-address": (("offset-point-2d",), None),
    "reference-point-2d": (("offset-point-2d", "point-2d"),
                           Change("geodetic-reference", "a shape as the reference")),
    "element-language": _adding("address/language/primary", "several-languages",
                                "element with a language of its own"),
    "extension": _adding("plain/address", "extensions", "civic extension"),
    "dynamic": (("plain/address",), Change("dynamic", "dynamic data")),
    "reference-dynamic": (("offset-point-2d", "dynamic"),
                          Change("dynamic", "dynamic data in a reference")),
    "map": _adding("offset-point-3d", "map", "map"),
    "tuple": _adding("point-2d", "timestamp", "timestamp"),
    "device": (("tuple",), Change("device", "a location in a device element", field=_HOLDER)),
    "person": (("tuple",), Change("person", "a location in a person element", field=_HOLDER)),
    "usage-rules": (("point-2d",), Change("usage-rules", "usage rules")),
    "no-retransmission": (("usage-rules", "text/latin"), None),
    "method": _adding("point-2d", "method", "method"),
    "confidence": _adding("circle", "confidence", "confidence"),
    "what": _adding("plain/address", "what", "\"what\" byte"),
    "elin": _adding("plain/address", "elin", "ELIN"),
}
