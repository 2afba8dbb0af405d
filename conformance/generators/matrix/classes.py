"""The classes of each value type: the signs, magnitudes, lengths and characters that it allows."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

CORE, COMPLETE, SAFETY = "core", "complete", "safety"


@dataclass(frozen=True)
class ValueClass:
    name: str
    title: str
    tier: str
    value: Callable[[str], Any]
    """From a field's name, so that neighbours differ and none can stand in for another."""
    builds_on: tuple[str, ...] = ()
    """The plainer classes that it includes: those of its own type, and else those of text."""
    is_plain_negative: bool = False
    is_valid: bool = True


ValueType = tuple[ValueClass, ...]


def _classes(tier: str, *rows: tuple[str, str, Any]) -> ValueType:
    def constant(value: Any) -> Callable[[str], Any]:
        return lambda name: value.replace("{}", name) if isinstance(value, str) else value
    return tuple(ValueClass(name, title, tier, constant(value)) for name, title, value in rows)


def _built(type_: ValueType, **plainer: str) -> ValueType:
    """Says what some classes build on. An underscore in a key stands for a hyphen."""
    return tuple(replace(each, builds_on=(
        *each.builds_on, *plainer.get(each.name.replace("-", "_"), "").split())) for each in type_)


def _enumeration(*values: Any) -> ValueType:
    return _classes(CORE, *((str(value).lower().replace("_", "-"), f"of {value}", value)
                            for value in values))


def _sized(size: int, start: str = "{}-", filler: str = "abcdefghi",
           builds_on: str = "") -> ValueClass:
    """Exactly `size` bytes, with a last one that shows if the value is cut."""
    def value(name: str) -> str:
        text = (start.replace("{}", name) + filler * size).encode()[:size - 1]
        return text.decode(errors="ignore").encode().ljust(size - 1, b"-").decode() + "Z"
    kind = "bytes" if filler.isascii() else "wide-bytes"
    title = f"of {size} bytes{'' if filler.isascii() else ' in wide characters'}"
    return ValueClass(f"{size}-{kind}", title, COMPLETE, value, (*builds_on.split(),))


def _sizes(start: str = "{}-") -> ValueType:
    """Each side of a signed and of an unsigned byte of length, and what no TLV holds."""
    return (_sized(127, start, builds_on="100-bytes"),
            *(_sized(size, start, builds_on=f"{shorter}-bytes")
              for shorter, size in pairwise((127, 128, 255, 256, 1000))))


def _number_of(name: str) -> int:
    return int.from_bytes(name.encode(), "big") % 997


# Those that products treat specially, each with a name and a noun.
CHARACTERS = {
    "<": ("less-than", "<"), ">": ("greater-than", ">"), '"': ("quote", "a double quote"),
    "\\": ("backslash", "a backslash"), "%": ("percent-sign", "a percent sign"),
    ",": ("comma", "a comma"), ";": ("semicolon", "a semicolon"), ":": ("colon", "a colon"),
    "/": ("slash", "a slash"), "#": ("number-sign", "#"), "+": ("plus-sign", "a plus sign"),
    "=": ("equals-sign", "="), "$": ("dollar-sign", "$"), "|": ("bar", "|"),
    "-": ("hyphen", "a hyphen"), ".": ("dot", "a full stop")}

