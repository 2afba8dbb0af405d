"""Every lexical form of each value, in the text and in the attributes of XML."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Any
from xml.sax.saxutils import unescape

from .. import markup, pidf
from ..change import SPELLINGS, spelling_label, spellings_within
from ..markup import Node
from ..model import Json
from ..seed import xml
from ..spellings import BOOLEAN_DIGITS, NUMBER_FORMS, TEXT_FORMS
from ..xsd import Schemas
from .classes import COMPLETE, CORE
from .composition import OPTIONAL, ring
from .fields import BASES
from .samples import Sample, ordinary, values

Respelling = Callable[[Node], Node]
RADIANS = "urn:ogc:def:uom:EPSG::9101"
NAMED = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;"}

ANY_TEXT = TEXT_FORMS | {
    "whole-cdata": ("in a CDATA section", lambda text: f"<![CDATA[{text}]]>"),
    "instruction": ("split by a processing instruction", lambda text: f"{text[0]}<?p?>{text[1:]}"),
    "own-line": ("on a line of its own", lambda text: f"\n      {text}\n    "),
    "blanks-around": ("between blanks", lambda text: f" {text} "),
    "runs": ("with runs of blanks", lambda text: text.replace(" ", "   ")),
    "tabs": ("with tabs for blanks", lambda text: text.replace(" ", "\t")),
}
WHITE_SPACE = ("padded", "own-line", "runs", "tabs")
# These only tell apart the changes within another form, so two locations are enough.
PARTS, SHOWN_ON = ("blanks-around", "trailing-zeros"), ("address", "circle")
DOUBLES = NUMBER_FORMS | {
    "small-exponent": ("with a negative exponent", lambda number: f"{number.scaleb(3):f}e-3"),
    "long-exponent": ("with many digits before its exponent", lambda number: f"{number:.30E}"),
    "padded-exponent": ("with a sign and zeros in its exponent",
                        lambda number: f"{number.scaleb(-1):f}e+001"),
    "trailing-zeros": ("with trailing zeros", lambda number: f"{number:.8f}"),
    "many-digits": ("with 40 decimals", lambda number: f"{number:.40f}"),
}
ESCAPES: dict[str, tuple[str, str, Callable[[str], str]]] = {
    "entities": ("as entities", CORE, lambda character: NAMED.get(character, character)),
    "decimal": ("as decimal references", COMPLETE, lambda character: f"&#{ord(character)};"),
    "hex": ("as hex references", COMPLETE, lambda character: f"&#x{ord(character):x};"),
    "long-hex": ("as hex references in capitals, with leading zeros", COMPLETE,
                 lambda character: f"&#x{ord(character):06X};"),
}


def samples(schemas: Schemas) -> Iterator[Sample]:
    for base in BASES.values():
        yield from _lexical_forms(ordinary(base), schemas)
    for sample in values():
        if sample.id.endswith(("/escapes", "/like-an-escape")):
            yield from _escapes(sample)
        elif sample.id.endswith("/words"):
            yield from _lexical_forms(sample, schemas, WHITE_SPACE)
    for name in ("polygon-2d", "prism", "offset-prism"):
        longest = replace(ordinary(BASES[name]), id=f"{name}/15-points",
                          meaning=ring(15, BASES[name]))
        yield from _lexical_forms(longest, schemas, ("many-digits",))


def spelt(sample: Sample, name: str, spelling: str, title: str, tier: str,
          **changes: Any) -> Sample:
    """The sample in one of the `SPELLINGS`."""
    return sample.varied(name, title, tier, spellings_within(spelling), change=SPELLINGS[spelling],
                         labels=(spelling_label(spelling),), **changes)


def _respelt(respell: Respelling, meaning: Json) -> Json:
    return xml(respell(pidf.tree(meaning)))


def _contents(schemas: Schemas, forms: dict[str, Callable[[str], str]], root: Node) -> Node:
    """Respells each text whose XML Schema type has a form. `forms["*"]` is for any other type."""
    builtins = {site.node.source: site.type.builtin for site in schemas.sites(root)}

    def respelt(node: Node) -> Node:
        form = forms.get(builtins.get(node.source, ""), forms.get("*", str))
        return replace(node, content=node.content and form(node.content))
    return root.mapped(respelt)


def _each_number(spell: Callable[[Decimal], str], text: str) -> str:
    return " ".join(spell(Decimal(word)) for word in text.split())


def _padded_attributes(node: Node) -> Node:
    return replace(node, attributes={name: value if name.startswith("xmlns") else f" {value}\n"
                                     for name, value in node.attributes.items()})


def in_radians(node: Node) -> Node:
    if node.attributes.get("uom") != pidf.DEGREES:
        return node
    return replace(node, attributes={"uom": RADIANS},
                   content=repr(math.radians(float(node.content))))


def _only(name: str, change: Respelling, node: Node) -> Node:
    return change(node) if node.name == name else node


def _with_pos_elements(axes: int, node: Node) -> Node:
    if node.name != "gml:LinearRing":
        return node
    words = node.children[0].content.split()
    return replace(node, children=tuple(Node("gml:pos", content=" ".join(words[at:at + axes]))
                                        for at in range(0, len(words), axes)))


def _respellings(sample: Sample, schemas: Schemas) -> Iterator[tuple[str, str, str, Respelling]]:
    def contents(**forms: Callable[[str], str]) -> Respelling:
        return partial(_contents, schemas, forms)

    def everywhere(change: Respelling) -> Respelling:
        return lambda root: root.mapped(change)

    for name, (title, form) in ANY_TEXT.items():
        if name in (*WHITE_SPACE, "blanks-around"):
            # White space is part of a string.
            yield name, f"Each value {title}", CORE, contents(**{"*": form, "string": str})
        else:
            yield name, f"Each value {title}", COMPLETE, contents(**{"*": form})
    for name, (title, spell) in DOUBLES.items():
        form = partial(_each_number, spell)
        decimal = str if name not in ("plus", "zeros") else form
        yield name, f"Each number {title}", COMPLETE, contents(double=form, decimal=decimal)
    yield "digit", "A boolean as a digit", CORE, contents(boolean=BOOLEAN_DIGITS.__getitem__)
    yield "padded-attributes", "Each attribute with white space", COMPLETE, everywhere(
        _padded_attributes)
    yield "radians", "Each angle in radians", CORE, everywhere(in_radians)
    for name, angle in (("start-radians", "gs:startAngle"), ("opening-radians", "gs:openingAngle")):
        yield name, f"Only {angle} in radians", CORE, everywhere(partial(_only, angle, in_radians))
    yield "pos-elements", "A ring of pos elements", CORE, everywhere(
        partial(_with_pos_elements, 2 if sample.id.endswith("2d") else 3))


def _with_radians(sample: Sample) -> Sample:
    """They become degrees by a multiplication, which need not round as ours does."""
    keys = {"tolerance": {"ulps": 1}}
    if sample.id.startswith("offset"):
        # RFC 7035 §4.4 has only degrees, so these may be refused, but not taken for degrees.
        return replace(sample, tier=COMPLETE, keys=keys | OPTIONAL)
    return replace(sample, keys=keys)


def _lexical_forms(sample: Sample, schemas: Schemas,
                   only: tuple[str, ...] = ()) -> Iterator[Sample]:
    plain = xml(pidf.tree(sample.meaning))
    for name, title, tier, respell in _respellings(sample, schemas):
        spell = partial(_respelt, respell)
        is_wanted = name in only if only else name not in PARTS or sample.id in SHOWN_ON
        if is_wanted and spell(sample.meaning) != plain:
            varied = spelt(sample, f"spelt/{name}", name, title, tier, spell=spell)
            yield _with_radians(varied) if name.endswith("radians") else varied


def _escaped(escape: Callable[[str], str], text: str) -> str:
    plain = unescape(text, {"&#34;": '"'})
    return "".join(escape(each) if each in NAMED or not each.isascii() else each for each in plain)


def _with_escapes(escape: Callable[[str], str], meaning: Json) -> Json:
    root = pidf.tree(meaning).mapped(
        lambda node: replace(node, content=_escaped(escape, node.content)))
    text = re.sub(r'(?<==")[^"]*', lambda value: _escaped(escape, value[0]), markup.document(root))
    return {"format": "xml", "text": text}


def _in_cdata(node: Node) -> Node:
    return replace(node, content=node.content and f"<![CDATA[{unescape(node.content)}]]>")


def _escapes(sample: Sample) -> Iterator[Sample]:
    for name, (title, tier, escape) in ESCAPES.items():
        yield spelt(sample, name, name, f"{sample.title}, {title}", tier,
                    spell=partial(_with_escapes, escape), clause="XML 1.0 §4.1")
    yield spelt(sample, "cdata", "escapes-in-cdata", f"{sample.title}, in a CDATA section",
                COMPLETE, spell=partial(_respelt, lambda root: root.mapped(_in_cdata)),
                clause="XML 1.0 §2.7")
