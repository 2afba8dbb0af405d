"""usage: python3 -m manuals PROGRAM FOLDER"""

import sys
from pathlib import Path

from .completion import bash_completion, zsh_completion
from .help_text import read_program
from .manual_page import manual_page


def main(program_path: Path, folder: Path) -> None:
    program = read_program(program_path)
    writers = {"1": manual_page, "bash": bash_completion, "zsh": zsh_completion}
    for suffix, write in writers.items():
        (folder / f"{program.top.name}.{suffix}").write_text(write(program), encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
