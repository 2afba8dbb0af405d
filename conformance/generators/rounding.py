"""Numbers whose nearest binary32 is easily missed, and binary32 values that are easily misread."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from . import pidf, tlv
from .binary32 import (FRACTION_BITS, INFINITY, SIGN, SMALLEST_NORMAL, decimal_text,
                       midpoint_above, nearest, value_of)
from .change import Change
from .model import OFFSET, Json, Path, at, replaced
from .seed import Seed, binary, xml
from .streams import encodings

CLAUSE = "RFC 7035 §4.5"
CARRIER = "draft05/4.9.1-point-2d"
X: Path = (*OFFSET, "position", 0)
LARGEST = INFINITY - 1
BIAS = 127

# Too small a share of a value for a double to notice.
HAIR = Fraction(1, 10**20)
EXPONENTS = (-20, -10, *range(-4, 17), 20, 23, 24, 30)
TEXTS = {
    "short-trap": ("Seven digits that round wrongly by way of a double", "7.038531e-26"),
    "integer-tie": ("The first integer that binary32 lacks", "16777217"),
    "integer-trap": ("Just above the first integer that binary32 lacks", "16777217.0000000001"),
    "tenth": ("A tenth rounds up, not towards zero", "0.1"),
    "carry": ("Rounding carries into the exponent", "1.99999999"),
    "negative-zero": ("Negative zero", "-0.0"),
    "underflow": ("Too small even for a subnormal", "1e-60"),
    "smallest-normal": ("The smallest normal number", "1.17549435e-38"),
    "largest": ("The largest number", "3.4028235e38"),
    "below-overflow": ("The last integer to round down to the largest number",
                       decimal_text(midpoint_above(LARGEST) - 1)),
}
SUBNORMALS = {"smallest": 1, "middle": 0x0012_3456, "largest": SMALLEST_NORMAL - 1}
OVERFLOWS = {"tie": decimal_text(midpoint_above(LARGEST)), "positive": "1e39", "negative": "-1e39"}


def vectors(seed: Seed) -> Iterator[Json]:
    if seed.id == CARRIER:
        seed = seed.only("relative")
        yield from _texts(seed)
        yield from _extremes(seed)
        yield from _bit_patterns(seed)
    elif "relative" in seed.location and "civic" in seed.location:
        yield from _every_field(seed.only("relative"))


def _written(seed: Seed, name: str, title: str, path: Path, text: str) -> Json:
    exact = replaced(seed.meaning, path, text)
    return seed.vector(name, title, CLAUSE, xml(pidf.tree(exact)),
                       Change("rounding", f"the number {text}", field=path),
                       meaning=replaced(seed.meaning, path, float(text)),
                       encodings=encodings(exact), to=list(tlv.DIALECTS), meets=["float-nearest"],
                       tier="complete")


def _around_ties(even: int) -> Iterator[tuple[str, str, Fraction]]:
    down, up = midpoint_above(even), midpoint_above(even + 1)
    yield "tie-down", "A tie rounds down to even", down
    yield "tie-up", "A tie rounds up to even", up
    yield "above-tie", "A hair above a tie, which a double turns into the tie", down * (1 + HAIR)
    yield "below-tie", "A hair below a tie, which a double turns into the tie", up * (1 - HAIR)


def _in_binade(exponent: int) -> tuple[str, int]:
    """A name, and an even pattern near 1.3 times the power of two, negative for odd powers."""
    sign = SIGN if exponent % 2 else 0
    name = f"binade-{exponent}" if exponent >= 0 else f"binade-minus-{-exponent}"
    return name, sign | (exponent + BIAS) << FRACTION_BITS | 0x26_6666


def _texts(seed: Seed) -> Iterator[Json]:
    for name, (title, text) in TEXTS.items():
        yield _written(seed, name, title, X, text)
    for binade, even in map(_in_binade, EXPONENTS):
        for name, title, value in _around_ties(even):
            yield _written(seed, f"{binade}/{name}", title, X, decimal_text(value))


def _every_field(seed: Seed) -> Iterator[Json]:
    """A writer may have a path of its own for each field, so each gets a double-rounding trap."""
    for site in seed.sites:
        if site.type.builtin == "double" and site.node.name != "gml:posList":
            path = site.node.source
            path += (0,) if isinstance(at(seed.meaning, path), list) else ()
            even = nearest(str(at(seed.meaning, path))) & ~1
            if even >= SMALLEST_NORMAL:
                yield _written(seed, f"{site.name}/above-tie",
                               f"{site.node.local_name} a hair above a tie", path,
                               decimal_text(midpoint_above(even) * (1 + HAIR)))


def _extremes(seed: Seed) -> Iterator[Json]:
    zeroed = encodings(replaced(seed.meaning, X, 0))["tlv-draft05"]
    for name, bits in SUBNORMALS.items():
        vector = _written(seed, f"subnormal-{name}", f"The {name} subnormal", X,
                          repr(float(value_of(bits))))
        # Draft -05 §7 lets a writer clear these bits, to close a covert channel.
        vector["encodings"]["tlv-draft05"] += zeroed
        yield vector
    for name, text in OVERFLOWS.items():
        yield seed.vector(f"overflow-{name}", f"{text} has no binary32 but infinity", CLAUSE,
                          xml(pidf.tree(replaced(seed.meaning, X, text))),
                          Change("float-overflow", "a number beyond the range of binary32"),
                          expect="reject", to=list(tlv.DIALECTS))


def _bit_patterns(seed: Seed) -> Iterator[Json]:
    patterns = {"negative-zero": SIGN, "smallest-normal": SMALLEST_NORMAL, "largest": LARGEST}
    patterns |= {f"subnormal-{name}": bits for name, bits in SUBNORMALS.items()}
    for binade, even in map(_in_binade, EXPONENTS):
        power = even >> FRACTION_BITS << FRACTION_BITS
        patterns |= {f"{binade}/many-digits": even + 1, f"{binade}/below-power": power - 1}
    for dialect in tlv.DIALECTS:
        reference, point = tlv.stream(seed.meaning, dialect)
        for name, bits in patterns.items():
            changed = replace(point, value=bits.to_bytes(4, "big") + point.value[4:])
            may_be_cleared = dialect == "tlv-draft05" and name.startswith("subnormal")
            yield seed.vector(f"{dialect}/{name}", f"Every bit of {bits:08x} is read", CLAUSE,
                              binary(dialect, tlv.joined([reference, changed])),
                              Change("bits", f"the float {bits:08x}", field=X),
                              meaning=replaced(seed.meaning, X, float(value_of(bits))),
                              level="interpretation" if may_be_cleared else "must",
                              tier="complete")