TEXT = _built((
    *_classes(
        CORE,
        ("words", "in several words", "Old {} Lane"),
        ("ampersand", "with an ampersand", "A&B {}"),
        ("apostrophe", "with an apostrophe", "O'Hare {}"),
        ("latin", "with two-byte characters", "Süß-Çø {}"),
        ("cjk", "with three-byte characters", "東京都{}")),
    ValueClass("leading-zeros", "of digits with leading zeros", CORE,
               lambda name: f"00{_number_of(name)}"),
    ValueClass("like-a-number", "that looks like a number", COMPLETE,
               lambda name: f"+{_number_of(name)}.50e1"),
    ValueClass("one-character", "of one character", COMPLETE,
               lambda name: chr(ord("A") + _number_of(name) % 26)),
    *_classes(
        COMPLETE,
        ("zero", "that is the digit 0", "0"),
        ("range", "that only starts like a number", "12-14 1/2 {}"),
        ("like-null", "that looks like a keyword", "null"),
        ("markup", "that looks like markup", "<{}>]]>"),
        ("escapes", "with each character that XML escapes", "{}&<>\"'é𠮷"),
        ("like-an-escape", "that looks like an escape", r"&amp;&lt;&quot;&#65;%41\n{}"),
        ("punctuation", "with ASCII punctuation", "{}!#$%s()*+,./:;=?@[\\]^_`{|}~"),
        ("mixed-case", "in mixed case", "mcDONALD {}"),
        ("astral", "with a four-byte character", "𠮷{}🏥"),
        ("combining", "that is not normalised", "e\u0301\u212b\ufb01{}"),
        ("right-to-left", "from right to left", "شارع\u200f{}"),
        ("unicode-spaces", "with spaces that XML keeps", "\u3000{}\u00a0\u00a0\u2028\u0085\u00a0"),
        ("last-byte-a0", "whose last byte is a space in Latin-1", "{} Città")),
    *_sizes(),
    _sized(250, builds_on="128-bytes"),  # The longest value in LLDP-MED.
    *(_sized(size, filler="é東𠮷", builds_on=f"{size}-bytes astral") for size in (250, 255, 256)),
),
    cjk="latin", astral="cjk", combining="cjk", right_to_left="cjk", unicode_spaces="cjk",
    last_byte_a0="latin", like_a_number="plus-sign dot", range="hyphen slash",
    markup="less-than greater-than", escapes="ampersand apostrophe markup quote astral",
    like_an_escape="ampersand semicolon number-sign percent-sign backslash",
    punctuation="backslash percent-sign comma semicolon colon slash number-sign plus-sign "
                "equals-sign dollar-sign bar dot")
PLACE_TYPE = _enumeration("office", "place-of-worship")
COUNTRY = _enumeration("AD", "DE", "GB", "NO", "US", "ZW")
METHOD = _enumeration("GPS", "A-GPS", "Manual", "DHCP", "Triangulation", "Cell", "802.11",
                      "Wiremap", "Device-Assisted_A-GPS")
BOOLEAN = _enumeration(True, False)
HOLDER = _enumeration("tuple", "device", "person")
PDF = _enumeration("normal", "rectangular", "unknown")
WHAT = _enumeration(0, 1, 2)
ELIN = _classes(CORE, ("ten-digits", "of ten digits", "5551234567"),
                ("leading-zeros", "with leading zeros", "0049301234567")
                ) + _classes(COMPLETE, ("25-digits", "of 25 digits", "9876543210" * 2 + "12345"))

LANGUAGE = _built(_classes(
    CORE, ("primary", "of two letters", "de"), ("region", "with a region", "pt-BR"),
) + _classes(
    COMPLETE,
    ("three-letters", "of three letters", "gsw"),
    ("numeric-region", "with a numeric region", "es-419"),
    ("script", "with a script", "ja-Kana"),
    ("script-and-region", "with a script and a region", "zh-Hant-TW"),
    ("variant", "with a variant", "de-CH-1901"),
    ("latin-script", "with the default script and a region", "sr-Latn-RS"),
    ("capitals", "in capitals", "FR-ca"),
    ("private", "of 35 characters", "en-GB-oxendict-x-dispatch-centre-01")),
    script_and_region="script region", latin_script="script-and-region", variant="region",
    numeric_region="region", capitals="region", private="variant")

XML_NAME = _built(_classes(CORE, ("letters", "of letters and digits", "gate7")) + _classes(
    COMPLETE,
    ("one-letter", "of one letter", "x"),
    ("mixed-case", "in mixed case", "PoleNumber"),
    ("punctuation", "with punctuation", "_a-b.c_d"),
    ("latin", "with a two-byte character", "tür"),
) + (_sized(128, "n"),), latin="latin")


def _uris(start: str) -> ValueType:
    return _built(_classes(
        CORE, ("plain", "without a query", f"{start}/a"),
        ("query", "with & in a query", f"{start}/a?b=1&c=2"),
    ) + _classes(
        COMPLETE,
        ("percent", "with percent escapes", f"{start}/a%20b%2Fc+d"),
        ("fragment", "with a fragment", f"{start}/a#b"),
        ("escapes", "with punctuation", f"{start}/o'b;c=(d),e*f!$~&g"),
        ("mixed-case", "in mixed case", f"{start}/FloorPlan"),
        ("like-an-escape", "that looks like an escape", f"{start}/a?b&amp;c"),
        ("latin", "beyond ASCII", f"{start}/bürö"),
    ) + _sizes(f"{start}/"), query="ampersand", escapes="query apostrophe",
        like_an_escape="query", latin="latin")


