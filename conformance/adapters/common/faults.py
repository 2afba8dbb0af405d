"""The output of a confirm script."""

import sys
from typing import NoReturn


def report(faults: dict[str, bool]) -> NoReturn:
    """Prints whether each fault showed, and exits 1 if one did not."""
    for fault, is_present in faults.items():
        print(f"{'confirmed' if is_present else 'not found'}: {fault}")
    sys.exit(0 if all(faults.values()) else 1)
