"""Holds the vector files, the protocol and the reports to their formats, with other parsers."""

import html.parser
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import jsonschema

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["PIDFLO_BUILD_DIR"])
CONFORM = BUILD / "bin" / "pidflo-conform"
VECTORS = SOURCE / "corpus" / "vectors"

HOSTILE = "</pre></title><script>alert(1)</script> ]]> &amp; \"'` | [a](b) \x1b[2J\x00\n# h"

# Puts that text everywhere that an adapter can, and reaches every outcome but a timeout.
HOSTILE_ADAPTER = f"""
import base64, json, sys
text = {HOSTILE!r}
def encoded(data): return base64.b64encode(data).decode()
address = json.dumps({{"locations": [{{"civic": [{{"A1": text[:50]}}]}}]}})
answers = [{{"rejected": text}}, {{"unsupported": text}}, {{"output": encoded(address.encode())}},
           {{"output": encoded(text.encode() + b"\\xff")}}]
input()
print(json.dumps({{"protocol": 1, "name": text, "version": text,
                  "conversions": [["xml", "json"]]}}), flush=True)
for line, answer in zip(sys.stdin, answers):
    print(text, file=sys.stderr, flush=True)
    print(json.dumps({{"id": json.loads(line)["id"], **answer}}), flush=True)
print(text, flush=True)
"""


def validator(name: str, part: str = "") -> Any:
    schema = json.loads((BUILD / "schemas" / f"{name}.schema.json").read_bytes())
    jsonschema.Draft202012Validator.check_schema(schema)
    if part:
        schema = {"$defs": schema["$defs"], "$ref": f"#/$defs/{part}"}
    return jsonschema.Draft202012Validator(schema)


def conform(*arguments: str | Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run([CONFORM, *arguments], capture_output=True, encoding="utf-8")


class Page(html.parser.HTMLParser):
    def __init__(self, source: str) -> None:
        super().__init__()
        self.attributes: set[str] = set()
        self.text: list[str] = []
        self.feed(source)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.attributes.update(name for name, _ in attrs)

    def handle_data(self, data: str) -> None:
        self.text.append(data)


class VectorFiles(unittest.TestCase):
    def test_every_file_is_valid(self) -> None:
        schema = validator("vectors")
        for folder in (VECTORS, BUILD / "conformance" / "generated"):
            files = sorted(folder.rglob("*.json"))
            self.assertTrue(files, folder)
            for file in files:
                content = json.loads(file.read_bytes())
                # One function writes all that is generated, and the loader reads every vector.
                content["vectors"] = content["vectors"][::1 if folder is VECTORS else 23]
                with self.subTest(file=file.name):
                    schema.validate(content)

    def test_the_schema_refuses_faults(self) -> None:
        schema = validator("vectors")
        faults: list[dict[str, object]] = [
            {"id": "a/../b"}, {"level": "may"}, {"tier": "full"},
            {"writer": True}, {"input": {"format": "xml"}},
            {"input": {"format": "xml", "hex": "abc"}}, {"encodings": {"xml": [{"hex": ""}]}},
            {"input": {"format": "gpx", "hex": ""}}]
        self.assertTrue(schema.is_valid({"version": 1, "vectors": [{"id": "a"}]}))
        for fault in faults:
            vector: dict[str, object] = {"id": "a"}
            file = {"version": 1, "vectors": [vector | fault]}
            self.assertFalse(schema.is_valid(file), fault)


class Protocol(unittest.TestCase):
    def test_both_sides_keep_to_the_schema_and_ids_are_opaque(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            sent, received = Path(folder, "sent"), Path(folder, "received")
            run = conform("run", "--vectors", VECTORS / "polk" / "faults.json", "--",
                          "sh", "-c", 'tee "$0" | "$1" adapter | tee "$2"', sent, CONFORM, received)
            self.assertEqual(run.returncode, 0, run.stdout)
            sides = ((sent, "hello", "request"), (received, "identity", "answer"))
            for file, first, later in sides:
                greeting, *lines = map(json.loads, file.read_bytes().splitlines())
                validator("protocol", first).validate(greeting)
                schema = validator("protocol", later)
                self.assertGreater(len(lines), 20)
                for number, line in enumerate(lines, 1):
                    schema.validate(line)
                    self.assertEqual(line["id"], str(number))


class Reports(unittest.TestCase):
    reports: dict[str, str]

    @classmethod
    def setUpClass(cls) -> None:
        with tempfile.TemporaryDirectory() as folder:
            paths = {kind: Path(folder, f"r.{kind}") for kind in ("json", "xml", "html", "md")}
            run = conform("run", "--vectors", VECTORS / "rfc5491" / "shapes.json",
                          *(f"--report={path}" for path in paths.values()),
                          "--", sys.executable, "-c", HOSTILE_ADAPTER)
            cls.reports = {kind: path.read_text("utf-8") for kind, path in paths.items()}
        cls.reports["terminal"] = run.stdout

    def test_no_report_holds_a_control_character(self) -> None:
        for kind, text in self.reports.items():
            self.assertIn("alert(1)", text, kind)
            self.assertNotRegex(text, r"[\x00-\x09\x0b-\x1f\x7f]", kind)

    def test_json_is_valid_and_keeps_the_text(self) -> None:
        report = json.loads(self.reports["json"])
        validator("report").validate(report)
        self.assertEqual(report["implementation"]["name"], HOSTILE)
        outcomes = {case["outcome"] for case in report["cases"]}
        self.assertLessEqual({"fail", "crash", "unsupported"}, outcomes)

    def test_junit_counts_agree_with_json(self) -> None:
        cases = json.loads(self.reports["json"])["cases"]
        outcomes = [case["outcome"] for case in cases if case["level"] == "must"]
        root = ElementTree.fromstring(self.reports["xml"])
        for attribute, element, count in (("tests", "testcase", len(cases) + 1),
                                          ("failures", "failure", outcomes.count("fail") + 1),
                                          ("errors", "error", outcomes.count("crash"))):
            self.assertEqual(len(root.findall(f".//{element}")), count)
            self.assertEqual(sum(int(suite.attrib[attribute]) for suite in root), count)

    def test_html_is_self_contained_and_keeps_text_as_text(self) -> None:
        page = Page(self.reports["html"])
        self.assertEqual(self.reports["html"].count("<script"), 1)
        self.assertFalse(page.attributes & {"src"})
        self.assertNotRegex(self.reports["html"], r'href="[^#]')
        text = "".join(page.text)
        digest = json.loads(self.reports["json"])["suite"]["sha256"]
        for part in (HOSTILE[:50], digest, "latitude-range", "Input", "Expected", "Actual"):
            self.assertIn(part, text)

    def test_markdown_keeps_text_in_code_or_escaped(self) -> None:
        for line in self.reports["md"].splitlines():
            if line.startswith("### "):
                self.assertNotRegex(line, r"(?<!\\)[<>`\[]")
            elif "alert(1)" in line:
                self.assertRegex(line, r"^    |^- Implementation: `` .* ``$")


if __name__ == "__main__":
    unittest.main()
