"""What a vector changes in its parent. The suite names the cause of a failure after it."""

from dataclasses import dataclass
from typing import Any

from .model import Json, Path


@dataclass(frozen=True)
class Change:
    id: str
    """Permanent, since it becomes part of a cause's id. Changes of one kind share it."""
    phrase: str
    """Follows a verb, as in "refuses a negative altitude"."""
    clause: str = ""
    """Empty for that of the vector."""
    rule: str = ""
    field: Path = ()
    """Of a change to one value."""
    is_spelling: bool = False
    """Whether only the way of writing changes, and not the location."""

    def stated(self) -> Json:
        keys: dict[str, Any] = {
            "id": self.id, "phrase": self.phrase, "clause": self.clause, "rule": self.rule,
            "field": "".join(f"/{step}" for step in self.field), "spelling": self.is_spelling}
        return {key: value for key, value in keys.items() if value}


def with_article(noun: str) -> str:
    is_vowel = noun[0] in "aeioAEIO" or noun.startswith(("un", "x ", "ELIN"))
    return f"{'an' if is_vowel else 'a'} {noun}"


def as_phrase(title: str) -> str:
    return title[:1].lower() + title[1:]


def beyond_range(axis: str) -> Change:
    return Change(f"{axis}-range", f"a {axis} beyond {90 if axis == 'latitude' else 180}°")


def _spelling(id_: str, phrase: str, clause: str, rule: str) -> Change:
    return Change(id_, phrase, clause, rule, is_spelling=True)


def _prefixes(id_: str, phrase: str) -> Change:
    return _spelling(id_, phrase, "RFC 3863 §4.2.2", "accepts-prefixes")


def _markup(id_: str, phrase: str, section: str) -> Change:
    return _spelling(id_, phrase, f"XML 1.0 §{section}", "accepts-markup")


def _escape(id_: str, phrase: str, section: str = "4.1") -> Change:
    return _spelling(id_, phrase, f"XML 1.0 §{section}", "accepts-escapes")


def _blanks(phrase: str, id_: str = "white-space-in-value") -> Change:
    return _spelling(id_, phrase, "XML Schema §4.3.6", "accepts-white-space")


def _layout(phrase: str) -> Change:
    return _markup("white-space-between-elements", phrase, "2.10")


def _number(id_: str, phrase: str) -> Change:
    return _spelling(id_, phrase, "XML Schema §3.2.5", "accepts-number-forms")


def _document(id_: str, phrase: str, clause: str) -> Change:
    return _spelling(id_, phrase, clause, "accepts-pidf")


def _foreign(phrase: str) -> Change:
    return _spelling("foreign-element", phrase, "RFC 3863 §4.2.3", "unknown-ignored")


