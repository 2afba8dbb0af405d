"""Holds the built suite to the matrix: a `must` case for each cell, or a stated reason."""

import json
import os
import subprocess
import unittest
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from ..model import at
from . import carriers, coordinates, samples
from .fields import FIELDS

SOURCE = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ["PIDFLO_BUILD_DIR"])

# The keys of the JSON model that no field of the matrix has, and why.
NO_FIELD = {
    **dict.fromkeys(
        "foreignXml geoprivForeignXml holderForeignXml statusForeignXml providedBy notes status "
        "contact contactPriority otherHolders unknownTlvs registry hex version".split(),
        "never compared (docs/json.md)"),
    **dict.fromkeys(["lci", "form", *coordinates.ORDINARY], "varied in coordinates.py"),
    **dict.fromkeys(["civicFirst", "centerpoint", "validFor"], "varied in composition.py"),
    "datum": "optional, and varied in damage.py and coordinates.py",
}


def keys_of(schema):
    if isinstance(schema, dict):
        yield from schema.get("properties", {})
    if isinstance(schema, (dict, list)):
        for part in schema.values() if isinstance(schema, dict) else schema:
            yield from keys_of(part)


def demanded():
    """Each meaning that a `must` case has to give, with the directions that demand it."""
    listing = subprocess.run([BUILD / "bin/pidflo-conform", "list", "--filter", "matrix/"],
                             capture_output=True, check=True, encoding="utf-8").stdout
    directions = defaultdict(set)
    for case, _, level, expect, *_ in (line.split("\t") for line in listing.split("\n")[:-1]):
        if (level, expect) == ("must", "accept"):
            vector, source, target = case.split(":")
            directions[vector].add((source, target))
    file = json.loads((BUILD / "conformance/generated/vectors.json").read_bytes())
    return [(vector["id"], vector["meaning"], directions[vector["id"]])
            for vector in file["vectors"] if vector["id"] in directions]


def reason(requirement, *arguments):
    try:
        requirement(*arguments)
    except carriers.Uncarried as uncarried:
        return str(uncarried)
    return None


def directions(sample) -> Iterator[tuple[str, str, str | None]]:
    """Every conversion, with the reason why it cannot carry the sample, if there is one."""
    no_xml = reason(carriers.require_xml, sample)
    yield from ((*pair, no_xml) for pair in (("xml", "json"), ("json", "xml"), ("xml", "xml")))
    for family in carriers.FAMILIES:
        for format_ in family.formats:
            unwritten = reason(carriers.payloads, family, format_, sample)
            unread = unwritten or reason(carriers.require_readable, family, sample)
            yield from (("json", format_, unwritten), ("xml", format_, unwritten or no_xml),
                        (format_, "json", unread), (format_, "xml", unread or no_xml))


def value_at(meaning, path):
    try:
        return at(meaning, path)
    except (KeyError, IndexError, TypeError):
        return None


class Matrix(unittest.TestCase):
    def test_each_key_of_the_model_is_a_field_or_says_why_not(self):
        schema = json.loads((SOURCE / "schemas/location.schema.json").read_bytes())
        in_paths = {key for field in FIELDS for key in field.path}
        self.assertEqual(set(keys_of(schema)) - in_paths, NO_FIELD.keys() - in_paths)

    def test_each_field_in_each_class_has_a_must_case_in_each_direction(self):
        by_base = defaultdict(list)
        for name, meaning, found in demanded():
            by_base[name.split("/")[1]].append((meaning, found))
        reasons, holes = Counter(), []
        for field in FIELDS:
            covered = defaultdict(set)
            for meaning, found in by_base[field.base.name]:
                covered[value_at(meaning, field.path)] |= found
            for each in (each for each in field.type if each.is_valid):
                if omitted := samples.omission(field, each):
                    reasons[omitted] += 1
                    continue
                for source, target, why in directions(samples.holding([field], each)):
                    if (source, target) in covered[each.value(field.name)]:
                        reasons["covered"] += 1
                    elif why:
                        reasons[why] += 1
                    else:
                        holes.append((field.base.name, field.name, each.name, source, target))
        print(*(f"{count:7} {why}" for why, count in reasons.most_common()), sep="\n")
        self.assertEqual(holes, [])
        self.assertGreater(reasons["covered"], 40_000)

    def test_no_number_of_an_ordinary_location_can_stand_in_for_another(self):
        by_base = defaultdict(list)
        for field in FIELDS:
            if type(value := value_at(field.base.meaning, field.path)) in (int, float):
                by_base[field.base.name].append(abs(value))
        for base, numbers in by_base.items():
            self.assertEqual(len(numbers), len(set(numbers)), base)