# Unlike an xs:anyURI, a namespace name is a URI, and so ASCII (Namespaces in XML 1.0 §2.1).
NAMESPACE = (*(replace(each, is_valid=each.name != "latin")
               for each in _uris("http://example.com")), *_classes(
    CORE, ("registered", "of RFC 6848", "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext")))
URL = _uris("https://example.com") + _classes(
    COMPLETE, ("port", "with a port", "https://example.com:8443/a"),
    ("ipv6", "with an IPv6 address", "https://[2001:db8::1]/a"))
ENTITY = _built(_classes(
    CORE, ("pres", "with the scheme pres", "pres:alice@example.com"),
    ("sip", "with the scheme sip", "sip:+15551234567@example.com;user=phone"),
) + _classes(
    COMPLETE,
    ("escapes", "with an apostrophe and an ampersand", "pres:O'Neil&Co@example.com"),
    ("percent", "with a percent escape", "pres:a%20b@example.com"),
) + _sizes("pres:a@"), escapes="ampersand apostrophe")
DEVICE_ID = _built(_classes(
    CORE, ("mac", "as a MAC address", "mac:00A0C914C829"),
    ("uuid", "as a UUID", "urn:uuid:f81d4fae-7dec-11d0-a765-00a0c91e6bf6"),
) + _classes(COMPLETE, ("escapes", "with an ampersand", "urn:example:a&b'c")),
    escapes="ampersand apostrophe")
MEDIA_TYPE = _built(_classes(
    CORE, ("plain", "of a picture", "image/jpeg"), ("suffix", "with a suffix", "image/svg+xml"),
) + _classes(
    COMPLETE,
    ("vendor", "of a vendor", "application/vnd.google-earth.kml+xml"),
    ("default", "that is the default", "application/octet-stream"),
    ("parameter", "with a parameter", "image/vnd.dxf;format=ascii"),
    # In capitals, since libxml2 takes no small letters there with the published pattern.
    ("escapes", "with a quoted parameter", 'model/x3d+xml;profile="A&B <C> D\'E"'),
) + _sizes("image/x."), escapes="parameter ampersand less-than quote apostrophe")


def _times(year: int) -> ValueType:
    return _built(_classes(
        CORE,
        ("utc", "in UTC", f"{year}-11-23T14:57:29Z"),
        ("east", "east of Greenwich", f"{year}-11-23T14:57:29+10:00"),
        ("west", "west of Greenwich", f"{year}-11-23T14:57:29-05:00"),
        ("milliseconds", "with milliseconds", f"{year}-11-23T14:57:29.125Z"),
    ) + _classes(
        COMPLETE,
        ("half-hour-east", "in a zone with minutes", f"{year}-07-04T03:08:09+05:45"),
        ("half-hour-west", "in a western zone with minutes", f"{year}-07-04T03:08:09-03:30"),
        ("just-west", "less than an hour west", f"{year}-07-04T03:08:09-00:30"),
        ("zone-zero", "in the zone +00:00", f"{year}-07-04T03:08:09+00:00"),
        ("last-zone", "in another year than UTC", f"{year}-01-01T00:00:00+14:00"),
        ("last-second", "at the end of a year", f"{year}-12-31T23:59:59-12:00"),
        ("noon", "just after noon", f"{year}-08-09T12:08:09Z"),
        ("leap-day", "on a leap day", f"{year}-02-29T00:30:00Z"),
        ("tenths", "with tenths of a second and a zone", f"{year}-11-23T14:57:29.5-08:00"),
        ("hundredths", "with a zero after the point", f"{year}-11-23T14:57:29.050Z"),
        ("midnight", "at midnight", f"{year}-03-01T00:00:00Z"),
        ("nanoseconds", "with nanoseconds", f"{year}-11-23T14:57:29.123456789Z")),
        half_hour_east="east", half_hour_west="west half-hour-east", just_west="half-hour-west",
        last_zone="east", last_second="west", tenths="west milliseconds",
        hundredths="milliseconds", nanoseconds="milliseconds")


TIMESTAMP = _times(2024) + _classes(
    COMPLETE, ("last-century", "before 2000", "1999-12-31T23:59:59Z"),
    ("after-2038", "beyond 31 bits of seconds", "2038-01-19T03:14:08Z"))
