#!/usr/bin/env python3
"""Runs the suite on each product, and rewrites its tables in docs/implementations.md."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
ADAPTERS = ROOT / "conformance" / "adapters"

Json = dict[str, Any]


@dataclass
class Product:
    adapter: list[str]
    confirm: list[str] | None = None


def scripts(name: str, interpreter: list[str], extension: str = "py") -> Product:
    return Product(*([*interpreter, str(ADAPTERS / name / f"{script}.{extension}")]
                     for script in ("adapter", "confirm")))


def beside_kamailio(role: str) -> list[str]:
    return [str(ADAPTERS / "kamailio" / name) for name in ("beside.sh", f"{role}.cfg")]


def lab(role: str) -> list[str]:
    return [*beside_kamailio(role), "pidflo-lab", role, "--product=tcp:127.0.0.1:5060",
            "--serve=127.0.0.1:8080", "--next-hop=tcp:127.0.0.1:5070", "--name=Kamailio",
            "--send-invalid", "--rate=200"]


PYTHON = [sys.executable, "-B"]
PRODUCTS = {
    "pidf-lo": scripts("pidf-lo", ["node"], "js"),
    "tshark": scripts("tshark", PYTHON),
    "lldpd": scripts("lldpd", PYTHON),
    # Debian's python3-scapy serves only Debian's own interpreter.
    "scapy": scripts("scapy", ["/usr/bin/python3", "-B"]),
    "kamailio-relay": Product(lab("relay")),
    "kamailio-router": Product(lab("router"), [*beside_kamailio("router"), *PYTHON,
                                               str(ADAPTERS / "kamailio/confirm.py")]),
    "python": Product(scripts("python", PYTHON).adapter),
}


class Failure(Exception):
    """There is no result that could be published."""


def run_suite(conform: Path, name: str, jobs: int, report: Path) -> Json:
    report.unlink(missing_ok=True)
    # A long timeout keeps a busy machine from being published as a product's fault.
    options = ["--timeout", "60", "--jobs", str(jobs), "--report", str(report)]
    beside_runner = os.environ | {"PATH": f"{conform.absolute().parent}:{os.environ['PATH']}"}
    run = subprocess.run([conform, "run", *options, "--", *PRODUCTS[name].adapter],
                         capture_output=True, text=True, env=beside_runner)
    if not report.exists():
        raise Failure(f"the suite did not run:\n{run.stderr}")
    result: Json = json.loads(report.read_bytes())
    if not result["complete"]:
        raise Failure(f"the run is incomplete: {'; '.join(result['objections'])}")
    return result


def confirmed_faults(name: str) -> list[str]:
    script = PRODUCTS[name].confirm
    if script is None:
        return []
    run = subprocess.run(script, capture_output=True, text=True)
    if run.returncode != 0:
        raise Failure(f"{script[-1]} failed:\n{run.stdout}{run.stderr}")
    return [line.removeprefix("confirmed: ") for line in run.stdout.splitlines()]


def plain(text: str) -> str:
    """Text for a Markdown cell. Code spans stay, and nothing outside them is taken for a tag."""
    parts = " ".join(text.split()).replace("|", "\\|").split("`")
    parts[::2] = [part.replace("<", "&lt;") for part in parts[::2]]
    return "`".join(parts)


def table(heads: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    rule = "|".join("--:" if head == "Cases" else "---" for head in heads)
    lines = [f"| {' | '.join(map(plain, row))} |" for row in (heads, *rows)]
    return "\n".join([lines[0], f"|{rule}|", *lines[1:]])


def verdicts(conform: Path, report: Path) -> str:
    run = subprocess.run([conform, "compare", report], capture_output=True, text=True)
    if run.returncode != 0:
        raise Failure(f"the report cannot be read:\n{run.stderr}")
    # The page explains the cells once, for all products.
    return run.stdout.partition("\n\n")[0]


def causes(report: Json) -> str:
    return table(["Cause", "Harm", "Clause", "Cases", "Example"], (
        [f"{cause['id'].partition('/')[0]}: {cause['title']}", cause["harm"], cause["clause"],
         f"{len(cause['cases']):,}", f"`{cause['example']['case']}`"]
        for cause in report["causes"] if cause["level"] != "interpretation"))


def section(report: Json, profiles: str, faults: list[str]) -> str:
    product, suite = report["implementation"], report["suite"]
    summary = (f"Version {product['version']}, against pidflo {suite['version']} with "
               f"{suite['cases']:,} cases.")
    if product["lacks"]:
        summary += f"\nIt lacks {', '.join(f'`{lack}`' for lack in product['lacks'])}."
    parts = [summary, profiles]
    if report["causes"]:
        parts.append(causes(report))
    if faults:
        parts += ["Confirmed on the product alone:", "\n".join(f"- {plain(f)}" for f in faults)]
    return "\n\n".join(parts)


def split_at_markers(page: str, name: str) -> tuple[str, str]:
    """What comes before and after the product's tables, with the markers."""
    start, end = f"<!-- results of {name} -->\n", f"<!-- end of {name} -->\n"
    before, _, rest = page.partition(start)
    if end not in rest:
        raise Failure(f"the page needs the lines {start.strip()} and {end.strip()}")
    return before + start, rest[rest.index(end):]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("products", nargs="*", metavar="PRODUCT",
                        help=f"any of {', '.join(PRODUCTS)}; by default all")
    parser.add_argument("--conform", type=Path, default=ROOT / "build/bin/pidflo-conform",
                        metavar="PROGRAM", help="the runner; by default that of build/bin")
    parser.add_argument("--page", type=Path, default=ROOT / "docs/implementations.md",
                        metavar="FILE", help="the page to rewrite")
    parser.add_argument("--jobs", type=int, default=2, metavar="N", help="adapters to run at once")
    parser.add_argument("--reports", type=Path, metavar="DIR", help="keep the JSON reports here")
    parser.add_argument("--check", action="store_true",
                        help="write nothing, and exit 1 if a table is out of date")
    arguments = parser.parse_args()
    for name in set(arguments.products) - PRODUCTS.keys():
        parser.error(f"there is no product {name}")
    return arguments


def update(name: str, arguments: argparse.Namespace, reports: Path) -> None:
    page = arguments.page.read_text(encoding="utf-8")
    before, after = split_at_markers(page, name)
    faults = confirmed_faults(name)
    path = reports / f"{name}.json"
    report = run_suite(arguments.conform, name, arguments.jobs, path)
    tables = section(report, verdicts(arguments.conform, path), faults)
    updated = f"{before}\n{tables}\n\n{after}"
    if updated != page and arguments.check:
        raise Failure("its tables are out of date")
    if updated != page:
        arguments.page.write_text(updated, encoding="utf-8")
    print(f"{name}: {'unchanged' if updated == page else 'rewritten'}", flush=True)


def main() -> int:
    arguments = parse_arguments()
    status = 0
    with tempfile.TemporaryDirectory() as scratch:
        # A product that cannot run keeps its old tables, and does not hold up the others.
        for name in arguments.products or PRODUCTS:
            try:
                update(name, arguments, arguments.reports or Path(scratch))
            except (Failure, OSError) as failure:
                print(f"{name}: {failure}", file=sys.stderr)
                status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
