"""Joins all vectors into the suite that the program embeds: a vector file, and an index to it.

A generator names a vector's parents by labels, since it does not know which formats will carry
them. A label stands for the first vector that has it, in each conversion.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from .model import Json, preferred

Conversion = tuple[str, str]
DEFAULTS = {"level": "must", "expect": "accept"}
TEXT_FORMATS = ("xml", "json")


def written_by_hand(corpus: Path) -> Iterator[Json]:
    for path in sorted(corpus.rglob("*.json"), key=str):
        file = json.loads(path.read_bytes(), parse_float=Digits)
        yield from (file.get("defaults", {}) | vector for vector in file["vectors"])


class Digits(float):
    """A number that keeps its text, which may round to another binary32 than the float does."""
    text: str

    def __new__(cls, text: str) -> "Digits":
        number = super().__new__(cls, text)
        number.text = text
        return number


def _as_json(value: object) -> str:
    if isinstance(value, dict):
        return "{" + ",".join(f'"{key}":{_as_json(each)}' for key, each in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ",".join(map(_as_json, value)) + "]"
    return value.text if isinstance(value, Digits) else json.dumps(value)


def conversions(vector: Json) -> set[Conversion]:
    """As docs/vectors.md gives them under Cases."""
    source, encoded = vector["input"]["format"], list(vector.get("encodings", []))
    pairs = {(source, target) for target in vector.get("to", [*TEXT_FORMATS, *encoded])}
    if source == "sip":
        return pairs
    if vector.get("writers") and vector.get("expect") != "reject":
        pairs |= {("json", target) for target in (source, *encoded)
                  if target in vector.get("to", [target])}
    return {pair for pair in pairs if pair != ("json", "json") and set(pair) & set(TEXT_FORMATS)}


def link(vectors: list[Json]) -> None:
    """Replaces the labels in `parents` by the ids in `parent`, and removes `labels`."""
    first: dict[str, dict[Conversion, str]] = defaultdict(dict)
    above: dict[str, list[str]] = {}
    for vector in vectors:
        for label in (vector["id"], *vector.pop("labels", ())):
            for conversion in conversions(vector):
                first[label].setdefault(conversion, vector["id"])
            above.setdefault(label, vector.get("parents", []))

    def nearest(label: str, conversion: Conversion) -> list[str]:
        if conversion in first[label]:
            return [first[label][conversion]]
        return [each for parent in above[label] if parent != label
                for each in nearest(parent, conversion)]

    for vector in vectors:
        found = dict.fromkeys(each for label in vector.pop("parents", ())
                              for conversion in sorted(conversions(vector))
                              for each in nearest(label, conversion) if each != vector["id"])
        if found:
            vector["parent"] = list(found)


def _has_country(meaning: Json) -> bool:
    location = preferred(meaning)
    places = [location, *(each["reference"] for each in location.get("relative", []))]
    return any("country" in address for place in places for address in place.get("civic", []))


def _index_line(vector: Json, offset: int, size: int) -> str:
    """What it takes to select a vector's cases without reading the vector."""
    expect = vector.get("expect", "accept")
    columns = (vector["id"], offset, size, vector.get("level", "must"),
               vector.get("tier", "core" if expect == "accept" else "safety"), vector["topic"],
               expect, int("scope" not in vector and _has_country(vector.get("meaning", {}))),
               vector.get("change", {}).get("id", "-"),
               *(format_ for pair in sorted(conversions(vector)) for format_ in pair))
    return " ".join(map(str, columns)) + "\n"


def write(by_hand: list[Json], generated: list[Json], folder: Path) -> None:
    rows = [f'{{"version":2,"defaults":{json.dumps(DEFAULTS)},"vectors":[\n']
    index, offset = [], len(rows[0])
    for number, vector in enumerate([*by_hand, *generated]):
        brief = {key: value for key, value in vector.items() if value != DEFAULTS.get(key)}
        row = _as_json(brief) if number < len(by_hand) else json.dumps(brief, separators=(",", ":"))
        rows.append(row + ",\n")
        index.append(_index_line(vector, offset, len(row)))
        offset += len(rows[-1])
    content = ("".join(rows).removesuffix(",\n") + "\n]}\n").encode("ascii")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "vectors.json").write_bytes(content)
    (folder / "index.txt").write_text(hashlib.sha256(content).hexdigest() + "\n" + "".join(index))
