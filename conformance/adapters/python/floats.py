"""Between the text of an xs:double and big-endian single precision (RFC 7035 §4.5)."""

import math
import re
import struct
from decimal import Decimal

from registry import Rejected

NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,9})?")
OVERFLOW = 2**128 - 2**103


def parse(text: str) -> list[Decimal]:
    if not all(map(NUMBER.fullmatch, text.split())):
        raise Rejected(f"{text.strip()!r} is not a list of finite numbers")
    return [Decimal(word) for word in text.split()]


def pack(numbers: list[Decimal]) -> bytes:
    if any(number.copy_abs() >= OVERFLOW for number in numbers):
        raise Rejected("a number is too large for single precision")
    return b"".join(struct.pack(">f", _rounded_to_odd(number)) for number in numbers)


def unpack(data: bytes) -> list[str]:
    """Nine digits tell any two single-precision numbers apart."""
    if len(data) % 4:
        raise Rejected(f"{len(data)} bytes are not a list of numbers")
    numbers = [number for (number,) in struct.iter_unpack(">f", data)]
    if not all(map(math.isfinite, numbers)):
        raise Rejected("a number is not finite")
    return [f"{number:.9g}" for number in numbers]


def _rounded_to_odd(number: Decimal) -> float:
    """The nearest double may be a false tie between two floats. A double that is odd never is."""
    double = float(number)
    if number == double or struct.pack(">d", double)[-1] % 2:
        return double
    return math.nextafter(double, math.inf if number > double else -math.inf)
