#!/usr/bin/env python3
"""Writes a capture, then times `pidflo check` and tshark on it, turn about.

Exits with 1 if pidflo is slower than tshark or needs 100 MB, and with 2 if a program fails or does
not find every location.
"""

import argparse
import re
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from traffic import write_capture

MEGABYTE = 10**6
MEMORY_TARGET = 100 * MEGABYTE


class Failure(Exception):
    """Something that makes the measurement worthless."""


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    output: str


def measure(command: list[str], scratch: Path) -> Run:
    # A child of this script would count the script's own memory in its peak; one of time does not.
    peak = scratch / "peak"
    started = time.perf_counter()
    result = subprocess.run(["time", "--format=%M", f"--output={peak}", *command],
                            capture_output=True, text=True)
    seconds = time.perf_counter() - started
    if result.returncode != 0:
        raise Failure(f"{command[0]} failed:\n{result.stdout[-2000:]}{result.stderr[-2000:]}")
    return Run(seconds, int(peak.read_text()) * 1024, result.stdout + result.stderr)


def locations_found(program: str, output: str) -> int:
    if program == "tshark":
        return output.count("Request: INVITE")
    summary = re.search(r"(\d+) location object", output.strip().rpartition("\n")[2])
    return int(summary[1]) if summary else 0


def compare(pidflo: str, capture: Path, calls: int, repeats: int, scratch: Path) -> bool:
    commands = {"pidflo": [pidflo, "check", str(capture)],
                "tshark": ["tshark", "-n", "-r", str(capture), "-Y", "sip.Geolocation"]}
    runs: dict[str, list[Run]] = {program: [] for program in commands}
    for _ in range(repeats):
        for program, command in commands.items():
            run = measure(command, scratch)
            if (found := locations_found(program, run.output)) != calls:
                raise Failure(f"{program} found {found} of {calls} locations")
            runs[program].append(run)

    seconds = {name: statistics.median(run.seconds for run in runs[name]) for name in runs}
    peak = {name: max(run.peak_bytes for run in runs[name]) for name in runs}
    for name in runs:
        print(f"{name}  {seconds[name]:8.2f} s  {peak[name] / MEGABYTE:7.1f} MB at peak")
    print(f"tshark takes {seconds['tshark'] / seconds['pidflo']:.1f} times as long")
    return seconds["pidflo"] < seconds["tshark"] and peak["pidflo"] < MEMORY_TARGET


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--megabytes", type=float, default=1000, help="default: %(default)s")
    parser.add_argument("--repeats", type=int, default=3, help="default: %(default)s")
    parser.add_argument("--pidflo", default=str(Path(__file__).parents[2] / "build/bin/pidflo"))
    parser.add_argument("--keep", type=Path, metavar="FILE", help="keep the capture in this file")
    options = parser.parse_args()
    if options.megabytes < 1 or options.repeats < 1:
        parser.error("--megabytes and --repeats start at 1")
    for program in (options.pidflo, "tshark", "time"):
        if shutil.which(program) is None:
            parser.error(f"{program} is not there")

    with tempfile.TemporaryDirectory() as folder:
        capture: Path = options.keep or Path(folder, "calls.pcap")
        with capture.open("wb") as file:
            calls = write_capture(file, int(options.megabytes * MEGABYTE))
        print(f"{capture.stat().st_size / MEGABYTE:.0f} MB, {calls} calls", flush=True)
        return 0 if compare(options.pidflo, capture, calls, options.repeats, Path(folder)) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (Failure, OSError) as failure:
        print(failure, file=sys.stderr)
        sys.exit(2)
