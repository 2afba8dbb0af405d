"""What our XSDs say about each element of a document. Knows only the constructs that they use."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from .markup import NAMESPACES, Node

XS = "{http://www.w3.org/2001/XMLSchema}"
XML = "http://www.w3.org/XML/1998/namespace"


@dataclass(frozen=True)
class Particle:
    """One step of a content model. A choice is a single step, and a wildcard has no elements."""

    elements: dict[str, str]
    """The type of each element that may stand here."""
    required: bool
    repeats: bool


@dataclass(frozen=True)
class Attribute:
    type: Type
    required: bool


@dataclass
class Type:
    builtin: str = ""
    """The XML Schema type of the text, or of each item of a list."""
    facets: dict[str, list[str]] = field(default_factory=dict)
    attributes: dict[str, Attribute] = field(default_factory=dict)
    particles: list[Particle] = field(default_factory=list)

    def step_of(self, child: Node) -> int:
        named = [i for i, each in enumerate(self.particles) if child.expanded_name in each.elements]
        return named[0] if named else self.wildcards()[0]

    def wildcards(self) -> list[int]:
        return [i for i, particle in enumerate(self.particles) if not particle.elements]


@dataclass(frozen=True)
class Site:
    """An element in its place."""

    node: Node
    type: Type
    particle: Particle
    ancestors: tuple[Node, ...]

    @property
    def name(self) -> str:
        """Tells the element from the others of a seed, and survives changes to its neighbours."""
        scopes = ("reference", "offset", "map", "Dynamic", "base")
        names = [node.local_name for node in self.ancestors if node.local_name in scopes]
        return ".".join([*names, self.node.local_name]).lower()

    @property
    def in_shape(self) -> bool:
        return any("srsName" in node.attributes for node in self.ancestors)


class Schemas:
    def __init__(self, directory: Path) -> None:
        self._types: dict[str, Element] = {}
        self._elements: dict[str, str] = {}
        for path in sorted(directory.glob("*.xsd")):
            for definition in _with_expanded_names(path):
                if definition.tag == XS + "element":
                    self._elements[definition.attrib["name"]] = definition.attrib["type"]
                elif definition.tag in (XS + "complexType", XS + "simpleType"):
                    self._types[definition.attrib["name"]] = definition

    def sites(self, root: Node) -> Iterator[Site]:
        """Every element but the foreign ones."""
        return self._sites(root, Particle({}, required=True, repeats=False), ())

    def _sites(self, node: Node, particle: Particle, ancestors: tuple[Node, ...]) -> Iterator[Site]:
        name = node.expanded_name
        type_ = self._type(particle.elements.get(name) or self._elements[name])
        yield Site(node, type_, particle, ancestors)
        for child in (child for child in node.children if child.prefix in NAMESPACES):
            yield from self._sites(child, type_.particles[type_.step_of(child)], (*ancestors, node))

    @cache
    def _type(self, name: str) -> Type:
        type_ = Type()
        self._derive(type_, name)
        return type_

    def _derive(self, type_: Type, name: str) -> None:
        """Adds a definition and its bases. A union has the builtin type of its first member."""
        if name.startswith(XS):
            type_.builtin = type_.builtin or name.removeprefix(XS)
            return
        definition = self._types[name]
        for group in definition.findall(XS + "sequence/*") + definition.findall(XS + "choice"):
            type_.particles.append(self._particle(group))
        for part in definition.iter():
            for key in ("base", "itemType", "memberTypes"):
                for base in part.get(key, "").split():
                    self._derive(type_, base)
            if "value" in part.attrib:
                type_.facets.setdefault(part.tag.removeprefix(XS), []).append(part.attrib["value"])
            if part.tag == XS + "attribute" and "name" in part.attrib:
                type_.attributes[part.attrib["name"]] = Attribute(
                    self._type(part.attrib["type"]), part.get("use") == "required")

    def _particle(self, group: Element) -> Particle:
        elements = {each.get("ref") or each.attrib["name"]:
                    each.get("type") or self._elements[each.attrib["ref"]]
                    for each in group.iter(XS + "element")}
        return Particle(elements, group.get("minOccurs") != "0", group.get("maxOccurs", "1") != "1")


def _with_expanded_names(path: Path) -> Element:
    """Parses a schema, and writes the names in it as {namespace}name."""
    prefixes = {"xml": XML} | dict(pair for _, pair in ElementTree.iterparse(path, ["start-ns"]))
    schema = ElementTree.parse(path).getroot()
    for part in schema.iter():
        for key in part.attrib.keys() & {"type", "ref", "base", "itemType", "memberTypes"}:
            names = (name.split(":") for name in part.attrib[key].split())
            part.set(key, " ".join(f"{{{prefixes[prefix]}}}{local}" for prefix, local in names))
        if "name" in part.attrib and part.tag != XS + "attribute":
            part.set("name", f"{{{schema.get('targetNamespace')}}}{part.get('name')}")
    return schema
