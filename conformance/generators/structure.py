"""Omitted, repeated, reordered and foreign elements, as the content models suggest them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from . import pidf
from .change import SPELLINGS, Change
from .markup import Node
from .model import LOCATION, Json, Path, replaced, without
from .seed import Seed, clause_of, xml
from .xsd import Site

FOREIGN = {"xmlns:x": "urn:example:other"}


def vectors(seed: Seed) -> Iterator[Json]:
    for site in seed.sites:
        for change in (_omitted, _attribute_omitted, _repeated, _reordered, _extended):
            yield from change(seed, site)
    if fragile := seed.fragile():
        for site in fragile.sites:
            yield from _place_omitted(fragile, site)


def _omitted(seed: Seed, site: Site) -> Iterator[Json]:
    node = site.node
    is_detail = not node.children or node.name in ("rel:map", "gp:usage-rules")
    if not is_detail or site.in_shape or len(site.ancestors[-1].children) == 1:
        return
    lost = _lost_with(seed, node)
    keys: Json = {"expect": "either"} if site.particle.required else {"writers": True}
    yield seed.vector(f"{site.name}/omitted", f"No {node.local_name}", clause_of(site),
                      xml(seed.tree.swapped(node)), _absence(site),
                      meaning=without(seed.meaning, lost) if lost else seed.meaning, **keys)


def _absence(site: Site) -> Change:
    name, parent = site.node.local_name, site.ancestors[-1].local_name
    return Change(f"no-{name.lower()}", f"{parent} without {name}",
                  field=() if site.particle.required or name == "country" else site.node.source)


def _lost_with(seed: Seed, node: Node) -> Path:
    if node.name == "gp:usage-rules" and "usageRules" in seed.location:
        return (*LOCATION, "usageRules")
    return node.source[:-1] if node.name in ("rel:url", "con:confidence") else node.source


def _place_omitted(seed: Seed, site: Site) -> Iterator[Json]:
    node = site.node
    if site.in_shape or node.name in ("gp:location-info", "rel:reference"):
        # Without one of its measures, a shape might still be taken for its centre or its base.
        level = "interpretation" if node.local_name in pidf.MEASURES else "must"
        no_hole = [replaced(seed.meaning, node.source, 0)] if "innerRadius" in node.name else []
        yield seed.vector(f"{site.name}/omitted", f"No {node.local_name}, and so no location",
                          clause_of(site), xml(seed.tree.swapped(node)), _absence(site),
                          expect="reject", level=level, defensible=[seed.meaning, *no_hole])


def _attribute_omitted(seed: Seed, site: Site) -> Iterator[Json]:
    node = site.node
    for name in (name for name, each in site.type.attributes.items() if each.required):
        rest = {key: value for key, value in node.attributes.items() if key != name}
        meaning = seed.meaning
        if name in meaning or name in seed.location:
            meaning = without(meaning, (name,) if name in meaning else (*LOCATION, name))
        yield seed.vector(f"{site.name}/no-{name}", f"No {name} on {node.local_name}",
                          clause_of(site),
                          xml(seed.tree.swapped(node, replace(node, attributes=rest))),
                          Change(f"no-{name.lower()}", f"{node.local_name} without {name}"),
                          expect="either", meaning=meaning,
                          level="interpretation" if name == "uom" else "must")


def _repeated(seed: Seed, site: Site) -> Iterator[Json]:
    """The copy is exact, so it does not matter which of the two a reader keeps."""
    node = site.node
    if not node.children and not site.particle.repeats:
        yield seed.vector(f"{site.name}/repeated", f"{node.local_name} twice", clause_of(site),
                          xml(seed.tree.swapped(node, node, node)),
                          Change("repeated", f"a second {node.local_name}"), expect="either",
                          breaks=["civic-once" if node.prefix == "ca" else "xml-element-once"])


def _reordered(seed: Seed, site: Site) -> Iterator[Json]:
    children = site.node.children
    for index, (first, second) in enumerate(pairwise(children)):
        if site.type.step_of(first) != site.type.step_of(second):
            swapped = (*children[:index], second, first, *children[index + 2:])
            yield seed.vector(f"{site.name}/{second.local_name}-before-{first.local_name}".lower(),
                              f"{second.local_name} before {first.local_name}", clause_of(site),
                              xml(_with_children(seed, site, swapped)),
                              Change("xml-element-order",
                                     f"{second.local_name} before {first.local_name}"),
                              expect="either", breaks=["xml-element-order"])


def _extended(seed: Seed, site: Site) -> Iterator[Json]:
    """Fills each wildcard with an element that has a sibling's name in another namespace."""
    node = site.node
    # In an address, a foreign element is an extension (RFC 6848), and so changes the meaning.
    if node.name == "ca:civicAddress":
        return
    for step in site.type.wildcards():
        name = node.children[0].local_name if node.children else "note-well"
        before = [child for child in node.children if site.type.step_of(child) <= step]
        children = (*before, Node(f"x:{name}", (), FOREIGN, "1"), *node.children[len(before):])
        yield seed.vector(f"{site.name}/extended", f"A foreign {name} in {node.local_name}",
                          "RFC 3863 §4.2.3", xml(_with_children(seed, site, children)),
                          SPELLINGS["look-alikes"], tier="complete")


def _with_children(seed: Seed, site: Site, children: tuple[Node, ...]) -> Node:
    return seed.tree.swapped(site.node, replace(site.node, children=children))
