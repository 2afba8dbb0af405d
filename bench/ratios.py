#!/usr/bin/env python3
"""Runs pidflo-bench and prints pidflo's speed as ratios to its peers, against the targets.

Exits with 1 if --against finds a regression, and with 2 if nothing could be measured or compared.
Options that start with --benchmark_ go to the benchmark program.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

SAVED_VERSION = 1


class Failure(Exception):
    """Something that stops the measurement or the comparison."""


class Name(NamedTuple):
    group: str
    implementation: str
    data: str


@dataclass(frozen=True)
class Measurement:
    nanoseconds: float
    allocations: float | None
    peak_per_input_byte: float | None


@dataclass(frozen=True)
class Figure:
    """A quantity that depends little on the machine, and so can be held to a target."""

    name: str
    value: float
    higher_is_better: bool
    target: float | None
    detail: str = ""

    def reaches(self, bound: float, tolerance: float = 0) -> bool:
        if self.higher_is_better:
            return self.value >= bound * (1 - tolerance)
        return self.value <= bound * (1 + tolerance)


def speed_target(name: Name) -> float | None:
    return {
        ("parse_floats", "fast_float"): {"random": 2.0, "long": 1.5}.get(name.data, 2.5),
        ("parse_pairs", "fast_float"): 2.0,
        ("print_floats", "to_chars"): 2.0,
        ("print_doubles", "dragonbox"): 1.0,
        ("tlv_to_xml", "text_writer"): 3.0,
    }.get((name.group, name.implementation))


def run_benchmarks(program: str, options: list[str]) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report.json")
        # Many short runs in random order expose every implementation to the same disturbances.
        command = [program, "--benchmark_repetitions=15", "--benchmark_min_time=0.02",
                   "--benchmark_enable_random_interleaving=true", *options,
                   f"--benchmark_out={report}", "--benchmark_out_format=json"]
        run = subprocess.run(command, capture_output=True, text=True)
        if run.returncode != 0:
            raise Failure(f"{program} failed with status {run.returncode}:\n{run.stderr.strip()}")
        return json.loads(report.read_text())


def fastest_runs(report: Any) -> dict[Name, Measurement]:
    """A disturbance only ever adds time, so the least CPU time is the best estimate."""
    runs = [run for run in report["benchmarks"] if run["run_type"] == "iteration"]
    runs.sort(key=lambda run: (run["family_index"], run["items_per_second"]))
    return {
        Name(*run["name"].split("/")): Measurement(
            1e9 / run["items_per_second"], run.get("allocations"), run.get("peak_per_input_byte"))
        for run in runs
    }


def against_peer(name: Name, ours: Measurement, peer: Measurement) -> Figure:
    detail = f"{ours.nanoseconds:.1f} ns against {peer.nanoseconds:.1f}"
    if name.implementation == "sax_floor":
        return Figure(f"{name.group}/{name.data}: time over {name.implementation}",
                      ours.nanoseconds / peer.nanoseconds, False, 1.7, detail)
    return Figure(f"{name.group}/{name.data}: speed over {name.implementation}",
                  peer.nanoseconds / ours.nanoseconds, True, speed_target(name), detail)


def portable_figures(name: Name, measurements: dict[Name, Measurement]) -> list[Figure]:
    """A processor without AVX2 has only the portable path, which must keep up with fast_float."""
    peer = measurements.get(name._replace(implementation="fast_float"))
    if name.implementation != "portable" or peer is None:
        return []
    own = measurements[name]
    return [Figure(f"{name.group}/portable/{name.data}: speed over fast_float",
                   peer.nanoseconds / own.nanoseconds, True, 1.1,
                   f"{own.nanoseconds:.1f} ns against {peer.nanoseconds:.1f}")]


def own_figures(name: Name, measurements: dict[Name, Measurement]) -> list[Figure]:
    own = measurements[name]
    label = f"{name.group}/{name.data}"
    detail = f"{own.nanoseconds:.1f} ns"
    figures = []
    if own.allocations is not None:
        figures.append(Figure(f"{label}: allocations of {name.implementation}", own.allocations,
                              False, 0 if name.implementation == "walk" else None, detail))
    if own.peak_per_input_byte is not None:
        figures.append(Figure(f"{label}: peak heap over input", own.peak_per_input_byte, False, 10,
                              detail + " a vertex"))
        smallest = measurements.get(name._replace(data="1000"))
        if smallest is not None and smallest is not own:
            # Linear growth gives 1, and quadratic growth 10 or 100.
            figures.append(Figure(f"{label}: time a vertex over that of 1000",
                                  own.nanoseconds / smallest.nanoseconds, False, 2))
    return figures


def all_figures(measurements: dict[Name, Measurement]) -> list[Figure]:
    figures = []
    for name, measurement in measurements.items():
        ours = measurements.get(name._replace(implementation="pidflo"))
        alone = own_figures(name, measurements) + portable_figures(name, measurements)
        figures += alone
        if not alone and ours is not None and ours is not measurement:
            figures.append(against_peer(name, ours, measurement))
    if not figures:
        raise Failure("no ratio was measured: a filter must keep both pidflo and a peer")
    return figures


def print_figures(figures: list[Figure]) -> None:
    width = max(len(figure.name) for figure in figures)
    for figure in figures:
        verdict = ""
        if figure.target is not None:
            outcome = "met" if figure.reaches(figure.target) else "MISSED"
            verdict = f"{'>=' if figure.higher_is_better else '<='} {figure.target:<3g} {outcome}"
        print(f"{figure.name:{width}} {figure.value:7.2f}  {verdict:14} {figure.detail}".rstrip())


def load_saved(path: Path) -> dict[str, float]:
    try:
        saved = json.loads(path.read_text())
        if saved["version"] != SAVED_VERSION:
            raise Failure(f"{path} has version {saved['version']}, not {SAVED_VERSION}")
        return {name: float(value) for name, value in saved["figures"].items()}
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise Failure(f"{path} was not written by --save: {error!r}") from error


def regressions(figures: list[Figure], saved: dict[str, float], tolerance: float) -> list[str]:
    """Only figures with a target count. One that was saved must still be measured."""
    measured = {figure.name: figure for figure in figures}
    missing = sorted(saved.keys() - measured.keys())
    if missing or not saved:
        raise Failure("cannot compare: " + (f"not measured: {', '.join(missing)}" if missing
                                            else "the saved result is empty"))
    return [f"{name} went from {value:.2f} to {measured[name].value:.2f}"
            for name, value in saved.items() if not measured[name].reaches(value, tolerance)]


def parse_arguments() -> tuple[argparse.Namespace, list[str]]:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("program", help="the path of pidflo-bench")
    parser.add_argument("--save", type=Path, metavar="FILE",
                        help="store the figures that have a target, unless one has regressed")
    parser.add_argument("--against", type=Path, metavar="FILE",
                        help="fail if a figure is worse than the one stored in FILE")
    parser.add_argument("--tolerance", type=float, default=15, metavar="PERCENT",
                        help="how much worse counts as a regression (default: %(default)s)")
    arguments, options = parser.parse_known_args()
    for option in options:
        if not option.startswith("--benchmark_"):
            parser.error(f"unknown argument {option}")
    if not 0 <= arguments.tolerance < 100:
        parser.error("--tolerance must be at least 0 and less than 100")
    return arguments, options


def main() -> int:
    arguments, options = parse_arguments()
    saved = load_saved(arguments.against) if arguments.against else None
    report = run_benchmarks(arguments.program, options)
    figures = all_figures(fastest_runs(report))
    print(f"CPU path: {report['context']['cpu_path']}")
    print_figures(figures)

    worse = [] if saved is None else regressions(figures, saved, arguments.tolerance / 100)
    for line in worse:
        print(f"regression: {line}", file=sys.stderr)
    if arguments.save and not worse:
        values = {figure.name: figure.value for figure in figures if figure.target is not None}
        arguments.save.write_text(
            json.dumps({"version": SAVED_VERSION, "figures": values}, indent=2) + "\n")
    return 1 if worse else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (Failure, OSError) as failure:
        print(f"ratios.py: {failure}", file=sys.stderr)
        sys.exit(2)
