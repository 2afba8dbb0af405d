"""The usage rules by themselves, for a product that cannot claim a `full` profile."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from .. import markup, pidf
from ..change import Change
from ..model import LOCATION, Json, at, replaced, without
from ..seed import xml
from .carriers import vector
from .classes import CORE, SAFETY
from .composition import OPTIONAL
from .fields import BASES, CITY, DEVICE, RULES, document
from .samples import Sample, ordinary

BASE_NAMES = ("usage-rules", "no-retransmission")


def _with_address(meaning: Json) -> Json:
    """So that a product finds a place, whichever kind it knows."""
    return document(**at(meaning, LOCATION), civic=[CITY], civicFirst=True)


def _vectors(original: Sample, *parents: str) -> Iterator[Json]:
    sample = replace(original, id=f"usage/{original.id}", topic="usage", labels=(),
                     parents=(*parents, "usage/usage-rules"),
                     change=None if original.id == "usage-rules" else original.change)
    compound = _with_address(sample.meaning)
    given = sample.spell(compound) if sample.spell else xml(pidf.tree(compound))
    yield vector(sample, "xml", given, meaning=compound, scope="topic")
    if sample.spell:
        return
    civic = document(**without(at(sample.meaning, LOCATION), ("shapes",)), civic=[CITY])
    for name, meaning in (("point", sample.meaning), ("address", civic)):
        yield vector(sample, name, {"format": "json", "json": meaning}, meaning=meaning, to=["xml"])


def _own_samples() -> Iterator[Sample]:
    rules = ordinary(BASES["usage-rules"])
    yield rules.varied("none", "A location without usage rules", CORE,
                       meaning=replaced(rules.meaning, RULES, None))
    for name, holder in (("device", DEVICE), ("person", {"holder": "person"})):
        yield rules.varied(f"in-{name}", f"Usage rules in a {name}", CORE, meaning=replaced(
            rules.meaning, LOCATION, at(rules.meaning, LOCATION) | holder), parents=(name,))


def _no_permission() -> Iterator[Json]:
    """RFC 4119 §2.2.2 forbids retransmission by default, so only a clear yes may allow it."""
    meaning = _with_address(replaced(BASES["usage-rules"].meaning, RULES,
                                     {"retransmissionAllowed": False}))
    text = markup.document(pidf.tree(meaning))
    for name, word in (("no", "no"), ("capital", "False"), ("capitals", "FALSE"), ("empty", ""),
                       ("word", "never")):
        sample = Sample(f"usage/invalid/{name}", f'retransmission-allowed is "{word}"',
                        "RFC 4119 §2.2.2", "usage", SAFETY, meaning, keys=OPTIONAL,
                        parents=("usage/usage-rules",),
                        change=Change("no-boolean", f'"{word}" for retransmission-allowed'))
        yield vector(sample, "xml", {"format": "xml", "text": text.replace(">false<", f">{word}<")},
                     scope="topic", to=["json"])


def vectors(samples: Iterable[Sample]) -> Iterator[Json]:
    for sample in samples:
        if sample.id.partition("/")[0] in BASE_NAMES:
            yield from _vectors(sample, sample.id)
    for sample in _own_samples():
        yield from _vectors(sample, "point-2d", *sample.parents)
    yield from _no_permission()
