"""Where an offset leads: axes, rotation, origins, heights, the ends of the earth, and maps.

An offset is some 350 m long and a shape some 30 m wide. So each mistake in finding it shows, while
a flat earth is good enough.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from .. import geodesy, pidf
from ..change import Change, as_phrase
from ..model import Json, positions
from ..places import ROUNDING, right_places
from ..seed import xml
from .carriers import vector
from .classes import COMPLETE, CORE, SAFETY
from .composition import OPTIONAL
from .fields import CITY, OFFSETS, STREET, document
from .lineage import SHAPE_NOUNS
from .samples import Sample
from .spellings import in_radians

VIENNA = (48.25, 16.5)
WAY = (310.0, 170.0)


def _point(*position: float) -> Json:
    return {"type": "Point", "position": list(position)}


def _location(offset: Json = _point(*WAY), origin: Json = _point(*VIENNA), beside: Json = {},
              **more: Any) -> Json:
    """The baseline is wide, and its middle is neither the reference nor the target."""
    reach = 2000 + 2 * max(abs(each) for point in positions(offset) for each in point)
    middle = geodesy.displaced(geodesy.centroid(origin)[:2], [-500, -400])
    return {"shapes": [{"type": "Circle", "center": middle, "radius": reach}],
            "relative": [{"reference": {"shapes": [origin], **beside}, "offset": offset, **more}]}


def _sample(name: str, title: str, tier: str, location: Json, *parents: str, kind: str = "",
            clause: str = "RFC 7035 §4.1", rule: str = "", **keys: Any) -> Sample:
    meaning = document(**location)
    return Sample(f"locate/{name}", title, clause, "relative", tier, meaning,
                  keys={"to": ["place"], "places": right_places(meaning)} | keys,
                  parents=tuple(f"locate/{each}" for each in parents or ["offset"]),
                  change=Change(kind or name.replace("/", "-"), as_phrase(title), rule=rule))


def _with_place(sample: Sample, **more: Any) -> Sample:
    places = [each | more for each in sample.keys["places"]]
    return replace(sample, keys=sample.keys | {"places": places})


def _axes() -> Iterator[Sample]:
    yield replace(_sample("offset", "An offset east and north of a point", CORE, _location(),
                          kind="relative"), parents=())
    for name, way in (("west", (-310, 170)), ("south", (310, -170)), ("south-west", (-170, -310)),
                      ("due-east", (350, 0)), ("due-north", (0, 350))):
        yield _sample(f"to/{name}", f"An offset to the {name.removeprefix('due-')}", CORE,
                      _location(_point(*way)), kind="direction")
    yield _sample("to/nowhere", "An offset of zero", COMPLETE, _location(_point(0, 0)))
    yield _sample("indoors", "An offset of a few metres", CORE, _location(_point(3.75, -1.5),
                  _point(48.256784, 151.215297)), "to/south")
    yield _sample("desk", "An offset of less than a metre", CORE, _location(_point(0.75, -0.5)),
                  "indoors")
    yield _sample("no-baseline", "An offset without a baseline", CORE,
                  {"relative": _location()["relative"]}, clause="RFC 7035 §3")
    first, second = _location(), _location(_point(-90, 420), _point(*geodesy.displaced(
        VIENNA, [400, -250])))
    yield _sample("two-references", "Offsets from two references to one target", COMPLETE,
                  first | {"relative": first["relative"] + second["relative"]},
                  clause="RFC 7035 §4.6")


def _regions() -> Iterator[Sample]:
    for name, title, origin in (
            ("southern", "in the southern hemisphere", (-33.856784, 16.5)),
            ("western", "in the western hemisphere", (48.25, -73.985656)),
            ("south-western", "in the south-west", (-54.801912, -68.302951)),
            ("far-east", "in the far east", (35.681236, 139.767125)),
            ("northern", "at latitude 70", (69.649205, 18.955324)),
            ("equator", "just south of the equator", (-0.000625, 32.5)),
            ("greenwich", "just west of Greenwich", (51.477811, -0.001475))):
        yield _sample(f"from/{name}", f"A reference {title}", CORE,
                      _location(origin=_point(*origin)))
        yield _sample(f"from/{name}/indoors", f"An offset of a few metres, {title}", CORE,
                      _location(_point(2.25, -1.5), _point(*origin)), f"from/{name}", "indoors",
                      kind="indoors")
    for kind, name, title, start, way in (
            ("antimeridian", "eastwards", "east across the antimeridian", (-16.8, 179.999), WAY),
            ("antimeridian", "westwards", "west across the antimeridian", (65.5, -179.999),
             (-310, 170)),
            ("pole", "beside", "beside the north pole", (89.995, 40), WAY),
            ("pole", "north", "over the north pole", (89.999, -110), (60, 350)),
            ("pole", "south", "over the south pole", (-89.999, 139.25), (60, -350)),
            ("long-offset", "20-km", "of 20 km", VIENNA, (17000, -10500)),
            ("long-offset", "50-km", "of 50 km in the Arctic", (81.5, -16.75), (48000, 14000))):
        yield _sample(f"{kind}/{name}", f"An offset {title}", COMPLETE,
                      _location(_point(*way), _point(*start)), kind=kind)
    exact = _sample("exact", "An offset of 2 km, to within 10 cm", CORE,
                    _location(_point(1700, -1050)), level="should")
    yield _with_place(exact, within=ROUNDING)


def _offset_shapes() -> dict[str, Json]:
    """As in the rest of the matrix, but small, and far out."""
    sizes = {"radius": 18.5, "semiMajorAxis": 45.5, "semiMinorAxis": 12.25, "verticalAxis": 24.5,
             "innerRadius": 35.5, "outerRadius": 60.25, "height": 36.5}
    shapes = {}
    for name, shape in OFFSETS.items():
        away = [[start + step for start, step in zip(point, (*WAY, 55))]
                for point in positions(shape)]
        key = "vertices" if "vertices" in shape else "center" if "center" in shape else "position"
        shapes[name] = (shape | {size: sizes[size] for size in sizes if size in shape}
                        | {key: away if key == "vertices" else away[0]})
    return shapes


def _origin_for(shape: Json) -> Json:
    return _point(*[*VIENNA, 180.5][:len(positions(shape)[0])])


def _shapes() -> Iterator[Sample]:
    for name, shape in _offset_shapes().items():
        noun = f"{SHAPE_NOUNS[name]} as the offset"
        yield _sample(f"shape/{name}", noun.capitalize(), CORE,
                      _location(shape, _origin_for(shape)), clause="RFC 7035 §4.9",
                      *["shape/point-3d"] * (len(positions(shape)[0]) == 3 and name != "point-3d"))
        yield _sample(f"turned/{name}", f"Turned axes, and {noun}", CORE,
                      _location(shape, _origin_for(shape), {"dynamic": {"orientation": [62.5]}}),
                      f"shape/{name}", "turned/35")
        if name in ("polygon-2d", "circle"):
            yield _sample(f"shape/{name}/antimeridian", f"{noun.capitalize()}, on the antimeridian",
                          COMPLETE, _location(shape, _point(-16.8, 179.997)), f"shape/{name}",
                          "antimeridian/eastwards", kind="antimeridian")


def _heights() -> Iterator[Sample]:
    rows: tuple[tuple[str, str, float, tuple[float, ...]], ...] = (
        ("down", "An offset downwards", 180.5, (-42.5,)),
        ("below-datum", "A reference below the ellipsoid", -95.5, (42.5,)),
        ("at-datum", "A reference at altitude 0", 0, (42.5,)),
        ("flat-offset", "A flat offset from a reference with an altitude", 180.5, ()))
    for name, title, origin, height in rows:
        yield _sample(f"height/{name}", title, CORE,
                      _location(_point(*WAY, *height), _point(*VIENNA, origin)), "shape/point-3d")
    yield _sample("height/storey", "An offset to the next storey", CORE,
                  _location(_point(4.5, 2.25, 3.5), _point(*VIENNA, 180.5)), "shape/point-3d")
    # RFC 7459 §5.3: a missing altitude is any altitude, so the target has none.
    yield _sample("height/flat-reference", "A height above a reference without an altitude", CORE,
                  _location(_point(*WAY, 42.5)))


def _turns() -> Iterator[Sample]:
    def facing(*angles: float, **more: Any) -> Json:
        return _location(beside={"dynamic": {"orientation": list(angles), **more}})

    yield _sample("turned/35", "Axes that an orientation turns", CORE, facing(35), kind="dynamic")
    for bearing, tier in ((90, CORE), (143.9, CORE), (180, CORE), (291.25, CORE), (0.9, CORE),
                          (0, COMPLETE), (-36.5, COMPLETE)):
        yield _sample(f"turned/{bearing}", f"An orientation of {bearing}°", tier, facing(bearing),
                      "turned/35", kind="bearing")
    yield _sample("turned/level", "An orientation with an elevation of 0", CORE, facing(35, 0),
                  "turned/35")
    yield _sample("turned/by-baseline", "An orientation in the baseline", CORE,
                  _location() | {"dynamic": {"orientation": [35]}}, "turned/35")
    yield _sample("turned/by-both", "An orientation in the baseline and in the reference", CORE,
                  facing(35) | {"dynamic": {"orientation": [120]}}, "turned/by-baseline",
                  level="interpretation")
    # A heading moves the axes, and does not turn them. Without a time, they have not moved yet.
    yield _sample("heading", "A heading without an orientation", CORE,
                  _location(beside={"dynamic": {"speed": 0, "heading": [120]}}))
    yield _sample("turned/and-heading", "An orientation and another heading", CORE,
                  facing(35, speed=0, heading=[120]), "turned/35", "heading")
    yield _sample("moving", "A moving reference without a timestamp", CORE,
                  _location(beside={"dynamic": {"speed": 1.5, "heading": [120]}}), "heading",
                  level="should")


def _references() -> dict[str, Json]:
    """Neither a ring's first vertex, nor the mean of its vertices, nor the middle of its extent is
    near its centroid."""
    outline = [(0, 0), (240, 0), (240, 12), (238, 20), (230, 26), (222, 30), (60, 40), (0, 150)]
    ring = [geodesy.displaced(VIENNA, each) for each in outline]
    corridors = [(0, 0), (20, 0), (20, -150), (-140, -150), (-140, 60), (-180, 60), (-180, -170),
                 (60, -170), (60, 30), (0, 30)]
    raised, middle = [[*each, 180.5] for each in ring], [*VIENNA, 180.5]
    axes = {"semiMajorAxis": 70.5, "semiMinorAxis": 30.25, "orientation": 43.2}
    band = {"type": "ArcBand", "center": [*VIENNA], "innerRadius": 120.5, "outerRadius": 400.25}
    return {
        "circle": {"type": "Circle", "center": [*VIENNA], "radius": 60.5},
        "sphere": {"type": "Sphere", "center": middle, "radius": 30.5},
        "ellipse": {"type": "Ellipse", "center": [*VIENNA], **axes},
        "ellipsoid": {"type": "Ellipsoid", "center": middle, **axes, "verticalAxis": 18.5},
        "arc-band": band | {"startAngle": 20.5, "openingAngle": 120.25},
        "arc-band-across-north": band | {"startAngle": 300, "openingAngle": 200},
        "polygon-2d": {"type": "Polygon", "vertices": ring},
        "concave-polygon": {"type": "Polygon", "vertices": [
            geodesy.displaced(VIENNA, each) for each in corridors]},
        "polygon-3d": {"type": "Polygon", "vertices": raised},
        "prism": {"type": "Prism", "vertices": raised, "height": 48.5},
        "polygon-on-antimeridian": {"type": "Polygon", "vertices": [
            geodesy.displaced([-16.8, 179.999], each) for each in outline]}}


def _origins() -> Iterator[Sample]:
    nouns = SHAPE_NOUNS | {"arc-band-across-north": "an arc band that opens across north",
                           "concave-polygon": "a concave polygon",
                           "polygon-on-antimeridian": "a polygon on the antimeridian"}
    for name, shape in _references().items():
        way = [*WAY, 55][:len(positions(shape)[0])]
        plainer = ("origin/polygon-2d", "antimeridian/eastwards") if "meridian" in name else ()
        yield _sample(f"origin/{name}", f"{nouns[name].capitalize()} as the reference",
                      COMPLETE if plainer else CORE, _location(_point(*way), shape), *plainer)
    room = [geodesy.displaced([-33.856784, 151.215297], each)
            for each in ((0, 0), (6, 0), (6, 1), (1, 4), (0, 4))]
    yield _sample("origin/room", "A polygon of a few metres as the reference", CORE,
                  _location(_point(2.25, -1.5), {"type": "Polygon", "vertices": room}),
                  "origin/polygon-2d", "indoors")
    for name in ("circle", "sphere"):
        sample = _sample(f"origin/{name}/{name}", f"A {name} as the reference and as the offset",
                         CORE, _location(_offset_shapes()[name], _references()[name]),
                         f"origin/{name}", f"shape/{name}", kind="two-errors")
        yield sample
        # §4.6 says that the error transfers, but not how, nor that a recipient reports it.
        advised = _sample(f"origin/{name}/uncertainty", "The uncertainty of a reference", CORE,
                          sample.meaning["locations"][0], f"origin/{name}/{name}", level="should",
                          kind="uncertainty", clause="RFC 7035 §4.6", rule="carries-uncertainty")
        yield _with_place(advised, shapes=[sample.keys["places"][0]["widened"]])


def _maps() -> Iterator[Sample]:
    """Which way a map's orientation turns is unclear, and so is the scale where none is given."""
    plan = {"url": "https://example.com/plan.png", "type": "image/png"}
    x, y = WAY
    rows: list[tuple[str, str, Json, Json, list[float]]] = [
        ("map", "A map", {"offset": [210, 480], "scale": [2.5, -1.5]}, {},
         [210 + 2.5 * x, 480 - 1.5 * y]),
        ("map/one-scale", "A map with one scale", {"offset": [210, 480], "scale": [2.5]}, {},
         [210 + 2.5 * x, 480 + 2.5 * y]),
        ("map/no-offset", "A map without an offset", {"scale": [2.5, 1.5]}, {}, [2.5 * x, 1.5 * y]),
        # §4.11.2.2: the map turns with the axes.
        ("map/turned-axes", "A map on turned axes", {"offset": [210, 480], "scale": [2.5, -1.5]},
         {"dynamic": {"orientation": [35]}}, [210 + 2.5 * x, 480 - 1.5 * y])]
    for name, title, placement, beside, pixel in rows:
        yield _with_place(_sample(name, title, CORE, _location(beside=beside, map=plan | placement),
                                  *["map"] * (name != "map"), clause="RFC 7035 §4.11.2",
                                  kind=name.replace("map", "with-map").replace("/", "-")),
                          pixel=pixel)
    placed = plan | {"offset": [210, 480, 3], "scale": [2.5, -1.5, 9]}
    for name in ("circle", "point-3d"):
        shape = _offset_shapes()[name]
        x, y, *_ = positions(shape)[0]
        yield _with_place(_sample(f"map/{name}", f"A map of {SHAPE_NOUNS[name]}", CORE,
                                  _location(shape, _origin_for(shape), map=placed), "map",
                                  f"shape/{name}"), pixel=[210 + 2.5 * x, 480 - 1.5 * y])
    tilted = _location(map=plan | {"offset": [210, 480], "orientation": 67.5, "scale": [2.5, -2.5]})
    yield _sample("map/oriented", "A map with an orientation", CORE, tilted, "map")
    column, row = geodesy.turned(WAY, -67.5)
    yield _with_place(_sample("map/oriented/pixel", "The pixel on a map with an orientation", CORE,
                              tilted, "map/oriented", level="interpretation"),
                      pixel=[210 + 2.5 * column, 480 - 2.5 * row])


