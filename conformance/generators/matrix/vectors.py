"""Every vector of the matrix."""

from collections.abc import Iterator
from itertools import chain

from ..model import Json
from ..xsd import Schemas
from . import (carriers, composition, coordinates, damage, documents, extras, floods, locating,
               relations, samples, spellings, surroundings, usage, wire)


def vectors(schemas: Schemas) -> Iterator[Json]:
    every = [*samples.values(), *samples.plainest(), *samples.texts(), *samples.advice(),
             *composition.samples(), *relations.samples(), *spellings.samples(schemas),
             *documents.samples(schemas)]
    for sample in chain(every, surroundings.samples()):
        yield from carriers.vectors(sample)
    yield from chain(coordinates.vectors(), wire.vectors(), damage.vectors(), locating.vectors(),
                     extras.vectors(), usage.vectors(every), floods.vectors())
