"""Ways to write a whole document that leave its location as it is."""

import base64
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from .. import pidf, tlv
from ..change import SPELLINGS
from ..markup import DECLARATION, NAMESPACES, Node, declared, document, lines, xmlns
from ..model import LOCATION, Json, at, replaced
from ..spellings import XML_SYNTAX, Form, layouts, namespace_forms, renamed, tier_of
from ..xsd import Schemas
from .classes import COMPLETE, CORE
from .composition import OPTIONAL
from .fields import ADDRESS, BASES, DEVICE, USAGE
from .samples import Sample, ordinary
from .spellings import SHOWN_ON, spelt

# A form that does not depend on the location is shown on one of each topic and kind of content.
VARIETY = ("address", "element-language", "circle", "prism", "map", "reference-ellipse",
           "usage-rules", "extension")
FOREIGN = {"xmlns:x": "urn:example:other"}


def samples(schemas: Schemas) -> Iterator[Sample]:
    for base in BASES.values():
        sample = ordinary(base)
        for name, (title, form) in namespace_forms().items():
            yield _written(sample, name, title, CORE, "RFC 3863 §4.2.2", form)
    for sample in (ordinary(BASES[name]) for name in VARIETY):
        for name, (title, form) in layouts().items():
            yield _written(sample, name, title, tier_of(name), XML_SYNTAX, form)
        for name, title, tier, clause, form in (*_markup(), *_strangers(schemas), *_sizes()):
            yield _written(sample, name, title, tier, clause, form)
        yield from _holders(sample)
    for sample in (ordinary(BASES[name]) for name in SHOWN_ON):
        for name, (tier, form) in _parts().items():
            change = SPELLINGS[name]
            assert change
            yield _written(sample, name, f"With {change.phrase}", tier, change.clause, form)
    yield from _other_orders()
    yield from _encodings()


def _written(sample: Sample, name: str, title: str, tier: str, clause: str, form: Form) -> Sample:
    return spelt(sample, f"written/{name}", name, title, tier, clause=clause, spell=_in(form))


def _in(form: Form) -> Callable[[Json], Json]:
    return lambda meaning: {"format": "xml", "text": form(pidf.tree(meaning))}


def _parts() -> dict[str, tuple[str, Form]]:
    """Each makes one of the changes that another form makes together with others."""
    def edited(old: str, new: str) -> Form:
        return lambda root: document(root).replace(old, new, 1)

    closed = '<tuple id="other"><status><basic>closed</basic></status></tuple>'
    provider = '<gp:provided-by><x:provider xmlns:x="urn:example:other"/></gp:provided-by>'
    capitals = {prefix: f"N{prefix.upper()}" for prefix in NAMESPACES}
    return {
        "capitals-in-prefixes": (CORE, lambda root: DECLARATION + "".join(
            lines(renamed(root, capitals)))),
        "tab-indented": (CORE, lambda root: "\n".join([DECLARATION, *lines(declared(root), "\t")])),
        "blank-before-bracket": (CORE, lambda root: document(root).replace('">', '" >')),
        "blank-before-slash": (CORE, edited("/>", " />")),
        "comment-first": (COMPLETE, edited("?>", "?><!-- first -->")),
        "comment-last": (COMPLETE, edited("</presence>", "</presence><!-- last -->")),
        "instruction-first": (COMPLETE, edited("?>", '?><?xml-stylesheet href="a"?>')),
        "quoted-declaration": (CORE, edited(DECLARATION, DECLARATION.replace('"', "'"))),
        "small-encoding": (CORE, edited("UTF-8", "utf-8")),
        "only-standalone": (CORE, edited("?>", ' standalone="yes"?>')),
        "loose-declaration": (CORE, edited("?>", " ?>")),
        "basic": (CORE, edited("<status>", "<status><basic>open</basic>")),
        "other-tuple": (COMPLETE, edited("<tuple ", closed + "<tuple ")),
        "contact": (CORE, edited("</status>",
                                 '</status><contact priority="0.8">sip:a@example.com</contact>')),
        "tuple-note": (CORE, edited("</status>", '</status><note xml:lang="en">Here</note>')),
        "presence-note": (CORE, edited("</presence>", "<note>1 2</note></presence>")),
        "bracket-in-attribute": (CORE, edited(
            "</gp:geopriv>", provider.replace("/>", ' a="1>2"/>') + "</gp:geopriv>")),
        "plain-provider": (CORE, edited("</gp:geopriv>", provider + "</gp:geopriv>")),
    }