# A recipient must discard a location that has expired (RFC 4119 §2.2.2), so these lie far ahead.
EXPIRY = _times(2096) + _classes(
    COMPLETE, ("last-year", "in the year 9999", "9999-12-30T23:59:59Z"))


_NUMBER_TITLES = {
    "just-below-zero": "between -1 and 0", "just-above-zero": "between 0 and 1",
    "below-one": "between 0 and 1", "whole": "without a fraction", "tiny": "close to 0",
    "zeros-in-fraction": "with zeros after its point", "nine-decimals": "with nine decimals",
    "every-digit": "with 17 digits", "carry": "that rounds up to a whole number"}


def _numbers(core: dict[str, float], complete: dict[str, float]) -> ValueType:
    """Each negative class builds on the first."""
    negative = next((name for name, value in (core | complete).items() if value < 0), "")

    def of(name: str, value: float, tier: str) -> ValueClass:
        title = f"{_NUMBER_TITLES[name]} ({value})" if name in _NUMBER_TITLES else f"of {value}"
        return ValueClass(name, title, tier, lambda _: value,
                          (negative,) if value < 0 and name != negative else (), name == negative)

    tiers = ((CORE, core), (COMPLETE, complete))
    return _built(tuple(of(*row, tier) for tier, values in tiers for row in values.items()),
                  tiny="just-above-zero", every_digit="nine-decimals", north_pole="polar",
                  huge="beyond-16-bits", reflex="obtuse")


# Many languages print a `tiny` or a `huge` number with an exponent.
_NEAR_ZERO = {"zero": 0, "just-below-zero": -0.4375, "just-above-zero": 0.0625, "tiny": 3e-07}

LATITUDE = _numbers(
    {"north": 64.146582, "south": -54.801912, "whole": 52},
    {**_NEAR_ZERO, "zeros-in-fraction": -12.003405, "carry": 40.99999999,
     "nine-decimals": -37.818274936, "every-digit": 48.856614000000015,
     "polar": 85.051129, "north-pole": 90, "south-pole": -90})
LONGITUDE = _numbers(
    {"east": 13.377704, "west": -58.381559, "far-east": 174.763332, "far-west": -149.900284,
     "whole": -96},
    {**_NEAR_ZERO, "zeros-in-fraction": 103.000507, "carry": -127.99999999,
     "nine-decimals": 144.967061358, "every-digit": -122.41941550000001,
     "antimeridian-east": 180, "antimeridian-west": -180})
ALTITUDE = _numbers(
    {"above": 8848.86, "below": -430.5, "whole": 120},
    {**_NEAR_ZERO, "millimetres": -12.347, "beyond-16-bits": 408000.25})
COORDINATE = _numbers(
    {"positive": 312.5, "negative": -47.1, "whole": 200},
    {**_NEAR_ZERO, "seven-digits": -1234.567, "beyond-16-bits": 98765.25, "huge": 1.25e+07})
_LENGTHS = ({"metres": 7.5, "kilometres": 3594.2, "whole": 250},
            {"below-one": 0.35, "millimetres": 17.003, "beyond-16-bits": 98765.25})
HEIGHT = _numbers(*_LENGTHS)
LENGTH = HEIGHT + _numbers({}, {"zero": 0})
_ANGLES = ({"acute": 28.5, "obtuse": 143.2, "reflex": 301.7, "right": 90},
           {"below-one": 0.25, "straight": 180, "nearly-a-turn": 359.9, "thousandths": 71.003})
OPENING = _numbers(*_ANGLES) + _numbers({}, {"whole-turn": 360})
BEARING = _numbers(*_ANGLES) + _numbers({}, {"zero": 0, "negative": -36.5})
ELEVATION = _numbers({"up": 12.5, "down": -7.25}, {"zero": 0, "zenith": 90, "nadir": -90})
SPEED = _numbers({"walking": 1.4, "driving": 33}, {"zero": 0, "below-one": 0.05, "flying": 271.25})
PERCENT = _numbers({"whole": 68, "fraction": 99.7, "default": 95},
                   {"below-one": 0.5, "one": 1, "nearly-certain": 99.999})
SCALE = _numbers({"positive": 41.5, "negative": -2.9},
                 {"one": 1, "below-one": 0.004, "beyond-16-bits": 98765.25})
