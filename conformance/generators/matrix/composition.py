"""How many of each part a location has: which are absent, how often they repeat, how large."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, cycle, pairwise

from .. import tlv
from ..change import Change, as_phrase
from ..model import LOCATION, OFFSET, Json, Path, at, replaced
from .classes import COMPLETE, CORE
from .fields import (ADDRESS, BASES, CITY, DEVICE, EXTENSION, MAP, ON_EARTH, REFERENCE, RULES,
                     SHAPE, STREET, Base, document, relative)
from .samples import Sample, ordinary, values

OPTIONAL: Json = {"expect": "either"}
ELEMENTS = [name for name in tlv.CATYPES if name != "PLC"]

Variant = tuple[str, str, Json]
"""A name, a title, and some keys."""


def samples() -> Iterator[Sample]:
    for part in (_subsets, _short_lists, _rings, _outlines, _address_sizes, _addresses,
                 _compounds, _several_locations, _polk_options):
        yield from part()


def _sample(base: str, name: str, title: str, tier: str, path: Path, value: object,
            *also: str, kind: str = "", phrase: str = "", key: str = "") -> Sample:
    """The change is to the field at `path`, or its `key`, unless it is of a `kind` of its own."""
    sample = ordinary(BASES[base])
    change = Change(kind or name.replace("/", "-").lower(), phrase or as_phrase(title),
                    field=() if kind else (*path, key) if key else path)
    return sample.varied(name, title, tier, also, meaning=replaced(sample.meaning, path, value),
                         change=change)


def _subsets() -> Iterator[Sample]:
    """Each choice of the optional keys, since one that is absent can shift those after it."""
    for base, path, required in (("map", MAP, ("url", "type")), ("usage-rules", RULES, ()),
                                 ("dynamic", (*LOCATION, "dynamic"), ()),
                                 ("reference-dynamic", (*REFERENCE, "dynamic"), ()),
                                 ("confidence", (*LOCATION, "confidence"), ())):
        whole = at(BASES[base].meaning, path)
        optional = [key for key in whole if key not in required]
        for count in range(0 if required else 1, len(optional)):
            for keys in combinations(optional, count):
                kept = (*required, *keys)
                absent = [key for key in optional if key not in keys]
                fuller = (f"{base}/only-{'-'.join(key for key in whole if key in (*kept, one))}"
                          for one in absent if len(absent) > 1)
                yield _sample(base, f"only-{'-'.join(kept)}", f"Only {', '.join(kept)}", CORE,
                              path, {key: whole[key] for key in kept}, *map(str.lower, fuller),
                              phrase=f"{path[-1]} without {' and '.join(absent)}", key=absent[-1])
    yield _sample("reference-address", "no-baseline", "A reference without a baseline", COMPLETE,
                  (*LOCATION, "civic"), None, kind="no-baseline")


def _short_lists() -> Iterator[Sample]:
    for base, path, counts in (("map", (*MAP, "offset"), (2,)), ("map", (*MAP, "scale"), (1, 2)),
                               ("dynamic", (*LOCATION, "dynamic", "orientation"), (1,)),
                               ("dynamic", (*LOCATION, "dynamic", "heading"), (1,))):
        for count in counts:
            yield _sample(base, f"{path[-1]}-of-{count}", f"{path[-1]} with {count} of its numbers",
                          CORE, path, at(BASES[base].meaning, path)[:count],
                          phrase=f"a {base} {path[-1]} with only {count} of its numbers")
    # RFC 7035 §4.11.2.1 asks for two numbers, but says what a lone one means.
    yield replace(_sample("map", "offset-of-1", "offset with one number", COMPLETE,
                          (*MAP, "offset"), [210.5]), keys=OPTIONAL)


def ring(count: int, base: Base) -> Json:
    """The base with a ring of this many vertices, counter-clockwise and not convex from five on."""
    is_offset = base.name.startswith("offset")
    path = (*(OFFSET if is_offset else SHAPE), "vertices")
    first, second, *height = at(base.meaning, path)[0]
    vertices = []
    for index in range(count):
        angle, reach = math.tau * index / count + 0.1, 20 if index == 4 else 60 + index % 2
        east, north = reach * math.cos(angle), reach * math.sin(angle)
        vertices.append([round(first + east, 2), round(second + north, 2), *height] if is_offset
                        else [round(first + north / 1e5, 6), round(second + east / 1e5, 6),
                              *height])
    return replaced(base.meaning, path, vertices)


def _rings() -> Iterator[Sample]:
    """Beyond 15 points a receiver may refuse (RFC 5491 §5.1), but may not cut the ring short."""
    for shape in ("polygon-2d", "polygon-3d", "prism"):
        for base in (BASES[shape], BASES[f"offset-{shape}"]):
            path = (*(OFFSET if base.name.startswith("offset") else SHAPE), "vertices")
            for fewer, count in pairwise((0, 3, 4, 6, 8, 9, 10, 11, 12, 15, 16, 20, 31, 130)):
                yield ordinary(base).varied(
                    f"{count}-points", f"A ring of {count} points",
                    CORE if count < 15 else COMPLETE,
                    (f"{base.name}/{fewer}-points",) if fewer > 5 else (),
                    meaning=ring(count, base), keys=OPTIONAL if count > 15 else {},
                    change=Change("ring-size", f"a ring of {count} points", field=path))


def _outlines() -> Iterator[Sample]:
    """Rings in metres east and north, which a product might simplify or close too early."""
    outlines: dict[str, tuple[str, list[tuple[float, float]]]] = {
        "rectangle": ("along the axes", [(0, 0), (40, 0), (40, 25), (0, 25)]),
        "origin-last": ("that ends at the origin", [(40, 0), (40, 25), (0, 25), (0, 0)]),
        "corridors": ("in the shape of a U",
                      [(0, 0), (30, 0), (30, 40), (25, 40), (25, 5), (5, 5), (5, 40), (0, 40)]),
        "desk": ("less than a metre across", [(0, 0), (0.8, 0.1), (0.7, 0.6), (0.1, 0.5)]),
        "notch": ("with two close vertices", [(0, 0), (40, 1), (40.2, 1.3), (39, 25), (1, 24)]),
        "straight": ("with a vertex in a straight edge", [(0, 0), (20, 0), (40, 0), (21, 25)]),
        "county": ("80 km across", [(0, 0), (8e4, 1e3), (7e4, 6e4), (2e3, 5e4)])}
    for shape in ("polygon-2d", "polygon-3d", "prism"):
        for name, (title, points) in outlines.items():
            for base, path in ((shape, SHAPE), (f"offset-{shape}", OFFSET)):
                first, second, *height = at(BASES[base].meaning, (*path, "vertices", 0))
                vertices = [[east, north, *height] if path == OFFSET else
                            [round(first + north / 1e5, 7), round(second + east / 1e5, 7), *height]
                            for east, north in points]
                yield _sample(base, name, f"A ring {title}", COMPLETE, (*path, "vertices"),
                              vertices)


def _address_of(size: int) -> Json:
    """Elements whose TLVs take exactly this many bytes, in as few TLVs of up to 202 as will do."""
    count = -(-size // 202)
    lengths = [(size + index) // count - 2 for index in range(count)]
    return {name: f"{name}-".ljust(length, letter)
            for name, length, letter in zip(ELEMENTS, lengths, cycle("abcdefg"))}


def _address_sizes() -> Iterator[Sample]:
    """Each side of where a length turns negative, overflows a byte or needs another option."""
    sizes = (121, 122, 127, 128, 249, 250, 255, 256, 258, 259, 510, 511, 766, 1500, 5000)
    smaller: tuple[str, ...] = ()
    for payload in sizes:
        yield _sample("address", f"payload-of-{payload}", f"A civic payload of {payload} bytes",
                      COMPLETE, ADDRESS, {"country": "AU"} | _address_of(payload - 3), *smaller,
                      "text/128-bytes" if payload > 128 else "text/100-bytes", kind="address-size")
        smaller = (f"address/payload-of-{payload}",)
    for size in (127, 128, 255):
        yield _sample("reference-address", f"reference-of-{size}", f"A reference of {size} bytes",
                      COMPLETE, (*REFERENCE, "civic", 0), _address_of(size),
                      f"address/payload-of-{size}", kind="address-size")
    every = {name: name.title() for name in ELEMENTS} | {"PLC": "office"}
    singles = [*(f"address/{name.lower()}/words" for name in ELEMENTS), "address/plc/office"]
    yield _sample("address", "every-element", "Every element", CORE, ADDRESS, CITY | every,
                  *singles, "address/payload-of-128", kind="every-element",
                  phrase="an address with every element")
    yield _sample("reference-address", "every-element", "Every element in a reference", CORE,
                  (*REFERENCE, "civic", 0), every, "address/every-element",
                  "reference-address/reference-of-128", kind="every-element")


def _addresses() -> Iterator[Sample]:
    """A reference is a place like any other, so it gets each kind of address too."""
    for sample in (*_languages(), *_extensions()):
        yield sample
        location = at(sample.meaning, LOCATION)
        if "relative" not in location:
            topic = "relative" if sample.topic == "civic" else sample.topic
            meaning = replaced(relative(reference=location), (*LOCATION, "civic"), None)
            yield sample.varied("in-reference", f"{sample.title}, in a reference", COMPLETE,
                                ("reference-address/no-baseline",), topic=topic, meaning=meaning,
                                change=in_reference(sample))


def in_reference(sample: Sample) -> Change | None:
    change = sample.change
    return change and replace(change, phrase=f"{change.phrase}, in a reference")


def _languages() -> Iterator[Sample]:
    """RFC 5139 §3.5.1 makes an address of each language, with the country in all."""
    renderings = {
        "de": {"A1": "Bayern", "A3": "München"}, "en": {"A1": "Bavaria", "A3": "Munich"},
        "it": {"A3": "Monaco", "LMK": "Municipio"}, "de-AT": {"A3": "Minga"},
        "ja-Kana": {"A3": "ミュンヘン"}, "ja-Hira": {"A3": "みゅんへん"}}
    for name, title, tags in (("two-languages", "Two languages", ("de", "en")),
                              ("three-languages", "Three languages", ("en", "it", "de")),
                              ("partly-translated", "An element in one of two languages only",
                               ("de", "it")),
                              ("two-regions", "One language in two regions", ("de", "de-AT")),
                              ("two-scripts", "One language in two scripts",
                               ("ja-Kana", "ja-Hira"))):
        addresses = [{"lang": tag, "country": "DE"} | renderings[tag] for tag in tags]
        plainer = (["address/language/primary", "text/latin"] if name == "two-languages" else
                   ["address/two-languages", *(["address/language/script", "text/cjk"]
                                               if name == "two-scripts" else [])])
        yield _sample("address", name, title, COMPLETE, (*LOCATION, "civic"), addresses, *plainer,
                      kind="several-addresses", phrase=f"an address in {as_phrase(title)}"
                      if name != "partly-translated" else "")
    tagged = {"A1": {"value": "Wien", "lang": "de"}, "RD": {"value": "Ring", "lang": "nl"}}
    languages: tuple[Variant, ...] = (("in-untagged", "an address without one", {}),
                                      ("in-tagged", "an address with another", {"lang": "en"}))
    for name, title, language in languages:
        yield _sample("element-language", name, f"Elements with a language, in {title}", COMPLETE,
                      ADDRESS, STREET | {"PLC": "office"} | tagged | language,
                      "address", "address/plc/office", kind="several-languages")
    sample = ordinary(BASES["reference-address"])
    meaning = relative(reference={"civic": [{"lang": "de", "LMK": "Tür"}]})
    yield sample.varied("other-language", "A reference in another language than its baseline",
                        COMPLETE, ("reference-address/language/primary", "text/latin"),
                        meaning=replaced(meaning, (*ADDRESS, "lang"), "en"))


def _extensions() -> Iterator[Sample]:
    path = (*ADDRESS, "extensions")
    twins = [EXTENSION, EXTENSION | {"name": "gate", "value": "36 B"},
             EXTENSION | {"namespace": "urn:example:other", "value": "Other"}]
    yield _sample("extension", "three", "Extensions that share a name or a namespace", CORE, path,
                  twins)
    yield _sample("extension", "like-an-element", "An extension with the name of an element",
                  COMPLETE, path, [EXTENSION | {"name": "A3"}])
    many = [EXTENSION | {"name": f"e{index}", "value": f"{index}".ljust(100, "x")}
            for index in range(260)]
    yield _sample("extension", "many", "260 extensions, in more than 32 KB", COMPLETE, path, many,
                  "extension/three", "address/payload-of-5000")


def _compounds() -> Iterator[Sample]:
    """RFC 5491 §3, rules 6 and 7: the coarser part comes first."""
    companions: tuple[Variant, ...] = (
        ("address", "with an address", {"civic": [STREET], "civicFirst": True}),
        ("floor", "with a floor", {"civic": [{"FLR": "12"}]}),
        ("basement", "with a named floor", {"civic": [{"FLR": "basement"}]}),
        ("ground", "on floor 0", {"civic": [{"FLR": "0"}]}),
        ("below", "with a negative floor", {"civic": [{"FLR": "-2"}]}),
        ("lettered", "with a letter after its floor", {"civic": [{"FLR": "2A"}]}),
        ("mezzanine", "between two floors", {"civic": [{"FLR": "1.5"}]}),
        ("room", "with a room", {"civic": [{"country": "AU", "ROOM": "4B"}]}))
    for name, shape in ON_EARTH.items():
        for kind, title, location in companions:
            yield Sample(f"compound/{name}/{kind}", f"A {name} {title}", "RFC 5491 §3", "full",
                         CORE, document(shapes=[shape], **location),
                         parents=(name, *_compounds_within(name, kind)),
                         change=Change("compound", f"a shape {title}"))


def _compounds_within(shape: str, kind: str) -> list[str]:
    plainer = ([f"compound/point-2d/{kind}"] if shape != "point-2d" else [])
    if kind in ("address", "floor", "room"):
        return [*plainer, *{"address": ["address"], "room": ["address/room/words"],
                            "floor": ["address/flr/words", "plain/no-country"]}[kind]]
    return [*plainer, f"compound/{shape}/floor"]


def _several_locations() -> Iterator[Sample]:
    """Rule 8 of RFC 5491 §3. Rule 3 wants one place in like holders, so a decoy is only vaguer."""
    circle = ON_EARTH["circle"]
    places: dict[str, tuple[Json, Json]] = {
        "address": ({"civic": [STREET]}, {"civic": [CITY]}),
        "circle": ({"shapes": [circle]}, {"shapes": [circle | {"radius": 4000}]})}
    for name, (chosen, decoy) in places.items():
        for holders in ("tuple DEVICE", "TUPLE person", "person DEVICE", "TUPLE tuple",
                        "DEVICE device", "tuple person DEVICE device"):
            locations = [(DEVICE if holder.lower() == "device" else {"holder": holder.lower()})
                         | {"id": f"h{index}"} | (chosen if holder.isupper() else decoy)
                         for index, holder in enumerate(holders.split())]
            yield Sample(f"rule-8/{name}/{holders.lower().replace(' ', '-')}",
                         f"Locations in: {holders.lower().replace(' ', ', ')}", "RFC 5491 §3",
                         "full", CORE, {"locations": locations},
                         parents=(name, *(each for each in ("device", "person")
                                          if each in holders.lower())),
                         change=Change("several-locations", "locations in a " + " and a ".join(
                             holders.lower().split())))


def _polk_options() -> Iterator[Sample]:
    """A receiver need not keep these, but may not take the centerpoint for the target (§2.3)."""
    yield _sample("polygon-2d", "centerpoint", "A polygon with a centerpoint", CORE,
                  (*LOCATION, "centerpoint"), [-33.856921, 151.215102], kind="centerpoint")
    for sample in values():
        if sample.id.startswith("polygon-3d/") and "antimeridian" not in sample.id:
            first, _, third, *_ = at(sample.meaning, (*SHAPE, "vertices"))
            middle = [round((a + b) / 2, 9) for a, b in zip(first, third)]
            meaning = replaced(sample.meaning, (*LOCATION, "centerpoint"), middle)
            yield sample.varied("centerpoint", f"{sample.title}, with a centerpoint", sample.tier,
                                ("polygon-2d/centerpoint",), meaning=meaning, change=Change(
                                    "centerpoint", "a centerpoint with an altitude"))
    for seconds in (1, 255, 32768, 65536, 31536000):
        yield _sample("circle", f"valid-for/{seconds}", f"A lifetime of {seconds} s", COMPLETE,
                      (*LOCATION, "validFor"), seconds, "circle/valid-for")
    for name in ("point-2d", "circle", "polygon-2d"):
        yield _sample(name, "valid-for", "A shape with a lifetime", CORE, (*LOCATION, "validFor"),
                      3600, kind="valid-for")
