"""Runs a few cases and the confirm script on each product of docs/implementations.md."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
ADAPTERS = SOURCE / "conformance" / "adapters"
CONFORM = Path(os.environ["PIDFLO_BUILD_DIR"]) / "bin" / "pidflo-conform"
PAGE = SOURCE / "docs" / "implementations.md"
PYTHON = [sys.executable, "-B"]


def run(*arguments):
    return subprocess.run(arguments, stdin=subprocess.DEVNULL, capture_output=True,
                          encoding="utf-8", timeout=600)


class Product:
    """The tests of one product. `outcomes` has how some cases end, with a part of the report."""

    interpreter, extension = PYTHON, "py"

    def script(self, name):
        return [*self.interpreter, ADAPTERS / self.name / f"{name}.{self.extension}"]

    def setUp(self):
        if shutil.which(self.interpreter[0]) is None:
            self.skipTest(f"needs {self.interpreter[0]}")
        started = subprocess.run(self.script("adapter"), input='{"protocol": 1}\n',
                                 capture_output=True, encoding="utf-8", timeout=60)
        if need := re.search(r"^needs .*", started.stderr, re.MULTILINE):
            self.skipTest(need[0])
        self.assertEqual(started.returncode, 0, started.stderr)
        # Another version has other faults.
        version = json.loads(started.stdout)["version"]
        if not version.startswith(self.version):
            self.skipTest(f"needs {self.name} {self.version}, and this is {version}")
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def report(self, *options, prefix=()):
        report = self.folder / "report.json"
        ran = run(CONFORM, "run", "--timeout=60", "--report", report, *options, "--", *prefix,
                  *self.script("adapter"))
        self.assertTrue(report.exists(), ran.stderr)
        return json.loads(report.read_bytes())

    def cases(self, *options, prefix=()):
        return {case["id"]: case for case in self.report(*options, prefix=prefix)["cases"]}

    def causes(self, *options):
        """The cases of each cause."""
        return {cause["id"]: cause["cases"] for cause in self.report(*options)["causes"]}

    def check_outcomes(self, prefix=()):
        cases = self.cases(*(f"--filter={case}" for case in self.outcomes), prefix=prefix)
        for case, (outcome, text) in self.outcomes.items():
            with self.subTest(case):
                self.assertEqual(cases[case]["outcome"], outcome)
                self.assertIn(text, json.dumps(cases[case], ensure_ascii=False))

    def test_some_cases_end_as_they_should(self):
        self.check_outcomes()

    def test_each_fault_shows_on_the_product_alone_and_is_documented(self):
        confirmed = run(*self.script("confirm"))
        self.assertEqual(confirmed.returncode, 0, confirmed.stdout + confirmed.stderr)
        faults = re.findall(r"^confirmed: (.*)", confirmed.stdout, re.MULTILINE)
        tables = PAGE.read_text().split(f" of {self.name} -->")[1]
        self.assertTrue(faults)
        self.assertEqual(faults, re.findall(r"^- (.*)", tables, re.MULTILINE))


class PidfLo(Product, unittest.TestCase):
    name, version = "pidf-lo", "1.0.2"
    interpreter, extension = ["node"], "js"
    outcomes = {
        "rfc5491/latitude-zero:xml:json": ("pass", ""),
        "rfc5491/latitude-zero:json:xml": ("fail", "fromSimpleLocation returned nothing"),
        "rfc5491/retransmission-true:xml:json": ("fail", "retransmissionAllowed"),
        "rfc5491/person:xml:json": ("fail", "/locations/0/civic/0/ROOM"),
        "matrix/polygon-2d/xml:xml:json": ("unsupported", "lacks polygon"),
    }

    def test_a_spelling_is_the_cause_of_all_that_it_harms_and_of_nothing_else(self):
        causes = self.causes("--filter=*:xml:json")
        for case in ("rfc5491/look-alike-prefix", "matrix/usage-rules/written/provided-by/xml"):
            self.assertIn(f"{case}:xml:json", causes["read-xml/given/foreign-element"])
        self.assertIn("strength/radius-in-feet:xml:json", causes["read-xml/given/unit-length"])


class Tshark(Product, unittest.TestCase):
    name, version = "tshark", "4.0."
    outcomes = {
        "lldp/city:lldp:json": ("pass", ""),
        "dhcp4/city:dhcp4:json": ("pass", ""),
        "dhcp4/123-white-house:dhcp4:json": ("pass", ""),
        "dhcp4/cut:dhcp4:json": ("pass", ""),
        "lldp/south-east:lldp:json": ("fail", "-33"),
        "dhcp4/utf-8:dhcp4:json": ("fail", "M\ufffd\ufffdnchen"),
        "dhcp4/144-sydney:dhcp4:json": ("unsupported", "lacks option-144"),
    }

    def test_each_wrong_value_is_put_down_to_its_slip(self):
        causes = self.causes("--filter=*:lldp:json")
        self.assertEqual({cause for cause in causes if not re.search("given|unclear", cause)},
                         {f"read-lldp/{slip}"
                          for slip in ("precision", "unscaled", "beyond-ascii")})


class Scapy(Product, unittest.TestCase):
    name, version = "scapy", "2.5."
    interpreter = ["/usr/bin/python3", "-B"]
    outcomes = {
        "dhcp6/country-alone:dhcp6:json": ("pass", ""),
        "dhcp6/city:dhcp6:json": ("fail", 'hicago\\"'),
        "dhcp6/city:json:dhcp6": ("crash", "TypeError"),
    }


def processes_in(namespace):
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        try:
            if os.readlink(process / "ns/net") == namespace:
                found.append((process / "comm").read_text().strip())
        except OSError:
            pass  # It has ended, or is another user's.
    return found


class Lldpd(Product, unittest.TestCase):
    name, version = "lldpd", "1.0.16"
    outcomes = {
        "lldp/city:lldp:json": ("pass", ""),
        "lldp/city:json:lldp": ("pass", ""),
        "lldp/cut:lldp:json": ("pass", ""),
        "matrix/point-3d/options:json:lldp": ("pass", ""),
        "matrix/point-2d/latitude/just-below-zero/options:json:lldp": ("fail", "0.4375"),
        "matrix/circle/options:json:lldp": ("unsupported", "lacks circle"),
    }

    def test_it_works_for_a_user_other_than_root(self):
        if os.geteuid() != 0:
            self.skipTest("needs root; the other tests have just run as another user")
        nobody = ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"]
        started = run(*nobody, *self.script("adapter"))
        if need := re.search(r"^needs .*|Permission denied", started.stderr, re.MULTILINE):
            self.skipTest(f"as the user nobody: {need[0]}")
        self.check_outcomes(nobody)

    def test_languages_scripts_and_extensions_get_through_both_ways(self):
        cases = self.cases("--filter=lldp-civic-*", "--filter=lldp-full-*")
        features = {"language", "script", "several-languages", "extensions"}
        chosen = [case for case in cases.values() if features & set(case["features"])
                  and case["level"] == "must" and case["outcome"] != "unsupported"]
        self.assertGreater(len(chosen), 50)
        self.assertEqual([case["id"] for case in chosen if case["outcome"] != "pass"], [])

    def test_nothing_outlives_the_adapter(self):
        for ending in (None, signal.SIGTERM, signal.SIGKILL):
            with self.subTest(ending), subprocess.Popen(
                    self.script("adapter"), stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL, bufsize=0) as adapter:
                adapter.stdin.write(b'{"protocol": 1}\n')
                adapter.stdout.readline()
                namespace = os.readlink(f"/proc/{adapter.pid}/ns/net")
                self.assertNotEqual(namespace, os.readlink("/proc/self/ns/net"))
                self.assertIn("lldpd", processes_in(namespace))

                adapter.send_signal(ending) if ending else adapter.stdin.close()
                adapter.wait(10)
                deadline = time.monotonic() + 10
                while processes_in(namespace) and time.monotonic() < deadline:
                    time.sleep(0.01)
                self.assertEqual(processes_in(namespace), [])

    def test_one_command_rewrites_only_its_tables(self):
        page = self.folder / "page.md"
        start, end = "Before\n<!-- results of lldpd -->\n", "<!-- end of lldpd -->\nAfter\n"
        page.write_text(f"{start}stale\n{end}")
        results = [*PYTHON, ADAPTERS / "results.py", "--conform", CONFORM, "--page", page, "lldpd"]
        self.assertIn("out of date", run(*results, "--check").stderr)
        self.assertIn("stale", page.read_text())

        self.assertEqual(run(*results).stdout, "lldpd: rewritten\n")
        text = page.read_text()
        self.assertTrue(text.startswith(start) and text.endswith(end) and "stale" not in text)
        self.assertIn("| lldp-civic-reader | **core, complete", text)
        self.assertRegex(text, r"\| [\d,]+ \| `\S+:json:lldp` \|")


class Documentation(unittest.TestCase):
    def test_the_table_of_catypes_is_that_of_the_adapters(self):
        sys.path.insert(0, str(ADAPTERS))
        from common.catypes import NAMES
        rows = re.findall(r"\| (\d+) \| `(\w+)` ", (SOURCE / "docs" / "json.md").read_text())
        self.assertEqual({int(number): name for number, name in rows}, NAMES)


if __name__ == "__main__":
    unittest.main()
