"""Every vector of the matrix."""

from collections.abc import Iterator
from itertools import chain

from ..model import Json
from ..xsd import Schemas
from . import (carriers, composition, coordinates, damage, documents, relations, samples, spellings,
               wire)


def vectors(schemas: Schemas) -> Iterator[Json]:
    for sample in chain(samples.values(), samples.plainest(), samples.texts(),
                        samples.advice(), composition.samples(), relations.samples(),
                        spellings.samples(schemas), documents.samples(schemas)):
        yield from carriers.vectors(sample)
    yield from chain(coordinates.vectors(), wire.vectors(), damage.vectors())
