"""A location for each field in each class of its type."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

from .. import tlv
from ..model import Json, at, replaced
from .classes import CORE, ValueClass
from .fields import BASES, FIELDS, Base, Field

# Leaves room for a header in the 255 bytes of LLDP-MED, and of a reference.
PACKED_BYTES = 240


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

    def varied(self, name: str, title: str, tier: str, **changes: Any) -> "Sample":
        return replace(self, id=f"{self.id}/{name}".lower(), title=title, tier=tier, **changes)


def ordinary(base: Base) -> Sample:
    return Sample(base.name, f"An ordinary {base.name.replace('-', ' ')}", base.clause, base.topic,
                  CORE, base.meaning)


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
    return ordinary(first.base).varied(f"{'-'.join(names)}/{value_class.name}", title,
                                       value_class.tier, meaning=meaning, fields=tuple(fields))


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
                            keys={"level": "should"})