def _markup() -> Iterator[tuple[str, str, str, str, Form]]:
    def declaring(declaration: str) -> Form:
        return lambda root: declaration + document(root).removeprefix(DECLARATION)

    def reversed_attributes(node: Node) -> Node:
        return replace(node, attributes=dict(reversed(node.attributes.items())))

    def bound_locally(node: Node) -> Node:
        binding = {xmlns(node.prefix): NAMESPACES.get(node.prefix, "")}
        return replace(node, attributes=binding | node.attributes)

    def joined(root: Node, indent: str = "", end: str = "", quote: str = '"') -> str:
        return end.join([DECLARATION, *lines(root, indent, quote), ""])

    def prefixed(pattern: str) -> Form:
        prefixes = {prefix: pattern.format(prefix) for prefix in NAMESPACES}
        return lambda root: joined(renamed(root, prefixes))

    def shadowed(root: Node) -> str:
        """The root binds each prefix wrongly, and each element binds its own again."""
        wrong = {xmlns(prefix): "urn:example:other" for prefix in NAMESPACES if prefix}
        inner = root.mapped(bound_locally)
        return joined(replace(inner, attributes=wrong | inner.attributes))

    every_prefix = {xmlns(prefix): uri for prefix, uri in NAMESPACES.items()}
    forms: dict[str, tuple[str, str, Form]] = {
        "indented": ("Indented lines", CORE, lambda root: joined(declared(root), "  ", "\n")),
        "single-quotes": ("Single quotes", CORE, lambda root: joined(declared(root), quote="'")),
        "unused-prefixes": ("Prefixes that nothing uses", CORE, lambda root: joined(
            replace(root, attributes=every_prefix | FOREIGN | root.attributes))),
        "local-prefixes": ("Each prefix bound where it is used", CORE,
                           lambda root: joined(root.mapped(bound_locally))),
        "punctuated-prefixes": ("Prefixes with punctuation", CORE, prefixed("_n-{}.1")),
        "capital-prefixes": ("Prefixes with capitals and beyond ASCII", COMPLETE, prefixed("Ü{}X")),
        "long-prefixes": ("Prefixes of 100 characters", COMPLETE, prefixed("n{:x<99}")),
        "shadowed-prefixes": ("Prefixes that are bound again further in", COMPLETE, shadowed),
        "attribute-lines": ("Each attribute on a line of its own", CORE, lambda root: re.sub(
            r' (?=[\w:]+=")', "\r\n\t", document(root)).replace("/>", " />")),
        "around-the-root": ("Comments and instructions before and after the root", COMPLETE,
                            lambda root: declaring(
                                f'{DECLARATION}<!-- <presence> --><?xml-stylesheet href="a"?>\n'
                            )(root) + "\n<!-- </presence> it's the end -->\n"),
        "attribute-order": ("Attributes in the other order", CORE,
                            lambda root: joined(declared(root).mapped(reversed_attributes))),
        "end-tags": ("An end tag for an empty element", CORE,
                     lambda root: re.sub(r"<([\w:-]+)/>", r"<\1></\1>", document(root))),
        "no-encoding": ("A declaration without an encoding", CORE,
                        declaring('<?xml version="1.0"?>')),
        "standalone": ("A declaration in small letters, with standalone", CORE,
                       declaring("<?xml version='1.0' encoding='utf-8' standalone='yes' ?>")),
        "byte-order-mark": ("A byte-order mark", COMPLETE, declaring("\ufeff" + DECLARATION)),
        "bare-returns": ("Lines that end in a carriage return", COMPLETE,
                         lambda root: joined(declared(root), " ", "\r")),
        "blank-end-tags": ("White space in end tags", COMPLETE,
                           lambda root: re.sub(r"(</[\w:-]+)>", r"\1\n>", document(root))),
    }
    for name, (title, tier, form) in forms.items():
        yield name, title, tier, XML_SYNTAX, form


def _decoy(node: Node) -> Node:
    """A copy with other values, for a reader that looks in the wrong place to find."""
    def other(text: str) -> str:
        return "NZ" if text == "AU" else re.sub("[1-9]", "1", text).swapcase()
    return node.mapped(lambda each: replace(each, content=other(each.content)))


