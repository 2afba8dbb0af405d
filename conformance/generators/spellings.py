"""Other ways to write the same document. None changes its meaning."""

import base64
import codecs
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal

from .change import SPELLINGS, spellings_within
from .markup import DECLARATION, NAMESPACES, Node, declared, document, lines, xmlns
from .model import Json
from .seed import Seed, clause_of, xml
from .xsd import Site

XML_SYNTAX = "RFC 3863 §4.1"

Form = Callable[[Node], str]
"""One way to write a tree as a document."""

TEXT_FORMS: dict[str, tuple[str, Callable[[str], str]]] = {
    "cdata": ("partly in a CDATA section", lambda text: f"{text[0]}<![CDATA[{text[1:]}]]>"),
    "comment": ("split by a comment", lambda text: f"{text[0]}<!-- 9 -->{text[1:]}"),
    "references": ("with character references",
                   lambda text: f"&#{ord(text[0])};{text[1:]}".replace(" ", "&#x20;")),
    "padded": ("with more white space", lambda text: f" {text} ".replace(" ", "\r\n\t ")),
}
NUMBER_FORMS: dict[str, tuple[str, Callable[[Decimal], str]]] = {
    "plus": ("with a sign", lambda number: f"{number:+f}"),
    "zeros": ("with leading and trailing zeros", lambda number: f"{number:020.12f}"),
    "exponent": ("with an exponent", lambda number: f"{number:E}"),
    "point-last": ("ending in a point", lambda number: f"{number.scaleb(8):f}.e-08"),
    "point-first": ("starting with a point",
                    lambda number: f"{number.scaleb(-4):f}e4".replace("0.", ".", 1)),
}
BOOLEAN_DIGITS = {"true": "1", "false": "0"}
# What ordinary senders write: any prefixes, any white space, and their own notation for a value.
ORDINARY = ("other-prefixes", "misleading-prefixes", "default-namespaces", "one-prefix", "crlf",
            "loose-tags", "padded", "digit", "zone")


def tier_of(form: str) -> str:
    return "core" if form in ORDINARY else "complete"


def vectors(seed: Seed) -> Iterator[Json]:
    if seed.subject == "presence":
        for clause, forms in (("RFC 3863 §4.2.2", namespace_forms()), (XML_SYNTAX, layouts())):
            for name, (title, form) in forms.items():
                yield seed.vector(name, title, clause, _text(form(seed.tree)), SPELLINGS[name],
                                  spellings_within(name), tier=tier_of(name))
        yield from _encodings(seed)
    for site in seed.sites:
        for name, title, content in _contents(site):
            changed = seed.tree.swapped(site.node, replace(site.node, content=content))
            yield seed.vector(f"{site.name}/{name}", f"{site.node.local_name} {title}",
                              clause_of(site), xml(changed), SPELLINGS[name],
                              spellings_within(name), tier=tier_of(name))


def _contents(site: Site) -> Iterator[tuple[str, str, str]]:
    text, builtin = site.node.content, site.type.builtin
    if not text or "&" in text:
        return
    for name, (title, form) in TEXT_FORMS.items():
        # White space is part of a string, and libxml2's validator will not have it round a time.
        if name != "padded" or builtin not in ("string", "dateTime"):
            yield name, title, form(text)
    for name, (title, spell) in NUMBER_FORMS.items():
        if builtin == "double" or (builtin == "decimal" and name in ("plus", "zeros")):
            yield name, title, " ".join(spell(Decimal(word)) for word in text.split())
    if builtin == "boolean":
        yield "digit", "as a digit", BOOLEAN_DIGITS[text]
    if builtin == "dateTime":
        yield "zone", "with a fraction and a numeric zone", text.replace("Z", ".000+00:00")


def namespace_forms() -> dict[str, tuple[str, Form]]:
    def written(change: Callable[[Node], Node]) -> Form:
        return lambda root: DECLARATION + "".join(lines(change(root)))

    prefixes = list(NAMESPACES)
    numbered = {prefix: f"ns{number}" for number, prefix in enumerate(prefixes)}
    shifted = dict(zip(prefixes, prefixes[1:] + prefixes[:1]))
    return {
        "other-prefixes": ("Other prefixes", written(lambda root: renamed(root, numbered))),
        "misleading-prefixes": ("Each customary prefix on another namespace",
                                written(lambda root: renamed(root, shifted))),
        "default-namespaces": ("No prefixes", written(lambda root: _rebound(root, "", None))),
        "one-prefix": ("One prefix, bound anew for each namespace",
                       written(lambda root: _rebound(root, "p", None))),
    }


def _qualified(prefix: str, node: Node) -> str:
    return f"{prefix}:{node.local_name}" if prefix else node.local_name


def renamed(root: Node, prefixes: dict[str, str]) -> Node:
    """A foreign element binds its own prefix, and keeps it."""
    bindings = {xmlns(prefixes[node.prefix]): NAMESPACES[node.prefix] for node in root.walk()
                if node.prefix in NAMESPACES}
    tree = root.mapped(lambda node: replace(
        node, name=_qualified(prefixes.get(node.prefix, node.prefix), node)))
    return replace(tree, attributes=bindings | root.attributes)


def _rebound(node: Node, prefix: str, bound: str | None) -> Node:
    attributes = dict(node.attributes)
    namespace = attributes.pop(xmlns(node.prefix), None) or NAMESPACES[node.prefix]
    binding = {} if namespace == bound else {xmlns(prefix): namespace}
    return replace(node, name=_qualified(prefix, node), attributes=attributes | binding,
                   children=tuple(_rebound(child, prefix, namespace) for child in node.children))


def layouts() -> dict[str, tuple[str, Form]]:
    def between_tags(text: str, indent: str = "") -> Form:
        return lambda root: text.join([DECLARATION, *lines(declared(root), indent), ""])

    return {
        "crlf": ("Tabs and CRLF line ends", between_tags("\r\n", "\t")),
        "comments": ("A comment between all tags", between_tags("<!--<a>-->")),
        "instructions": ("A processing instruction between all tags", between_tags("<?p 1?>")),
        "loose-tags": ("White space inside tags", lambda root: DECLARATION + "".join(
            row.replace('="', ' =\n"').replace('">', '" >') for row in lines(declared(root)))),
        "attribute-references": ("Character references in attributes",
                                 lambda root: document(root).replace('="urn:', '="&#117;rn&#x3a;')),
    }


def _encodings(seed: Seed) -> Iterator[Json]:
    text = document(seed.tree)
    utf16 = "\ufeff" + text.replace("UTF-8", "UTF-16", 1)
    # Any XML processor reads UTF-16, but RFC 3863 §7 makes all except UTF-8 optional for PIDF.
    forms = {
        "utf-8-bom": ("UTF-8 with a byte order mark", "must", codecs.BOM_UTF8 + text.encode()),
        "utf-16le": ("Little-endian UTF-16", "should", utf16.encode("utf-16-le")),
        "utf-16be": ("Big-endian UTF-16", "should", utf16.encode("utf-16-be")),
    }
    for name, (title, level, data) in forms.items():
        given = {"format": "xml", "base64": base64.b64encode(data).decode()}
        yield seed.vector(name, title, "XML 1.0 §4.3.3", given, SPELLINGS[name], level=level,
                          tier="complete")
    yield seed.vector("no-declaration", "No XML declaration, like the figures of RFC 5491",
                      XML_SYNTAX, _text(text.removeprefix(DECLARATION)),
                      SPELLINGS["no-declaration"], level="should")


def _text(text: str) -> Json:
    return {"format": "xml", "text": text}
