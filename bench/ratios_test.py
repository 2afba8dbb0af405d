#!/usr/bin/env python3
"""Tests ratios.py on invented measurements, so that no outcome depends on a clock."""

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

RATIOS = Path(__file__).with_name("ratios.py")

# Stands in for pidflo-bench: copies a prepared report to where --benchmark_out asks.
STAND_IN = """#!/bin/sh
for option; do
  case $option in --benchmark_out=*) cp "$0.json" "${option#*=}";; esac
done
"""


class RatiosTest(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.program = Path(folder.name, "bench")
        self.program.write_text(STAND_IN)
        self.program.chmod(0o755)
        self.saved = Path(folder.name, "saved.json")

    def ratios(self, *options: str | Path, parse: float = 10, convert: float | None = 150,
               allocations: int = 0) -> subprocess.CompletedProcess[str]:
        times: dict[str, list[float]] = {
            "parse_floats/pidflo/short": [3 * parse, parse, 2 * parse],
            "parse_floats/pidflo/long": [25],
            "parse_floats/portable/short": [20],
            "parse_floats/portable/long": [50],
            "parse_floats/fast_float/short": [30],
            "parse_floats/fast_float/long": [40],
            "xml_to_tlv/pidflo/5.1": [convert] if convert else [],
            "xml_to_tlv/sax_floor/5.1": [100],
            "tlv_decode/walk/5.1": [20]}
        runs = [{"name": name, "family_index": index, "run_type": "iteration",
                 "items_per_second": 1e9 / time,
                 "allocations": allocations if "walk" in name else None}
                for index, name in enumerate(times) for time in times[name]]
        self.program.with_suffix(".json").write_text(
            json.dumps({"context": {"cpu_path": "avx2"}, "benchmarks": runs}))
        return subprocess.run([sys.executable, RATIOS, self.program, *options],
                              capture_output=True, text=True)

    def test_holds_the_fastest_runs_to_the_targets(self) -> None:
        run = self.ratios(convert=200)
        self.assertEqual(run.returncode, 0)
        self.assertRegex(run.stdout, r"short: speed over fast_float +3\.00 +>= 2\.5 met")
        self.assertRegex(run.stdout, r"floats/long: speed over fast_float +1\.60 +>= 1\.5 met")
        self.assertRegex(run.stdout, r"5\.1: time over sax_floor +2\.00 +<= 1\.7 MISSED")

    def test_holds_the_portable_path_to_fast_float(self) -> None:
        run = self.ratios()
        self.assertRegex(run.stdout, r"portable/short: speed over fast_float +1\.50 +>= 1\.1 met")
        self.assertRegex(run.stdout, r"portable/long: speed over fast_float +0\.80 +>= 1\.1 MISSED")

    def test_fails_only_when_a_figure_has_got_worse(self) -> None:
        self.ratios("--save", self.saved)
        against = ("--against", str(self.saved))
        self.assertEqual(self.ratios(*against, parse=11, convert=165).returncode, 0)
        self.assertEqual(self.ratios(*against, parse=5, convert=101).returncode, 0)
        self.assertEqual(self.ratios(*against, convert=200).returncode, 1)
        self.assertEqual(self.ratios(*against, allocations=1).returncode, 1)
        slower = self.ratios(*against, parse=15)
        self.assertEqual(slower.returncode, 1)
        self.assertIn("fast_float went from 3.00 to 2.00", slower.stderr)

    def test_does_not_save_a_regression(self) -> None:
        self.ratios("--save", self.saved)
        before = self.saved.read_text()
        self.ratios("--against", self.saved, "--save", self.saved, parse=15)
        self.assertEqual(self.saved.read_text(), before)

    def test_does_not_pass_without_a_comparison(self) -> None:
        self.assertEqual(self.ratios("--against", self.saved).returncode, 2)
        self.ratios("--save", self.saved)
        self.assertEqual(self.ratios("--against", self.saved, convert=None).returncode, 2)
        for content in ["[]", '{"version": 1, "figures": {}}', '{"version": 2}']:
            self.saved.write_text(content)
            self.assertEqual(self.ratios("--against", self.saved).returncode, 2)

    def test_reports_a_failed_benchmark(self) -> None:
        self.program.write_text("#!/bin/sh\necho outputs differ >&2\nexit 1\n")
        run = self.ratios()
        self.assertEqual(run.returncode, 2)
        self.assertIn("outputs differ", run.stderr)


if __name__ == "__main__":
    unittest.main()
