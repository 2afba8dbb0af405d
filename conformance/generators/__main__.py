"""Writes one file of vectors for each kind of change."""

import argparse
import json
from collections.abc import Iterable
from pathlib import Path

from . import facets, framing, rounding, seed, spellings, structure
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
DEFAULTS = {"level": "must", "expect": "accept"}


def distinct(family: str, vectors: Iterable[Json], inputs: set[str]) -> list[Json]:
    """Names the vectors for good, and leaves out those whose input has been seen."""
    kept: dict[str, Json] = {}
    for vector in vectors:
        given, name = str(vector["input"]), f"generated/{family}/{vector['id']}"
        if given in inputs:
            continue
        if name in kept:
            raise ValueError(f"two vectors are named {name}")
        inputs.add(given)
        kept[name] = {key: value for key, value in vector.items() if value != DEFAULTS.get(key)}
        kept[name]["id"] = name
    return list(kept.values())


def write(path: Path, vectors: list[Json]) -> None:
    rows = ",\n".join(json.dumps(vector, separators=(",", ":")) for vector in vectors)
    path.write_text(f'{{"version":1,"defaults":{json.dumps(DEFAULTS)},"vectors":[\n{rows}\n]}}\n')


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m generators", description=__doc__)
    parser.add_argument("source", type=Path, help="the root of the pidflo source tree")
    parser.add_argument("output", type=Path, help="the directory to write to")
    arguments = parser.parse_args()
    schemas = Schemas(arguments.source / "schemas/xsd")
    seeds = seed.load(arguments.source / "corpus/vectors", schemas)
    arguments.output.mkdir(parents=True, exist_ok=True)
    inputs: set[str] = set()
    for family, derive in FAMILIES.items():
        derived = (vector for each in seeds for vector in derive(each))
        write(arguments.output / f"{family}.json", distinct(family, derived, inputs))
    for part, vectors in matrix.parts(schemas).items():
        write(arguments.output / f"matrix-{part}.json", list(vectors))


if __name__ == "__main__":
    main()
