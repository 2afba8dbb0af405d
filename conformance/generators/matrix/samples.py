"""A location for each field in each class of its type."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import Any

from .. import tlv
from ..change import Change, as_phrase, spelling_label, with_article
from ..model import Json, at, replaced
from . import classes
from .classes import COMPLETE, CORE, ValueClass
from .fields import ADDRESS, BASES, CITY, FIELDS, SHAPE, Base, Field, document, relative
from .lineage import LINEAGE

# Leaves room for a header in the 255 bytes of LLDP-MED, and of a reference.
PACKED_BYTES = 240
EXACT_BASES = ("point-3d", "ellipse", "circle", "offset-circle")


@dataclass(frozen=True)
class Sample:
    """One location, which becomes a vector in each format that carries it."""

    id: str
    title: str
    clause: str
    topic: str
    tier: str
    meaning: Json
    fields: tuple[Field, ...] = ()
    """Those under test. A format that leaves one out is not given the sample."""
    spell: Callable[[Json], Json] | None = None
    """Makes the XML input, if the sample is about how that is written. Writers get no such case."""
    keys: Json = field(default_factory=dict)
    """Further keys for its vectors."""
    parents: tuple[str, ...] = ()
    """The ids or labels of the samples that have all that is unusual here, but for the change."""
    change: Change | None = None
    labels: tuple[str, ...] = ()

    def varied(self, name: str, title: str, tier: str, also: tuple[str, ...] = (),
               **changes: Any) -> "Sample":
        """A child. Unless `changes` say otherwise, its name and its title state its change."""
        stated = {"parents": (self.id, *also), "labels": (),
                  "change": Change(name.lower().replace("/", "-"), as_phrase(title))}
        return replace(self, id=f"{self.id}/{name}".lower(), title=title, tier=tier,
                       **stated | changes)


def ordinary(base: Base) -> Sample:
    parents, change = LINEAGE[base.name]
    return Sample(base.name, f"An ordinary {base.name.replace('-', ' ')}", base.clause, base.topic,
                  CORE, base.meaning, parents=parents, change=change)


def plainest() -> Iterator[Sample]:
    """The roots of all other samples, and the steps from them to the ordinary locations."""
    def plain(name: str, base: str, meaning: Json, change: Change, *parents: str) -> Sample:
        return replace(ordinary(BASES[base]), id=f"plain/{name}", meaning=meaning, change=change,
                       title=change.phrase.capitalize(), parents=parents)

    def point(*position: float) -> Json:
        return document(shapes=[{"type": "Point", "position": list(position)}])

    position = (*SHAPE, "position")
    yield plain("point", "point-2d", point(48.25, 16.5), Change("point", "a point"))
    for name, meaning, change in (
            ("south", point(-33.75, 16.5),
             Change("negative", "a negative latitude", field=(*position, 0))),
            ("east", point(48.25, 151.25),
             Change("far-east", "a longitude of three digits (151.25)", field=(*position, 1))),
            ("decimals", point(48.256784, 16.515297),
             Change("decimals", "a position with six decimals", field=position))):
        yield plain(name, "point-2d", meaning, change, "plain/point")
    for name, shape in (("sphere", {"center": [48.25, 16.5, 180], "radius": 30}),
                        ("ellipse", {"center": [48.25, 16.5], "semiMajorAxis": 90,
                                     "semiMinorAxis": 30, "orientation": 40})):
        yield plain(name, name, document(shapes=[{"type": name.title(), **shape}]),
                    Change("round-numbers", f"{with_article(name)} with few decimals"), name)
    yield plain("address", "address", document(civic=[CITY]), Change("address", "an address"))
    yield plain("no-country", "address", document(civic=[{"A3": "Sydney"}]),
                Change("no-country", "an address without a country"), "plain/address")
    yield plain("words", "address", document(civic=[CITY | {"A3": "North Sydney"}]),
                Change("words", "a civic element with a blank", field=(*ADDRESS, "A3")),
                "plain/address")
    yield plain("offset", "offset-point-2d", relative({"type": "Point", "position": [12.5, 31.75]}),
                Change("relative", "a relative location"), "plain/no-country", "address/lmk/words")


def texts() -> Iterator[Sample]:
    """Each character alone, and short lengths. They tell apart what a class of text has at once."""
    city = next(each for each in plainest() if each.id == "plain/address")

    def named(name: str, text: str, having: str, *also: str) -> Sample:
        change = Change(name, f"a civic element {having}", field=(*ADDRESS, "A3"))
        return city.varied(name, f"A civic element {having}", COMPLETE, also, change=change,
                           meaning=document(civic=[CITY | {"A3": text}]), labels=(f"text/{name}",))

    for character, (name, noun) in classes.CHARACTERS.items():
        yield named(name, f"Syd{character}ney", f"with {noun}")
    for shorter, size in pairwise((0, 16, 32, 64, 100)):
        yield named(f"{size}-bytes", "Sydney".ljust(size - 1, "y") + "Z", f"of {size} bytes",
                    *([f"text/{shorter}-bytes"] if shorter else []))


def omission(each: Field, value_class: ValueClass) -> str | None:
    """Why no valid location has this field in this class, if none has."""
    if "vertices" in each.path and value_class.name.endswith("-pole"):
        return "a ring cannot be moved onto a pole; rings round the poles have vectors of their own"
    return None


def _is_element(each: Field) -> bool:
    return each.name in tlv.CATYPES and each.name != "PLC"


def holding(fields: list[Field], value_class: ValueClass) -> Sample:
    first, meaning = fields[0], fields[0].base.meaning
    if _is_element(first):
        # The other elements go, so that a long value fits.
        address = at(meaning, first.path[:-1])
        meaning = replaced(meaning, first.path[:-1],
                           {key: address[key] for key in address if key not in tlv.CATYPES})
    for each in fields:
        meaning = each.holding(value_class.value(each.name), meaning)
    names = [first.name] if len(fields) == 1 else [first.name, "to", fields[-1].name]
    title = f"{' '.join(names)} {value_class.title}, in {first.base.name.replace('-', ' ')}"
    return ordinary(first.base).varied(
        f"{'-'.join(names)}/{value_class.name}", title, value_class.tier, meaning=meaning,
        fields=tuple(fields), parents=_parents(fields, value_class),
        change=_change(fields, value_class),
        keys={} if value_class.is_valid else {"level": "interpretation", "expect": "either"},
        labels=(*(label_of(each, value_class.name) for each in fields),
                *([f"text/{value_class.name}"] if first.type is classes.TEXT else []),
                _class_label(value_class)))


def label_of(each: Field, class_name: str) -> str:
    return f"{each.base.name}/{each.name}/{class_name}".lower()


def _class_label(value_class: ValueClass) -> str:
    return f"{value_class.name} {value_class.title}"


def _is_new_part(each: Field, value_class: ValueClass) -> bool:
    """Whether the change is that the field is there at all."""
    is_optional = _is_element(each) or each.name == "PLC" or each.path[-2:] == (0, "lang")
    return is_optional and value_class is each.type[0]


def _size_parents(base: str, size: int) -> list[str]:
    """The largest of the addresses at a limit of length that is smaller than this many bytes."""
    smaller = ([f"payload-of-{each}" for each in (122, 128, 250, 256) if each < size]
               if base == "address" else ["reference-of-128"] * (size - 3 > 128))
    return [f"{base}/{name}" for name in smaller[-1:]]


def _parents(fields: list[Field], value_class: ValueClass) -> tuple[str, ...]:
    first = fields[0]
    if first.base.name == "address" and _is_new_part(first, value_class):
        return ("plain/words",)
    own = {each.name for each in first.type} - {value_class.name}
    plainer = [name for name in value_class.builds_on if name in own]
    if _is_new_part(first, first.type[0]) and value_class is not first.type[0]:
        plainer.append(first.type[0].name)
    parents = [label_of(each, name) for name in plainer for each in fields]
    parents += (f"text/{name}" for name in value_class.builds_on if name not in own)
    if isinstance(value := value_class.value(first.name), str):
        # One piece of code is likely to handle a kind of text in every field.
        parents.append(_class_label(value_class))
        if " " in value and "words" in own:
            parents.append(label_of(first, "words"))
    if first.base.name == "reference-address":
        parents += (label_of(each, value_class.name).removeprefix("reference-") for each in fields)
    if first.name == "holder":
        parents.append(value_class.name)
    if value_class.name == "tiny":
        parents.append(spelling_label("padded-exponent"))
    if len(fields) > 1:
        parents.append(f"{first.base.name}/every-element")
    if _is_element(first):
        size = 3 + sum(2 + len(value_class.value(each.name).encode()) for each in fields)
        parents += _size_parents(first.base.name, size)
    return (first.base.name, *parents)


def _change(fields: list[Field], value_class: ValueClass) -> Change:
    first = fields[0]
    if first.base.name == "address" and first.name == "language" and value_class is first.type[0]:
        return Change("language", "an address with a language")
    noun = first.noun if len(fields) == 1 else "civic element"
    if _is_element(first) and value_class is first.type[0]:
        return Change("present", f"the {noun}", field=first.path)
    value = value_class.value(first.name)
    is_first_negative = value_class.is_plain_negative and at(first.base.meaning, first.path) > 0
    phrase = (f"a negative {noun} ({value})" if is_first_negative
              else f"{with_article(noun)} {value_class.title}")
    return Change(value_class.name, phrase, field=first.path)


def _packs(elements: list[Field], value_class: ValueClass) -> Iterator[list[Field]]:
    """Civic elements share an address, but for the plainest class, which shows each one alone."""
    size = 0
    pack: list[Field] = []
    for each in elements:
        length = 2 + len(value_class.value(each.name).encode())
        if pack and (size + length > PACKED_BYTES or value_class is each.type[0]):
            yield pack
            size, pack = 0, []
        size += length
        pack.append(each)
    yield pack


def values() -> Iterator[Sample]:
    yield from map(ordinary, BASES.values())
    for _, group in groupby(FIELDS, lambda each: each.base):
        fields = list(group)
        if elements := list(filter(_is_element, fields)):
            yield from (holding(pack, value_class) for value_class in elements[0].type
                        for pack in _packs(elements, value_class))
        yield from (holding([each], value_class) for each in fields if not _is_element(each)
                    for value_class in each.type if not omission(each, value_class))


def advice() -> Iterator[Sample]:
    """The ordinary locations once more, as `should` cases: only these fail for a broken SHOULD."""
    for base in BASES.values():
        sample = ordinary(base)
        yield sample.varied("advice", f"{sample.title}, written as advised", CORE,
                            keys={"level": "should"}, change=None)
    # Nor does any other case fail for rounding.
    for each in FIELDS:
        value = at(each.base.meaning, each.path) if each.base.name in EXACT_BASES else None
        if isinstance(value, float):
            yield ordinary(each.base).varied(
                f"{each.name}/exact", f"{each.name} with every digit of a binary64", CORE,
                (f"{each.base.name}/advice",), keys={"level": "should"},
                meaning=each.holding(value + math.pi / 1e6, each.base.meaning),
                change=Change("exact", f"{with_article(each.noun)} with 16 digits or more",
                              rule="keeps-digits", field=each.path))
