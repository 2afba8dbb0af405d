"""IEEE 754 single precision in exact arithmetic, which is what RFC 7035 §4.5 asks of a writer."""

from decimal import Decimal
from fractions import Fraction
from functools import cache

SIGN = 0x8000_0000
INFINITY = 0x7F80_0000
SMALLEST_NORMAL = 0x0080_0000
FRACTION_BITS = 23
SUBNORMAL_EXPONENT = -149


def value_of(bits: int) -> Fraction:
    """The exact value of a bit pattern. Infinity counts as 2^128, the step after the largest."""
    field, fraction = divmod(bits & ~SIGN, SMALLEST_NORMAL)
    significand = fraction + SMALLEST_NORMAL if field else fraction
    magnitude = significand * Fraction(2) ** (max(field - 1, 0) + SUBNORMAL_EXPONENT)
    return -magnitude if bits & SIGN else magnitude


@cache
def nearest(text: str) -> int:
    """The bit pattern nearest to a decimal, ties to even. Raises OverflowError past the largest."""
    number = Decimal(text)
    magnitude = abs(Fraction(number))
    steps = int(magnitude / value_of(1))
    binade = max(steps.bit_length() - FRACTION_BITS - 1, 0)
    # A significand that rounds up to 2^24 carries into the exponent field, as it should.
    bits: int = (binade << FRACTION_BITS) + round(magnitude / value_of(1) / 2**binade)
    if bits >= INFINITY:
        raise OverflowError(f"{text} is too large for binary32")
    return bits | SIGN if number.is_signed() else bits


def midpoint_above(bits: int) -> Fraction:
    """The tie between a bit pattern and the next one away from zero."""
    return (value_of(bits) + value_of(bits + 1)) / 2


def decimal_text(value: Fraction) -> str:
    """Every digit of a value whose denominator has no prime factor but 2 and 5."""
    places = next(n for n in range(value.denominator.bit_length())
                  if 10**n % value.denominator == 0)
    return format(Decimal(f"{value * 10**places}e-{places}"), "f")