# Each way of writing XML, by the name that its vectors end in. One that only combines others has
# no change of its own.
SPELLINGS: dict[str, Change | None] = {
    "other-prefixes": _prefixes("prefixes", "other namespace prefixes than the customary ones"),
    "misleading-prefixes": _prefixes("prefixes", "a customary prefix on another namespace"),
    "default-namespaces": _prefixes("prefixes", "default namespaces in place of prefixes"),
    "one-prefix": _prefixes("prefixes", "one prefix that is bound anew for each namespace"),
    "local-prefixes": _prefixes("prefixes", "prefixes that are bound where they are used"),
    "shadowed-prefixes": _prefixes("prefixes", "prefixes that are bound again further in"),
    "after-rebinding": _prefixes("prefixes", "a prefix after an element that bound it for itself"),
    "unused-prefixes": _prefixes("prefixes", "a prefix that nothing uses"),
    "punctuated-prefixes": _prefixes("prefixes", "a prefix with a hyphen, a dot or an underscore"),
    "capitals-in-prefixes": _prefixes("prefixes", "a prefix with capitals"),
    "capital-prefixes": _prefixes("prefixes", "a prefix beyond ASCII"),
    "long-prefixes": _prefixes("prefixes", "a prefix of 100 characters"),

    "indented": _layout("line breaks and blanks between elements"),
    "tab-indented": _layout("tabs between elements"),
    "crlf": _layout("CRLF line ends"),
    "bare-returns": _layout("lines that end in a carriage return alone"),
    "blank-before-bracket": _markup("white-space-in-tag", "a blank before a start tag's >", "3.1"),
    "blank-before-slash": _markup("white-space-in-tag", "a blank before />", "3.1"),
    "loose-tags": _markup("white-space-in-tag", "white space around an attribute's =", "3.1"),
    "attribute-lines": _markup("white-space-in-tag", "a line break between attributes", "3.1"),
    "blank-end-tags": _markup("white-space-in-tag", "white space in an end tag", "3.1"),
    "single-quotes": _markup("single-quotes", "an attribute in single quotes", "3.1"),
    "attribute-order": _markup("attribute-order", "attributes in another order", "3.1"),
    "end-tags": _markup("end-tags", "an empty element with an end tag", "3.1"),

    "comments": _markup("comment", "a comment between elements", "2.5"),
    "comment": _markup("comment", "a comment inside a value", "2.5"),
    "comment-first": _markup("comment", "a comment before the root element", "2.5"),
    "comment-last": _markup("comment", "a comment after the root element", "2.5"),
    "copy-in-comment": _markup("comment", "a comment that holds another location", "2.5"),
    "instructions": _markup("instruction", "a processing instruction between elements", "2.6"),
    "instruction": _markup("instruction", "a processing instruction inside a value", "2.6"),
    "instruction-first": _markup("instruction", "a processing instruction before the root", "2.6"),
    "around-the-root": None,
    "whole-cdata": _markup("cdata", "a value in a CDATA section", "2.7"),
    "cdata": _markup("cdata", "a value that is partly in a CDATA section", "2.7"),
    "escapes-in-cdata": _markup("cdata", "& or < in a CDATA section", "2.7"),

    "no-declaration": _markup("no-declaration", "a document without an XML declaration", "2.8"),
    "no-encoding": _markup("no-encoding", "an XML declaration without an encoding", "2.8"),
    "quoted-declaration": _markup("single-quotes", "an XML declaration in single quotes", "2.8"),
    "small-encoding": _markup("encoding-name", "the encoding name utf-8 in small letters", "4.3.3"),
    "only-standalone": _markup("standalone", "standalone in the XML declaration", "2.9"),
    "loose-declaration": _markup("white-space-in-tag", "a blank before the declaration's ?>",
                                 "2.8"),
    "standalone": None,
    **dict.fromkeys(("byte-order-mark", "utf-8-bom"),
                    _markup("byte-order-mark", "a byte-order mark", "4.3.3")),
    **dict.fromkeys(("utf-16", "utf-16le"), _markup("utf-16", "a document in UTF-16", "4.3.3")),
    "utf-16be": _markup("utf-16", "a document in big-endian UTF-16", "4.3.3"),
    "iso-8859-1": _markup("iso-8859-1", "a document in ISO-8859-1", "4.3.3"),

    "entities": _escape("entity", "the entities &apos; and &quot;", "4.6"),
    "decimal": _escape("character-reference", "a decimal character reference"),
    "hex": _escape("character-reference", "a hex character reference"),
    "long-hex": _escape("character-reference", "a hex character reference with leading zeros"),
    "references": _escape("character-reference", "a character reference for a letter or a digit"),
    "attribute-references": _escape("character-reference", "a character reference in an attribute"),

    "blanks-around": _blanks("blanks around a value"),
    "own-line": _blanks("a value on a line of its own"),
    "runs": _blanks("a run of blanks inside a value"),
    "tabs": _blanks("a tab inside a value"),
    "padded": _blanks("CRLF around and inside a value"),
    "padded-attributes": _blanks("white space around an attribute's value", "padded-attribute"),

    "plus": _number("plus-sign", "a number with a plus sign"),
    "trailing-zeros": _number("trailing-zeros", "a number with trailing zeros"),
    "zeros": _number("leading-zeros", "a number with leading zeros"),
    "many-digits": _number("long-number", "a number with 40 decimals"),
    "exponent": _number("exponent", "a number with an exponent after E"),
    "small-exponent": _number("exponent", "a number with a negative exponent after e"),
    "padded-exponent": _number("exponent", "an exponent with a plus sign and leading zeros"),
    "long-exponent": _number("long-number", "30 decimals before an exponent"),
    "point-last": _number("bare-point", "a number without a digit after its point"),
    "point-first": _number("bare-point", "a number without a digit before its point"),
    "digit": _spelling("boolean-digit", "a boolean written as 1 or 0", "XML Schema §3.2.2",
                       "keeps-usage-rules"),
    "zone": _spelling("time-zone", "a time that ends in .000+00:00", "XML Schema §3.2.7",
                      "keeps-envelope"),
    "radians": _spelling("radians", "an angle in radians", "RFC 5491 §5", "keeps-shape"),
    **dict.fromkeys(("start-radians", "opening-radians"), _spelling(
        "mixed-units", "one angle in radians and one in degrees", "RFC 5491 §5", "keeps-shape")),
    "pos-elements": _spelling("pos-elements", "a ring of pos elements in place of a posList",
                              "RFC 5491 §5.2.2", "keeps-shape"),

    "look-alikes": _foreign("a foreign element with the name of a known one"),
    "foreign-copy": _foreign("a location in a foreign namespace beside the real one"),
    "copy-in-extension": _foreign("a location inside a foreign element of another tuple"),
    "other-tuple": _document("other-tuple", "a tuple without a location before the one that has it",
                             "RFC 3863 §4.1.2"),
    "empty-elements": _document("empty-element", "an empty civic element", "RFC 5139 §4"),
    "schema-location": _document("schema-location", "an xsi:schemaLocation attribute",
                                 "XML Schema §2.6.3"),
    "gml-id": _document("gml-id", "a shape with a gml:id attribute", "RFC 5491 §5"),
    "srs-dimension": _document("srs-dimension", "a shape with an srsDimension attribute",
                               "RFC 5491 §5"),
    "other-order": _document("other-order", "the parts of a location in another order",
                             "RFC 4119 §2.2.1"),
    "basic": _document("basic", "a basic element in the status", "RFC 3863 §4.1.4"),
    "contact": _document("contact", "a contact element", "RFC 3863 §4.1.5"),
    "tuple-note": _document("note", "a note in a tuple", "RFC 3863 §4.1.6"),
    "presence-note": _document("note", "a note in presence", "RFC 3863 §4.1.6"),
    "tuple-details": None,
    "plain-provider": _document("provided-by", "a provided-by element", "RFC 4119 §2.2.4"),
    "bracket-in-attribute": _markup("bracket-in-attribute", "a > in an attribute's value", "2.4"),
    "provided-by": _foreign("a foreign element with a known name inside provided-by"),
    **{f"{size}-bytes": _document("large-document", f"a document of {size:,} bytes",
                                  "RFC 3863 §4.1") for size in (5000, 17000, 65535)},
}

