"""Writes the built-in suite: the vectors of the corpus, and all that are derived."""

import argparse
from collections.abc import Iterable, Iterator
from pathlib import Path

from . import (conveyance, facets, floor, framing, places, rounding, seed, spellings, structure,
               suite)
from .matrix import vectors as matrix
from .model import Json
from .xsd import Schemas

FAMILIES = {
    "structure": structure.vectors,
    "facets": facets.vectors,
    "spellings": spellings.vectors,
    "framing": framing.vectors,
    "rounding": rounding.vectors,
}


def distinct(family: str, vectors: Iterable[Json], inputs: set[str]) -> Iterator[Json]:
    """Names the vectors for good, and leaves out those whose input has been seen."""
    for vector in vectors:
        if (given := str(vector["input"])) not in inputs:
            inputs.add(given)
            yield vector | {"id": f"generated/{family}/{vector['id']}"}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m generators", description=__doc__)
    parser.add_argument("source", type=Path, help="the root of the pidflo source tree")
    parser.add_argument("output", type=Path, help="the directory to write to")
    arguments = parser.parse_args()

    schemas = Schemas(arguments.source / "schemas/xsd")
    corpus = arguments.source / "corpus/vectors"
    seeds = seed.load(corpus, schemas)
    generated: list[Json] = []
    inputs: set[str] = set()
    for family, derive in FAMILIES.items():
        generated += distinct(family, (vector for each in seeds for vector in derive(each)), inputs)
    generated += matrix.vectors(schemas)
    by_hand = list(suite.written_by_hand(corpus))
    generated += list(floor.twins([*by_hand, *generated]))
    by_hand = [*map(places.also_located, by_hand)]
    generated = [places.also_located(floor.also_converted(each)) for each in generated]
    suite.link([*by_hand, *generated])
    generated += conveyance.vectors([*by_hand, *generated])
    suite.write(by_hand, generated, arguments.output)


if __name__ == "__main__":
    main()
