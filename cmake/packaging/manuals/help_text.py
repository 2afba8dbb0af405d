"""Reads what a CLI11 program says about itself."""

import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

# CLI11 starts a description in this column, on the next line if the option is too long.
COLUMN = 30


@dataclass(frozen=True)
class Entry:
    """An option, a positional argument or a subcommand."""

    names: list[str]
    value: str  # Such as FILE; empty for a flag.
    choices: list[str]
    required: bool
    repeats: bool
    purpose: str


@dataclass
class Command:
    name: str
    purpose: str = ""
    usage: str = ""
    footer: list[str] = field(default_factory=list)
    options: list[Entry] = field(default_factory=list)
    positionals: list[Entry] = field(default_factory=list)
    subcommands: list[Entry] = field(default_factory=list)


@dataclass(frozen=True)
class Program:
    version: str
    top: Command
    commands: list[Command]


def parse_entry(syntax: str, purpose: str) -> Entry:
    """Takes syntax such as "--to TEXT:{xml,json} REQUIRED" or "--name TEXT Needs: --command"."""
    names, *words = re.split(r" (?:Needs:|Excludes:|\(Env:)", syntax)[0].split()
    kind = next((word for word in words if word not in ("REQUIRED", "...")), "")
    choices = re.search(r":\{(.*?)\}", kind)
    return Entry(
        names=names.split(","),
        value=re.sub(r"^(TEXT|U?INT|FLOAT|N)[:=].*|:\{.*", r"\1", kind),
        choices=choices[1].split(",") if choices else [],
        required="REQUIRED" in words,
        repeats="..." in words,
        purpose=" ".join(purpose.split()),
    )


def parse_entries(section: str) -> list[Entry]:
    entries = []
    for line, more in re.findall(r"^  (\S.*)((?:\n {3,}.*)*)", section, re.MULTILINE):
        # An option that is too long for its column may still have a blank there.
        gap = line[COLUMN - 4:COLUMN - 2]
        split = COLUMN - 2 if gap == "  " or (gap.endswith(" ") and not more) else len(line)
        entries.append(parse_entry(line[:split], line[split:] + more))
    return entries


def parse_help(name: str, text: str) -> Command:
    purpose, found, rest = text.partition("Usage: ")
    if not found:
        raise ValueError(f"the help of {name} has no usage line")
    usage, _, rest = rest.partition("\n")
    command = Command(name, " ".join(purpose.split()), re.sub(r"^\S*/", "", usage))
    for section in filter(None, (part.strip("\n") for part in rest.split("\n\n"))):
        title = section.partition("\n")[0]
        if title == "Positionals:":
            command.positionals += parse_entries(section)
        elif title == "Subcommands:":
            command.subcommands += parse_entries(section)
        elif re.match(r".*:\n  -", section):
            command.options += parse_entries(section)
        else:
            command.footer.append(section)
    if not command.options:
        raise ValueError(f"the help of {name} lists no options, not even --help")
    return command


def read_program(path: Path) -> Program:
    def ask(*arguments: str) -> str:
        return subprocess.check_output([path, *arguments], encoding="utf-8")

    top = parse_help(path.name, ask("--help"))
    names = [entry.names[0] for entry in top.subcommands]
    commands = [parse_help(name, ask(name, "--help")) for name in names]
    return Program(ask("--version").split()[-1], top, commands)
