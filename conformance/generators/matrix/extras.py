"""The location of a narrow profile among what belongs to the others. A product has to keep it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from .. import geodesy, pidf
from ..change import Change, as_phrase
from ..markup import Node
from ..model import Json
from ..places import right_places
from ..seed import binary, xml
from . import coordinates
from .carriers import FORMS, OPTIONS, Uncarried, payloads, require_readable, vector
from .classes import CORE, SAFETY
from .composition import OPTIONAL
from .fields import (CITY, DEVICE, DYNAMIC, EXTENSION, OFFSETS, ON_EARTH, PLAN, STREET, USAGE,
                     document)
from .samples import Sample

ELLIPSE = ON_EARTH["ellipse"]
# RFC 5491 §3, rule 3: all locations are of one place. So a decoy holds the target, but is vaguer.
DISTRICT = {"type": "Circle", "center": geodesy.displaced(ELLIPSE["center"], [900, 1200]),
            "radius": 4000}
GATE = {"reference": {"shapes": [ON_EARTH["point-2d"]]},
        "offset": {"type": "Circle", "center": [310, 170], "radius": 18.5}}
PLACES: dict[str, tuple[str, Json, Json]] = {
    "civic": ("address", {"civic": [STREET]}, {"civic": [CITY]}),
    "geodetic": ("ellipse", {"shapes": [ELLIPSE]}, {"shapes": [DISTRICT]}),
    "relative": ("reference-point-2d", {"shapes": [DISTRICT], "relative": [GATE]},
                 {"shapes": [DISTRICT | {"center": geodesy.displaced(ELLIPSE["center"],
                                                                     [-1500, 700])}]})}
"""For each topic: its ordinary sample, a location, and a decoy."""


def _sample(topic: str, name: str, title: str, *locations: Json, clause: str = "RFC 3863 §4.2.3",
            kind: str = "", also: tuple[str, ...] = (), **keys: object) -> Sample:
    targets = ["json", "xml", *(FORMS if topic != "relative" else ())]
    return Sample(f"extras/{topic}/{name}", title, clause, topic, CORE, {"locations": [*locations]},
                  keys={"scope": "topic", "to": targets, **keys}, parents=(PLACES[topic][0], *also),
                  change=Change(kind or f"with-{name}", as_phrase(title), rule="prefer-device"
                                if len(locations) > 1 else "tolerates-extras"))


def _beside_address() -> Iterator[Sample]:
    def extended(**changes: str) -> Json:
        return {"civic": [STREET | {"extensions": [EXTENSION | changes]}]}

    lobby = {"reference": {"civic": [{"LMK": "Lobby", "ROOM": "1"}]}, "offset": OFFSETS["circle"]}
    rows: list[tuple[str, str, Json]] = [
        ("extension", "an extension", extended()),
        ("look-alike", "an extension that has the name of an element", extended(name="A3")),
        ("point", "a point after it", {"shapes": [ON_EARTH["point-2d"]], "civicFirst": True}),
        ("polygon", "a polygon before it", {"shapes": [ON_EARTH["polygon-2d"]]}),
        ("confidence", "a circle and its confidence",
         {"shapes": [ON_EARTH["circle"]], "civicFirst": True, "confidence": {"percent": 95}}),
        ("offset", "an offset from a landmark", {"relative": [lobby]}),
        ("map", "an offset and a map", {"relative": [lobby | {"map": PLAN}]}),
        ("dynamic", "dynamic data", {"dynamic": DYNAMIC}),
        ("elin", "an ELIN", {"elin": "5557654321"})]
    for name, title, extras in rows:
        yield _sample("civic", name, f"An address with {title}", {"civic": [STREET]} | extras)


def _beside_shape() -> Iterator[Sample]:
    rows: list[tuple[str, str, Json]] = [
        ("address", "an address before it", {"civic": [STREET], "civicFirst": True}),
        ("room", "a room after it", {"civic": [{"country": "AU", "ROOM": "4B"}]}),
        ("extension", "an address that has an extension",
         {"civic": [CITY | {"extensions": [EXTENSION]}], "civicFirst": True}),
        ("confidence", "a confidence", {"confidence": {"percent": 95, "pdf": "normal"}}),
        ("dynamic", "dynamic data", {"dynamic": DYNAMIC})]
    for name, title, extras in rows:
        yield _sample("geodetic", name, f"A shape with {title}", {"shapes": [ELLIPSE]} | extras)
    # A locator may know offsets, or give the baseline.
    refined, baseline = PLACES["relative"][1], {"shapes": [DISTRICT]}
    yield _sample("geodetic", "offset", "A shape with an offset from a point", refined,
                  also=("locate/offset",),
                  places=right_places(document(**refined), document(**baseline)))


def _beside_offset() -> Iterator[Sample]:
    address = {"civic": [CITY | {"extensions": [EXTENSION]}]}
    door = {"reference": {"civic": [{"LMK": "Door", "extensions": [EXTENSION]}]},
            "offset": OFFSETS["point-2d"]}
    yield _sample("relative", "extension", "An offset from an address with an extension",
                  address | {"relative": [door]})
    for name, title, extras in (("confidence", "a confidence", {"confidence": {"percent": 95}}),
                                ("dynamic", "a speed of 0", {"dynamic": {"speed": 0}})):
        yield _sample("relative", name, f"An offset with {title} in its baseline",
                      PLACES["relative"][1] | extras)


def _held(holders: str, chosen: Json, decoy: Json) -> list[Json]:
    """The holder in capitals has the location that rule 8 prefers."""
    return [(DEVICE if holder.lower() == "device" else {"holder": holder.lower()})
            | {"id": f"h{index}"} | (chosen if holder.isupper() else decoy)
            for index, holder in enumerate(holders.split())]


def _choices(topic: str) -> Iterator[Sample]:
    def choice(name: str, title: str, locations: list[Json], *also: str) -> Sample:
        return _sample(topic, name, title, *locations, clause="RFC 5491 §3",
                       kind="several-locations-" + name.rpartition("/")[2],
                       also=tuple(f"extras/{topic}/{each}" for each in also))

    _, chosen, decoy = PLACES[topic]
    for holders in ("TUPLE tuple", "tuple DEVICE", "TUPLE person", "person DEVICE", "DEVICE person",
                    "DEVICE device", "tuple tuple person DEVICE device"):
        names = holders.lower().split()
        yield choice(f"rule-8/{'-'.join(names)}", f"Locations in a {' and a '.join(names)}",
                     _held(holders, chosen, decoy))
    yield choice("rule-8/vaguer-first", "A first location that is vaguer than the second",
                 _held("TUPLE tuple", decoy, chosen), "rule-8/tuple-tuple")
    yield choice("rule-8/ids", "Locations whose ids are not in the order of the alphabet",
                 [chosen | {"id": "m"}, decoy | {"id": "a"}, decoy | {"id": "z"}],
                 "rule-8/tuple-tuple")
    earlier = {"timestamp": "2024-06-22T20:57:29Z", "method": "Cell", "usageRules": USAGE}
    later = earlier | {"timestamp": "2024-06-22T21:03:11Z", "method": "GPS"}
    yield choice("rule-8/older-first", "A first location that is older than the second",
                 _held("TUPLE tuple", chosen | earlier, decoy | later), "rule-8/tuple-tuple")
    for holders in ("tuple TUPLE", "TUPLE device", "device DEVICE", "tuple PERSON device"):
        names = holders.lower().split()
        title = f"A {' and a '.join(names)}, of which only one has a location"
        held = {"locations": _held(holders, chosen, {})}
        only = held["locations"][[each.isupper() for each in holders.split()].index(True)]
        sample = choice(f"empty/{'-'.join(names)}", title, [only])
        yield replace(sample, spell=partial(_spelt_as, _without_empty_geopriv(pidf.tree(held))),
                      change=Change("empty-holder", "a holder without a location",
                                    rule="prefer-device"))
        # RFC 4119 §2.2.1 wants a location in each location-info.
        yield replace(sample, id=f"{sample.id}/location-info", tier=SAFETY,
                      keys=sample.keys | OPTIONAL, spell=partial(_spelt_as, pidf.tree(held)),
                      change=Change("location-present", "an empty location-info beside a location"))


def _spelt_as(root: Node, _: Json) -> Json:
    return xml(root)


def _without_empty_geopriv(root: Node) -> Node:
    def emptied(node: Node) -> Node:
        kept = tuple(child for child in node.children
                     if child.name != "gp:geopriv" or child.children[0].children)
        closed = (Node("basic", content="closed"),) if node.name == "status" and not kept else ()
        return replace(node, children=kept + closed)

    return root.mapped(emptied)


def _both_kinds() -> Iterator[Sample]:
    """A product may act on the first of them, or on the only one that it understands."""
    for topic, other in (("civic", "geodetic"), ("geodetic", "civic")):
        own, foreign = PLACES[topic][1], PLACES[other][1]
        yield _sample(topic, "other-kind-last", f"A {other} location in a later tuple", own,
                      foreign, clause="RFC 5491 §3")
        yield _sample(topic, "other-kind-first", f"A {other} location in an earlier tuple", foreign,
                      own, clause="RFC 5491 §3", readings=[document(**own)])


def vectors() -> Iterator[Json]:
    for sample in (*_beside_address(), *_beside_shape(), *_beside_offset(), *_both_kinds(),
                   *(each for topic in PLACES for each in _choices(topic))):
        if "elin" not in sample.id:
            given = sample.spell(sample.meaning) if sample.spell else xml(pidf.tree(sample.meaning))
            yield vector(sample, "xml", given)
        if sample.topic != "civic" or sample.spell:
            continue
        for carrier in FORMS:
            with suppress(Uncarried):
                require_readable(OPTIONS, sample)
                payload, *_ = payloads(OPTIONS, carrier, sample)
                yield vector(sample, carrier, binary(carrier, payload), to=["json", "xml"])
    for whole in (each for each in coordinates.vectors() if "/with-address" in each["id"]):
        for topic in ("civic", "geodetic"):
            yield whole | {"id": f"{whole['id']}/as-{topic}", "topic": topic, "scope": "topic",
                           "labels": (), "parents": (whole["id"],), "change": whole["change"] | {
                               "id": "with-other-option", "rule": "tolerates-extras"}}
