"""Writes a manual page in man(7) markup."""

from .help_text import Command, Entry, Program

PROGRAMS = ["pidflo", "pidflo-conform"]


def escaped(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-")
    return "\n".join(r"\&" + line if line[:1] in (".", "'") else line for line in text.split("\n"))


def entry_lines(entry: Entry) -> list[str]:
    heading = ", ".join(rf"\fB{escaped(name)}\fR" for name in entry.names)
    if entry.value and entry.names[0].startswith("-"):
        heading += rf" \fI{escaped(entry.value)}\fR"
    sentences = [entry.purpose.rstrip(".") + "."] if entry.purpose else []
    if entry.choices:
        sentences.append(f"One of: {', '.join(entry.choices)}.")
    if entry.required:
        sentences.append("Required.")
    if entry.repeats:
        sentences.append("May be repeated.")
    return [".TP", heading, *map(escaped, sentences)]


def footer_lines(command: Command) -> list[str]:
    return [line for text in command.footer for line in (".PP", escaped(text))]


def command_lines(command: Command) -> list[str]:
    lines = [f'.SS "{escaped(command.usage)}"', escaped(command.purpose.rstrip(".") + ".")]
    for entry in command.positionals + command.options:
        if "--help" not in entry.names:
            lines += entry_lines(entry)
    return lines


def manual_page(program: Program) -> str:
    top = program.top
    summary = top.purpose[:1].lower() + top.purpose[1:].rstrip(".")
    lines = [f'.TH {escaped(top.name.upper())} 1 "" "pidflo {program.version}" "User Commands"',
             ".nh", ".ad l", ".SH NAME", escaped(f"{top.name} - {summary}"), ".SH SYNOPSIS"]
    lines.append("\n.br\n".join(escaped(command.usage) for command in program.commands))
    lines += [".SH DESCRIPTION", escaped(top.purpose), *footer_lines(top), ".SH OPTIONS"]
    for entry in top.options:
        lines += entry_lines(entry)
    lines.append(".SH COMMANDS")
    for command in program.commands:
        lines += command_lines(command)
        # CLI11 repeats the program's footer under each command that has none of its own.
        if command.footer != top.footer:
            lines += footer_lines(command)
    lines.append('.SH "SEE ALSO"')
    lines += [f".BR {escaped(name)} (1)" for name in PROGRAMS if name != top.name]
    return "\n".join(lines) + "\n"
