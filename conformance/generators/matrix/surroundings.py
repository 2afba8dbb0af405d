"""What is no part of a location or its markup: the end of a buffer, and the locale."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from .. import markup, pidf
from ..change import Change
from ..model import Json, replaced
from .classes import COMPLETE, CORE
from .composition import OPTIONAL
from .fields import ADDRESS, BASES, MAP, SHAPE
from .samples import Sample, ordinary

# Powers of two, and the pieces in which libxml2 and Python's SAX reader take their input.
BUFFERS = (1024, 2048, 4000, 4096, 8192, 16384, 32768, 65516, 65536)
LOCALES = {"german": "de_DE.UTF-8", "turkish": "tr_TR.UTF-8"}


def _straddling(size: int, part: str, kept: int, meaning: Json) -> Json:
    """The first `size` bytes end `kept` bytes into the part. One less also cuts it."""
    text = markup.document(pidf.tree(meaning))
    padding = size - kept - text.encode().index(part.encode())
    lines = ("\n" + " " * 63) * (padding // 64) + " " * (padding % 64)
    return {"format": "xml", "text": text.replace("<tuple ", lines + "<tuple ", 1)}


def _buffers() -> Iterator[Sample]:
    address = ordinary(BASES["address"])

    def road(text: str) -> Json:
        return replaced(address.meaning, (*ADDRESS, "RD"), text)

    rows = [("text", "a civic value", address, address.meaning, "Macquarie", 4, ()),
            ("character", "a character", address, road("東京都"), "京", 2, ("text/cjk",)),
            ("entity", "an entity", address, road("A&B"), "&amp;", 3, ("text/ampersand",)),
            *((name, noun, ordinary(BASES[base]), BASES[base].meaning, part, 4, ())
              for name, noun, base, part in (("number", "a number", "circle", "151.215297"),
                                             ("offset", "an offset", "offset-circle", "-31.75")))]
    for name, noun, sample, meaning, part, kept, also in rows:
        for size in BUFFERS:
            # Documents of up to 64 KB are demanded. The largest are given only two kinds of part.
            if size < 60000 or name in ("character", "number"):
                yield sample.varied(
                    f"across/{size}/{name}", f"{noun.capitalize()} across byte {size}", COMPLETE,
                    ("spelling indented", *also), meaning=meaning, clause="XML 1.0 §2.4",
                    keys=OPTIONAL if size > 60000 else {},
                    spell=partial(_straddling, size, part, kept),
                    change=Change("buffer-end", f"{noun} across byte {size:,} of a document",
                                  rule="accepts-markup", is_spelling=True))


def _locales() -> Iterator[Sample]:
    """Both have a decimal comma. In Turkish, the small letter of I is not i."""
    meanings = {
        "circle": replaced(BASES["circle"].meaning, (*SHAPE, "radius"), 3594.2),
        "address": replaced(BASES["address"].meaning, ADDRESS, {
            "lang": "FI", "country": "FI", "A3": "Ii", "UNIT": "1.5", "PLC": "office"}),
        "map": replaced(BASES["map"].meaning, (*MAP, "type"), "IMAGE/TIFF"),
        "point-3d": BASES["point-3d"].meaning,
        "reference-point-2d": BASES["reference-point-2d"].meaning}
    for name in LOCALES:
        for base, meaning in meanings.items():
            yield in_locale(replace(ordinary(BASES[base]), meaning=meaning), name, f"{base}/advice")


def in_locale(sample: Sample, name: str, *also: str) -> Sample:
    return sample.varied(f"locale/{name}", f"In the locale {LOCALES[name]}", CORE, also,
                         keys={"level": "should", "locale": LOCALES[name]},
                         change=Change("locale", f"the {name.title()} locale", "XML Schema §3.2.5",
                                       "ignores-locale", is_spelling=True))


def samples() -> Iterator[Sample]:
    yield from _buffers()
    yield from _locales()