# The spellings that each of these has besides its own change.
_BUILDS_ON = {
    **dict.fromkeys(("misleading-prefixes", "default-namespaces", "one-prefix", "long-prefixes",
                     "punctuated-prefixes", "capitals-in-prefixes"), "other-prefixes"),
    "capital-prefixes": "capitals-in-prefixes",
    "shadowed-prefixes": "local-prefixes",
    "after-rebinding": "other-tuple",
    "other-tuple": "basic",
    "tab-indented": "indented",
    "crlf": "tab-indented",
    "bare-returns": "indented",
    "loose-tags": "blank-before-bracket",
    "attribute-lines": "blank-before-slash",
    "comments": "comment-first comment-last",
    "copy-in-comment": "comments",
    "instructions": "instruction-first",
    "around-the-root": "comment-first comment-last instruction-first indented",
    "cdata": "whole-cdata",
    "escapes-in-cdata": "whole-cdata",
    "standalone": "quoted-declaration small-encoding only-standalone loose-declaration",
    "long-hex": "hex",
    **dict.fromkeys(("start-radians", "opening-radians"), "radians"),
    "own-line": "blanks-around",
    "padded": "own-line runs tabs",
    "zeros": "trailing-zeros",
    "many-digits": "trailing-zeros",
    "long-exponent": "exponent many-digits",
    "padded-exponent": "small-exponent",
    "point-last": "small-exponent padded-exponent",
    "point-first": "small-exponent",
    "foreign-copy": "look-alikes",
    "copy-in-extension": "other-tuple",
    "tuple-details": "basic contact tuple-note presence-note",
    "bracket-in-attribute": "plain-provider",
    "provided-by": "plain-provider bracket-in-attribute look-alikes",
    "5000-bytes": "indented",
    "17000-bytes": "5000-bytes other-tuple",
    "65535-bytes": "17000-bytes comments",
}


def spelling_label(name: str) -> str:
    return f"spelling {name}"


def spellings_within(name: str) -> tuple[str, ...]:
    """The labels of the vectors that make, one each, the other changes that this spelling has."""
    return tuple(map(spelling_label, _BUILDS_ON.get(name, "").split()))
