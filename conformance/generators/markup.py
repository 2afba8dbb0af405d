"""An XML tree that is edited by copying, and written exactly as it stands."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from xml.sax.saxutils import escape

from .model import Path

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
NAMESPACES = {
    "": "urn:ietf:params:xml:ns:pidf",
    "dm": "urn:ietf:params:xml:ns:pidf:data-model",
    "gp": "urn:ietf:params:xml:ns:pidf:geopriv10",
    "gbp": "urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy",
    "ca": "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr",
    "rel": "urn:ietf:params:xml:ns:pidf:geopriv10:relative",
    "dyn": "urn:ietf:params:xml:ns:pidf:geopriv10:dynamic",
    "con": "urn:ietf:params:xml:ns:geopriv:conf",
    "gml": "http://www.opengis.net/gml",
    "gs": "http://www.opengis.net/pidflo/1.0",
}


@dataclass(frozen=True, eq=False)
class Node:
    name: str
    children: tuple[Node, ...] = ()
    attributes: dict[str, str] = field(default_factory=dict)
    content: str = ""
    """Character data as it is written, with its escapes."""
    source: Path = ()
    """The part of the meaning that this element carries, if it carries just one."""

    @property
    def prefix(self) -> str:
        return self.name.rpartition(":")[0]

    @property
    def local_name(self) -> str:
        return self.name.rpartition(":")[2]

    @property
    def expanded_name(self) -> str:
        return f"{{{NAMESPACES[self.prefix]}}}{self.local_name}"

    def walk(self) -> Iterator[Node]:
        yield self
        for child in self.children:
            yield from child.walk()

    def mapped(self, change: Callable[[Node], Node]) -> Node:
        return change(replace(self, children=tuple(c.mapped(change) for c in self.children)))

    def swapped(self, old: Node, *new: Node) -> Node:
        """A copy with any number of elements in place of `old`. The root needs exactly one."""
        if self is old:
            (root,) = new
            return root
        groups = (new if child is old else [child.swapped(old, *new)] for child in self.children)
        return replace(self, children=tuple(node for group in groups for node in group))


def xmlns(prefix: str) -> str:
    return f"xmlns:{prefix}" if prefix else "xmlns"


def declared(root: Node) -> Node:
    """Binds the customary prefixes on the root."""
    used = {node.prefix for node in root.walk()}
    bindings = {xmlns(prefix): uri for prefix, uri in NAMESPACES.items() if prefix in used}
    return replace(root, attributes=bindings | root.attributes)


def lines(node: Node, indent: str = "", quote: str = '"') -> Iterator[str]:
    entities = {quote: f"&#{ord(quote)};"}
    tag = node.name + "".join(f" {name}={quote}{escape(value, entities)}{quote}"
                              for name, value in node.attributes.items())
    if node.children:
        yield f"<{tag}>"
        for child in node.children:
            yield from (indent + line for line in lines(child, indent, quote))
        yield f"</{node.name}>"
    else:
        yield f"<{tag}>{node.content}</{node.name}>" if node.content else f"<{tag}/>"


def document(root: Node) -> str:
    return DECLARATION + "".join(lines(declared(root)))