def _with_look_alikes(schemas: Schemas, root: Node) -> Node:
    """Fills each wildcard with its first sibling's name. In an address that is an extension."""
    types = {site.node: site.type for site in schemas.sites(root)}

    def filled(node: Node) -> Node:
        if node.name == "ca:civicAddress":
            return node
        children = list(map(filled, node.children))
        for step in types[node].wildcards()[:1]:
            place = sum(types[node].step_of(child) < step for child in children)
            name = (children[place:] or children or [node])[0].local_name
            children.insert(place, Node(f"x:{name}", (), FOREIGN, "1"))
        return replace(node, children=tuple(children))
    return filled(root)


def _strangers(schemas: Schemas) -> Iterator[tuple[str, str, str, str, Form]]:
    def before_location(make: Callable[[Node], str]) -> Form:
        def form(root: Node) -> str:
            info = next(node for node in root.walk() if node.name == "gp:location-info")
            start = "<gp:location-info>"
            return document(root).replace(start, start + make(_decoy(info.children[0])))
        return form

    def foreign(decoy: Node) -> Node:
        copy = decoy.mapped(lambda node: replace(node, name=f"x:{node.local_name}"))
        return replace(copy, attributes=FOREIGN | copy.attributes)

    def in_other_tuple(root: Node) -> str:
        info = next(node for node in root.walk() if node.name == "gp:location-info")
        wrapped = Node("x:history", (_decoy(info.children[0]),), FOREIGN)
        status = Node("status", (Node("basic", content="closed"), wrapped))
        return document(replace(root, children=(Node("tuple", (status,), {"id": "other"}),
                                                *root.children)))

    def after_rebinding(root: Node) -> str:
        bindings = {xmlns(prefix): "urn:example:other" for prefix in (*NAMESPACES, "x")}
        status = Node("status", (Node("basic", content="closed"), Node("x:own", (), bindings)))
        return document(replace(root, children=(Node("tuple", (status,), {"id": "other"}),
                                                *root.children)))

    def with_empty_elements(node: Node) -> Node:
        """Each element that the schema has before, between and after the given ones."""
        if node.name != "ca:civicAddress":
            return node
        given = {child.name: child for child in node.children}
        names = [f"ca:{name}" for name in ("country", *tlv.CATYPES)]
        filled = [given.pop(name, Node(name)) for name in names
                  if name in given or name != "ca:country"]
        return replace(node, children=(*filled, *given.values()))

    def with_gml_attributes(node: Node) -> Node:
        is_shape = "srsName" in node.attributes
        return replace(node, attributes={"gml:id": "s" + str(len(node.source))} | node.attributes
                       ) if is_shape else node

    def with_dimension(node: Node) -> Node:
        crs = node.attributes.get("srsName", "")
        dimension = {"srsDimension": "3" if crs.endswith(("4979", "3d")) else "2"} if crs else {}
        return replace(node, attributes=node.attributes | dimension)

    hint = {"xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
            "xsi:schemaLocation": f"{NAMESPACES['']} pidf.xsd"}
    unknown = "RFC 3863 §4.2.3"
    yield ("look-alikes", "A foreign element with a known name, wherever one may stand", COMPLETE,
           unknown, lambda root: document(_with_look_alikes(schemas, root)))
    yield ("foreign-copy", "Another location in a foreign namespace", COMPLETE, unknown,
           before_location(lambda decoy: "".join(lines(foreign(decoy)))))
    yield ("copy-in-extension", "Another location inside a foreign element of another tuple",
           COMPLETE, unknown, in_other_tuple)
    yield ("after-rebinding", "After an element that binds each prefix for itself", COMPLETE,
           "RFC 3863 §4.2.2", after_rebinding)
    yield ("empty-elements", "Empty civic elements among the others", COMPLETE, "RFC 5139 §4",
           lambda root: document(root.mapped(with_empty_elements)))
    yield ("copy-in-comment", "Another location in a comment", COMPLETE, "XML 1.0 §2.5",
           before_location(lambda decoy: f"<!--{''.join(lines(decoy))}-->"))
    yield ("schema-location", "A schemaLocation attribute", CORE, XML_SYNTAX,
           lambda root: document(replace(root, attributes=hint | root.attributes)))
    yield ("gml-id", "gml:id on each shape", CORE, "RFC 5491 §5",
           lambda root: document(root.mapped(with_gml_attributes)))
    yield ("srs-dimension", "srsDimension on each shape", COMPLETE, "RFC 5491 §5",
           lambda root: document(root.mapped(with_dimension)))


