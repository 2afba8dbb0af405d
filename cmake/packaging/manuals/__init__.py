"""Makes a manual page and shell completion from the --help of a CLI11 program."""
