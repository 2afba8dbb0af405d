"""Every vector of the matrix, in parts."""

from collections.abc import Iterable, Iterator
from itertools import chain

from ..model import Json
from ..xsd import Schemas
from . import (carriers, composition, coordinates, damage, documents, relations, samples, spellings,
               wire)
from .samples import Sample


def _in_each_format(given: Iterable[Sample]) -> Iterator[Json]:
    return chain.from_iterable(map(carriers.vectors, given))


def parts(schemas: Schemas) -> dict[str, Iterator[Json]]:
    return {
        "values": _in_each_format(chain(samples.values(), samples.advice())),
        "composition": _in_each_format(chain(composition.samples(), relations.samples())),
        "spellings": _in_each_format(spellings.samples(schemas)),
        "documents": _in_each_format(documents.samples(schemas)),
        "bytes": chain(coordinates.vectors(), wire.vectors(), damage.vectors()),
    }