def _padded(size: int, filler: Callable[[int], str], root: Node) -> str:
    """About `size` bytes, with the location at the very end."""
    head, start, rest = document(root).partition("<tuple ")
    count = (size - len(document(root).encode())) // len(filler(0))
    return head + "".join(map(filler, range(count))) + start + rest


def _sizes() -> Iterator[tuple[str, str, str, str, Form]]:
    closed = '<tuple id="other-{:04}"><status><basic>closed</basic></status></tuple>'
    for size, what, tier, filler in ((5000, "white space", CORE, " \n".format),
                                     (17000, "tuples without a location", COMPLETE, closed.format),
                                     (65535, "comments", COMPLETE, f"<!--{'.' * 993}-->".format)):
        yield (f"{size}-bytes", f"{size} bytes, most of them {what}", tier, XML_SYNTAX,
               partial(_padded, size, filler))


def _with_provider(root: Node) -> str:
    """Its last element has a name that the location may have too."""
    provider = ('<gp:provided-by><x:provider xmlns:x="urn:example:other"><x:name>A &gt; B</x:name>'
                '<x:method a="1>2">Other</x:method></x:provider></gp:provided-by>')
    return document(root).replace("</gp:geopriv>", provider + "</gp:geopriv>")


def _with_tuple_details(root: Node) -> str:
    details = '<contact priority="0.8">sip:a@example.com</contact><note xml:lang="en">Here</note>'
    return (document(root).replace("<status>", "<status><basic>open</basic>")
            .replace("</status>", "</status>" + details)
            .replace("</presence>", "<note>1 2</note></presence>"))


def _holders(sample: Sample) -> Iterator[Sample]:
    yield _written(sample, "tuple-details", "A status, a contact and notes", CORE, "RFC 3863 §4.1",
                   _with_tuple_details)
    yield _written(sample, "provided-by", "A provider", COMPLETE, "RFC 4119 §2.2.4",
                   _with_provider)
    envelope = {"timestamp": "2024-06-22T20:57:29Z", "method": "Manual", "usageRules": USAGE}
    for holder in ({"holder": "tuple"}, DEVICE, {"holder": "person"}):
        location = at(sample.meaning, LOCATION) | envelope | holder
        meaning = replaced(sample.meaning, LOCATION, location)
        kind = holder["holder"]
        yield sample.varied(
            f"written/in-{kind}", f"In a {kind}, with a time, a method and usage rules", CORE,
            (kind, "method/method/manual", "usage-rules"), change=None, meaning=meaning,
            clause="RFC 5491 §3", spell=_in(document))


def _other_orders() -> Iterator[Sample]:
    """The children of location-info and of a reference have no order."""
    def turned(node: Node) -> Node:
        is_free = node.name in ("gp:location-info", "rel:reference")
        return replace(node, children=node.children[::-1]) if is_free else node

    for name in ("map", "dynamic", "reference-dynamic", "confidence"):
        yield _written(ordinary(BASES[name]), "other-order", "The parts in the other order",
                       COMPLETE, "RFC 4119 §2.2.1", lambda root: document(root.mapped(turned)))


def _encoded(encoding: str, meaning: Json) -> Json:
    text = document(pidf.tree(meaning)).replace("UTF-8", encoding, 1)
    data = ("\ufeff" + text).encode("utf-16-le") if encoding == "UTF-16" else text.encode(encoding)
    return {"format": "xml", "base64": base64.b64encode(data).decode()}


def _encodings() -> Iterator[Sample]:
    """RFC 3863 §4.1 demands only UTF-8, so a receiver may refuse these, but not garble them."""
    sample = ordinary(BASES["address"])
    for name, encoding in (("utf-16", "UTF-16"), ("iso-8859-1", "ISO-8859-1"),
                           ("small-iso-8859-1", "iso-8859-1")):
        yield sample.varied(f"written/{name}", f"In {encoding}", COMPLETE, ("text/latin",),
                            keys=OPTIONAL, change=SPELLINGS[encoding.lower()],
                            meaning=replaced(sample.meaning, (*ADDRESS, "A3"), "Zürich"),
                            spell=partial(_encoded, encoding), clause="XML 1.0 §4.3.3")
