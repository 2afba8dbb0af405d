"""Holds schemas/location.schema.json to the model that the codec's tests read and write."""

# mypy: disable-error-code="import"

import json
import pathlib
import re
import unittest
from typing import Any, Iterator

import jsonschema

HERE = pathlib.Path(__file__).resolve().parent
ROOT = HERE.parents[2]


def load(path: pathlib.Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def objects_in(value: Any) -> Iterator[dict[str, Any]]:
    if isinstance(value, dict):
        yield value
        value = list(value.values())
    if isinstance(value, list):
        for item in value:
            yield from objects_in(item)


class LocationSchemaTest(unittest.TestCase):
    def setUp(self) -> None:
        schema = load(ROOT / "schemas/location.schema.json")
        jsonschema.Draft202012Validator.check_schema(schema)
        self.validator = jsonschema.Draft202012Validator(schema)
        self.document = load(HERE / "every_key.json")

    def test_accepts_every_key(self) -> None:
        self.validator.validate(self.document)

    def test_accepts_the_documented_example(self) -> None:
        page = (ROOT / "docs/json.md").read_text(encoding="utf-8")
        self.validator.validate(json.loads(re.findall(r"```json(.*?)```", page, re.S)[0]))

    def test_accepts_null_and_an_empty_list_as_absent(self) -> None:
        self.validator.validate({"locations": [{"elin": "911", "method": None, "dynamic": []}]})

    def test_refuses_an_unknown_key_in_any_object(self) -> None:
        for members in list(objects_in(self.document)):
            members["misspelt"] = 1
            self.assertFalse(self.validator.is_valid(self.document), members)
            del members["misspelt"]

    def test_refuses_a_wrong_type_for_any_key(self) -> None:
        for members in list(objects_in(self.document)):
            for key, value in list(members.items()):
                members[key] = "text" if isinstance(value, bool) else True
                self.assertFalse(self.validator.is_valid(self.document), key)
                members[key] = value

    def test_refuses_a_later_version(self) -> None:
        self.assertFalse(self.validator.is_valid({**self.document, "version": 2}))

    def test_refuses_a_circle_in_three_dimensions(self) -> None:
        self.document["locations"][0]["shapes"][1]["center"].append(1)
        self.assertFalse(self.validator.is_valid(self.document))


if __name__ == "__main__":
    unittest.main()