def _civic_references() -> Iterator[Sample]:
    """A product that knows only coordinates may refuse these, but may not make any of them."""
    relative = {"reference": {"civic": [{"LMK": "Door"}]}, "offset": _point(12.5, 31.75)}
    yield _sample("from/address", "An offset from an address", CORE,
                  {"civic": [STREET], "relative": [relative]}, **OPTIONAL)
    plan = {"url": "https://example.com/plan.png", "type": "image/png", "offset": [210, 480],
            "scale": [20, -10]}
    yield _with_place(_sample("from/address/map", "A map with an offset from an address", CORE,
                              {"civic": [STREET], "relative": [relative | {"map": plan}]},
                              "from/address", "map", **OPTIONAL), pixel=[460, 162.5])
    yield _sample("from/address/no-baseline", "An offset from an address, without a baseline",
                  COMPLETE, {"relative": [relative | {"reference": {"civic": [CITY]}}]},
                  "from/address", **OPTIONAL)


def _spoilt(name: str, sound: Json, *right: Json) -> Iterator[Json]:
    """Where an offset cannot be read, only the baseline is right."""
    text = xml(pidf.tree(document(**sound)))["text"]
    offset = text[text.index("<rel:offset>"):text.index("</rel:relative-location>")]
    reference = text[text.index("<rel:reference>"):text.index("<rel:offset>")]
    x, y = sound["relative"][0]["offset"]["center"]
    on_earth = {"type": "Circle", "center": [48.2515, 16.5042], "radius": 18.5}
    in_degrees = offset.replace(pidf.RELATIVE_CRS[2], pidf.WGS84[2]).replace(
        f"{x} {y}", pidf.spelt(on_earth["center"]))
    for kind, title, old, new in (
            ("word", "A word in an offset", f"{x} {y}", f"east {y}"),
            ("nan", "NaN in an offset", f"{x} {y}", f"{x} NaN"),
            ("one-number", "An offset of one number", f"{x} {y}", f"{x}"),
            ("no-offset", "A reference without an offset", offset, ""),
            ("empty-offset", "An empty offset", offset, "<rel:offset/>"),
            ("offset-on-earth", "An offset in WGS 84", offset, in_degrees),
            ("no-reference", "An offset without a reference", reference, ""),
            ("word-in-reference", "A word in a reference", "48.25 16.5", "48.25 east"),
            ("one-number-in-reference", "A reference of one number", "48.25 16.5", "48.25"),
            ("latitude-91", "A reference at latitude 91", "48.25 16.5", "91 16.5"),
            ("word-for-orientation", "A word for the orientation of the axes", ">35<", ">east<")):
        places = [*right, *[{"shapes": [on_earth]}] * (kind == "offset-on-earth")]
        sample = _sample(f"invalid/{kind}/{name}", title, SAFETY, sound, "turned/circle", kind=kind,
                         scope="place", places=places, **OPTIONAL)
        yield vector(sample, "place", {"format": "xml", "text": text.replace(old, new)})


def _in_radians() -> Iterator[Json]:
    for name in ("arc-band", "arc-band-across-north"):
        location = _location(origin=_references()[name])
        sample = _sample(f"origin/{name}/radians", "A reference with angles in radians", CORE,
                         location, f"origin/{name}", kind="radians-in-reference")
        yield vector(sample, "place", xml(pidf.tree(sample.meaning).mapped(in_radians)))


def vectors() -> Iterator[Json]:
    for part in (_axes, _regions, _turns, _shapes, _heights, _origins, _maps, _civic_references):
        for sample in part():
            yield vector(sample, "place", xml(pidf.tree(sample.meaning)))
    yield from _in_radians()
    sound = _location(_offset_shapes()["circle"], beside={"dynamic": {"orientation": [35]}})
    yield from _spoilt("baseline", sound, {"shapes": sound["shapes"]})
    yield from _spoilt("alone", {"relative": sound["relative"]}, {})
