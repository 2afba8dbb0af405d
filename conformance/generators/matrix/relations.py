"""How the parts of a location stand to each other: equal, all unusual, or given in only one."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, groupby
from typing import Any
from zlib import crc32

from ..change import Change, as_phrase
from ..model import LOCATION, RELATIVE, Json, at, replaced
from .classes import COMPLETE, CORE, ValueClass
from .composition import OPTIONAL
from .fields import (BASES, CITY, DEVICE, DOOR, DYNAMIC, EXTENSION, FIELDS, OFFSETS, ON_EARTH, PLAN,
                     STREET, USAGE, Base, Field, document)
from .samples import Sample, label_of, omission, ordinary

MIXTURES = 6
CONFIDENCE = {"percent": 68, "pdf": "normal"}


def samples() -> Iterator[Sample]:
    for base, group in groupby(FIELDS, lambda each: each.base):
        fields = list(group)
        yield from _equal_numbers(base, fields)
        if len(fields) > 1:
            yield from _mixtures(base, fields)
    for part in (_equal_texts, _neighbouring_locations, _baseline_and_reference,
                 _neighbouring_references, _like_names, _everything):
        yield from part()


def _equal_numbers(base: Base, fields: list[Field]) -> Iterator[Sample]:
    """A product may take equal numbers for a repeat, and zeros for nothing."""
    sample = ordinary(base)
    numbers = [each for each in fields if "vertices" not in each.path
               and type(at(base.meaning, each.path[:-1])) is list]
    for first, second in combinations(numbers, 2):
        if first.path[:-1] == second.path[:-1]:
            yield sample.varied(f"equal/{first.name}-{second.name}",
                                f"{first.name} and {second.name} are equal", COMPLETE,
                                meaning=second.holding(23.5, first.holding(23.5, base.meaning)),
                                change=Change("equal-numbers",
                                              f"a {first.noun} that equals the {second.noun}"))
    for name, value in (("zero", 0), ("negative", -7.5)):
        meaning = base.meaning
        for each in numbers:
            if value != 0 or "scale" not in each.path:
                meaning = each.holding(value, meaning)
        alone = tuple(label_of(each, kind.name) for each in numbers for kind in each.type
                      if (kind.is_plain_negative if value else kind.name == "zero"))
        if numbers:
            yield sample.varied(f"equal/all-{name}", f"Each coordinate is {name}", COMPLETE,
                                alone, meaning=meaning,
                                change=Change(f"all-{name}", f"coordinates that are all {name}"))
    axes = [each for each in fields if each.name.endswith("Axis")]
    for count in range(2, len(axes) + 1):
        meaning = base.meaning
        for each in axes[:count]:
            meaning = replaced(meaning, each.path, 50)
        yield sample.varied(f"equal/{count}-axes", f"{count} equal axes", COMPLETE, meaning=meaning,
                            change=Change("equal-axes", f"a shape with {count} equal axes"))


def _is_moderate(each: Field, value_class: ValueClass) -> bool:
    """Together, extremes would leave no valid location, or none that a TLV holds."""
    return not (omission(each, value_class) or value_class.name.endswith(
        ("bytes", "pole", "polar", "beyond-16-bits", "huge")))


def _mixtures(base: Base, fields: list[Field]) -> Iterator[Sample]:
    """Several fields at once, each in a class that a checksum picks."""
    for number in range(MIXTURES):
        def pick(name: str, count: int) -> int:
            return crc32(f"{base.name}/{name}/{number}".encode()) // 7 % count

        meaning, singles = base.meaning, []
        for each in fields:
            if each.name not in ("country", "holder") and pick(each.name + "?", len(fields)) < 6:
                choices = [choice for choice in each.type if _is_moderate(each, choice)]
                chosen = choices[pick(each.name, len(choices))]
                meaning = each.holding(chosen.value(each.name), meaning)
                singles.append(label_of(each, chosen.name))
        yield ordinary(base).varied(f"mixed/{number}", "Several unusual values at once", COMPLETE,
                                    (*singles,), meaning=meaning, change=None)


def _equal_texts() -> Iterator[Sample]:
    sample = ordinary(BASES["address"])
    city = {"country": "US", "A1": "New York", "A2": "New York", "A3": "New York"}
    for name, title, addresses in (
            ("elements", "Elements with the same value",
             [city | dict.fromkeys(("HNO", "FLR", "ROOM"), "5")]),
            ("languages", "The same value in two languages",
             [city | {"lang": "en", "RD": "Wall"}, city | {"lang": "es", "RD": "Muro"}])):
        yield sample.varied(f"equal/{name}", title, CORE if name == "elements" else COMPLETE,
                            ("address/every-element" if name == "elements"
                             else "address/two-languages",),
                            meaning=document(civic=addresses))


def _in_either_order(sample: Sample, name: str, title: str, first: Json, second: Json) -> Iterator[
        Sample]:
    """`sample` is no vector itself. It lends its parents and the id of its change."""
    assert sample.change
    for place, meaning in (("first", first), ("second", second)):
        yield sample.varied(f"{name}/{place}", f"{title}, in the {place}", sample.tier,
                            meaning=meaning, parents=sample.parents,
                            change=replace(sample.change, phrase=as_phrase(title)))


def _neighbouring_locations() -> Iterator[Sample]:
    """What one location has must not pass to its neighbour."""
    circle = {"shapes": [ON_EARTH["circle"]]}
    parts: dict[str, tuple[Json, Json]] = {
        "timestamp": (circle, {"timestamp": "2024-06-22T20:57:29Z"}),
        "expiry": ({"usageRules": {"retransmissionAllowed": True}} | circle, {"usageRules": USAGE}),
        "method": (circle, {"method": "GPS"}),
        "usage-rules": (circle, {"usageRules": USAGE}),
        "confidence": (circle, {"confidence": CONFIDENCE}),
        "dynamic": (circle, {"dynamic": DYNAMIC}),
        "altitude": (circle, {"shapes": [ON_EARTH["sphere"]]}),
        "address": (circle, {"civic": [{"FLR": "3"}]}),
        "elements": ({"civic": [CITY]}, {"civic": [STREET]}),
        "language": ({"civic": [CITY]}, {"civic": [CITY | {"lang": "en-AU"}]}),
        "extension": ({"civic": [CITY]}, {"civic": [CITY | {"extensions": [EXTENSION]}]}),
        "relative": ({"civic": [CITY]},
                     {"relative": [{"reference": DOOR, "offset": OFFSETS["circle"]}]})}
    for name, (plain, more) in parts.items():
        for holders in (({"holder": "tuple"}, {"holder": "tuple"}), ({"holder": "tuple"}, DEVICE)):
            sample = Sample(f"neighbours/{holders[1]['holder']}", "", "RFC 5491 §3", "full",
                            COMPLETE, {}, change=Change("several-locations", ""),
                            parents=("rule-8/circle/tuple-" + holders[1]["holder"],))
            yield from _in_either_order(sample, name, f"Two locations, with {name} in one", *(
                {"locations": [holders[0] | first, holders[1] | second]}
                for first, second in ((plain | more, plain), (plain, plain | more))))
    yield Sample("neighbours/twelve", "Twelve locations", "RFC 5491 §3", "full", COMPLETE,
                 {"locations": [{"shapes": [ON_EARTH["circle"] | {"radius": 100 + index}]}
                                for index in range(12)]},
                 parents=("rule-8/circle/tuple-tuple",),
                 change=Change("several-locations", "twelve locations"))


def _baseline_and_reference() -> Iterator[Sample]:
    """Each is a place of its own, with its own parts."""
    def both(baseline: Json, reference: Json) -> Json:
        return document(**baseline,
                        relative=[{"reference": reference, "offset": OFFSETS["circle"]}])

    wide = {"shapes": [ON_EARTH["circle"] | {"center": [-33.857, 151.215], "radius": 900}]}
    near, city = {"shapes": [ON_EARTH["ellipse"]]}, {"civic": [CITY]}
    extended = {"extensions": [EXTENSION]}
    yield Sample("baseline/shapes", "A shape as baseline and another as reference", "RFC 7035 §4.1",
                 "relative", CORE, both(wide, near), parents=("reference-ellipse", "offset-circle"),
                 change=Change("baseline-shape", "a shape as the baseline of a relative location"))
    yield Sample("baseline/floors", "A reference with another value for an element of the baseline",
                 "RFC 7035 §4.1", "relative", COMPLETE,
                 both({"civic": [STREET | {"LOC": "West"}]}, {"civic": [{"LOC": "Lift"}]}),
                 parents=("offset-circle", "address/loc/words"),
                 change=Change("baseline-element", "an element in both baseline and reference"))
    sample = Sample("baseline", "", "RFC 7035 §4.1", "full", COMPLETE, {},
                    parents=("offset-circle", "baseline/shapes"),
                    change=Change("baseline-and-reference", ""))
    for name, first, second in (
            ("confidence", both(wide | {"confidence": CONFIDENCE}, near),
             both(wide, near | {"confidence": CONFIDENCE})),
            ("dynamic", both(city | {"dynamic": DYNAMIC}, DOOR),
             both(city, DOOR | {"dynamic": DYNAMIC})),
            ("speeds", both(city | {"dynamic": DYNAMIC}, DOOR | {"dynamic": {"speed": 7}}),
             both(city | {"dynamic": {"speed": 7}}, DOOR | {"dynamic": DYNAMIC})),
            ("extension", both({"civic": [CITY | extended]}, DOOR),
             both(city, {"civic": [{"LMK": "Door"} | extended]}))):
        yield from _in_either_order(sample, name, f"A baseline and a reference, with {name}", first,
                                    second)


def _neighbouring_references() -> Iterator[Sample]:
    """A receiver may refuse several references (RFC 7035 §4.6), but may not mix them up."""
    sample = ordinary(BASES["reference-address"]).varied(
        "neighbours", "", COMPLETE, keys=OPTIONAL, change=Change("several-references", ""))
    plain = at(sample.meaning, RELATIVE)
    lift = {"reference": {"civic": [{"LOC": "Lift"}]}, "offset": OFFSETS["sphere"]}
    for name, other in (("map", lift | {"map": PLAN}),
                        ("dynamic", replaced(lift, ("reference", "dynamic"), DYNAMIC))):
        yield from _in_either_order(sample, name, f"Two references, with {name} in one", *(
            replaced(sample.meaning, (*LOCATION, "relative"), pair)
            for pair in ([other, plain], [plain, other])))


def _like_names() -> Iterator[Sample]:
    """Shapes, maps and dynamic data share names such as orientation, and each may lack one."""
    maps = {"bare": {key: PLAN[key] for key in ("url", "type")},
            "flat": PLAN | {"offset": PLAN["offset"][:2], "scale": PLAN["scale"][:2]}}
    for name, shape in ON_EARTH.items():
        def offset(reference: Json, **more: Json) -> Json:
            return document(relative=[{"reference": reference, "offset": OFFSETS[name], **more}])

        def beside(kind: str, title: str, *parents: str, **changes: Any) -> Sample:
            sample = Sample(f"beside/{name}", "", "RFC 7035 §4.1", "relative", CORE, {})
            return sample.varied(kind, title, CORE, parents=parents, **changes)

        moved = (f"offset-{name}", "reference-address/no-baseline")
        for kind, plan in maps.items():
            yield beside(f"{kind}-map", f"A {kind} map beside {name}", *moved,
                         *(["map/only-url-type"] if kind == "bare" else
                           ["map/offset-of-2", "map/scale-of-2"]), meaning=offset(DOOR, map=plan))
        yield beside("reference", f"A reference and an offset that are each {name}",
                     f"offset-{name}", f"reference-{name}", meaning=offset({"shapes": [shape]}))
        for kind, dynamic in (("speed", {"speed": 2.5}), ("dynamic", DYNAMIC)):
            part = "dynamic/only-speed" if kind == "speed" else "dynamic"
            yield beside(f"{kind}-of-reference", f"A moving reference beside {name}",
                         f"beside/{name}/bare-map", f"reference-{part}",
                         meaning=offset(DOOR | {"dynamic": dynamic}, map=maps["bare"]))
            yield beside(kind, f"Dynamic data beside {name}", name, part, topic="full",
                         clause="RFC 5962 §3", meaning=document(shapes=[shape], dynamic=dynamic))
        if shape["type"] != "Point":
            yield beside("confidence", f"A confidence beside {name}", name,
                         "confidence/percent/whole", topic="full", clause="RFC 7459 §4.1",
                         meaning=document(shapes=[shape], confidence=CONFIDENCE))


def _everything() -> Iterator[Sample]:
    """A writer's order of elements shows only where all of them are there."""
    envelope = {"timestamp": "2024-06-22T20:57:29Z", "method": "Manual", "usageRules": USAGE}
    places: dict[str, Json] = {
        "shape": {"shapes": [ON_EARTH["ellipsoid"]], "confidence": CONFIDENCE, "dynamic": DYNAMIC,
                  "civic": [{"FLR": "3", "ROOM": "12"}]},
        "address": {"civic": [STREET | {"lang": "en", "extensions": [EXTENSION]}],
                    "dynamic": DYNAMIC,
                    "relative": [{"reference": {"civic": [{"lang": "en", "LMK": "Door"}],
                                                "dynamic": DYNAMIC | {"speed": 1}},
                                  "offset": OFFSETS["prism"], "map": PLAN}]}}
    for name, place in places.items():
        whole = Sample(f"everything/{name}", "Every part of a place", "RFC 5491 §3", "full",
                       COMPLETE, document(**place), parents=(
                           "beside/ellipsoid/dynamic" if name == "shape" else "offset-prism",))
        yield whole
        for holder in ({"holder": "tuple"}, DEVICE, {"holder": "person"}):
            yield whole.varied(holder["holder"], "Every part at once", COMPLETE,
                               (f"circle/written/in-{holder['holder']}",), change=None,
                               meaning=document(**holder, **envelope, **place))
