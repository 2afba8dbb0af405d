"""Writes completion scripts for bash and zsh."""

import re
from shlex import quote

from .help_text import Command, Entry, Program


def function_name(program: Program) -> str:
    return "_" + program.top.name.replace("-", "_")


def names_of(entries: list[Entry]) -> str:
    return quote(" ".join(name for entry in entries for name in entry.names))


def bash_cases(command: Command) -> list[str]:
    """Sets the words to offer. With none, bash offers file names."""
    lines = []
    for option in command.options:
        if option.value:
            pattern = "|".join(f"{command.name},{name}" for name in option.names)
            lines.append(f"{pattern}) words={quote(' '.join(option.choices))} ;;")
    lines.append(f"{command.name},*) [[ $word == -* ]] && words={names_of(command.options)} ;;")
    return lines


def bash_completion(program: Program) -> str:
    top = program.top
    cases = "\n    ".join(line for command in program.commands for line in bash_cases(command))
    return f"""\
{function_name(program)}() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD-1]}} words=
  COMPREPLY=()
  # What follows -- belongs to another program.
  [[ " ${{COMP_WORDS[*]:0:COMP_CWORD}} " == *" -- "* ]] && return
  ((COMP_CWORD == 1)) && words={names_of(top.subcommands + top.options)}
  ((COMP_CWORD > 1)) && case ${{COMP_WORDS[1]}},$previous in
    {cases}
  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o default -F {function_name(program)} {top.name}
"""


def zsh_text(text: str) -> str:
    return re.sub(r"([\\:\[\]])", r"\\\1", text)


def zsh_options(command: Command) -> list[str]:
    specs = []
    for option in command.options:
        action = f"({' '.join(option.choices)})" if option.choices else "_files"
        value = f":{zsh_text(option.value)}:{action}" if option.value else ""
        star = "*" if option.repeats else ""
        specs += [f"{star}{name}[{zsh_text(option.purpose)}]{value}" for name in option.names]
    return specs


def zsh_arguments(specs: list[str]) -> str:
    return " \\\n      ".join(["_arguments -S", *map(quote, specs)])


def zsh_completion(program: Program) -> str:
    top = program.top
    commands = "\n    ".join(
        quote(f"{entry.names[0]}:{entry.purpose}") for entry in top.subcommands)
    cases = "\n  ".join(
        f"{command.name})\n    {zsh_arguments([*zsh_options(command), '*:file:_files'])} ;;"
        for command in program.commands)
    return f"""\
#compdef {top.name}

if ((CURRENT == 2)); then
  local -a subcommands=(
    {commands})
  _describe command subcommands ||
    {zsh_arguments(zsh_options(top))}
  return
fi

shift words
((CURRENT--))
case $words[1] in
  {cases}
esac
"""
