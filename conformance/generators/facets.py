"""Values on each side of a boundary: the facets of the XSDs, and the ranges they cannot state."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from . import pidf
from .change import Change, beyond_range
from .model import POSITION_KEYS, Json, Path, at, replaced, without
from .seed import Seed, clause_of, xml
from .xsd import Site, Type

Probe = tuple[str, Any, bool]
"""A name, a value, and whether the value is valid."""

# A pattern suggests no values of its own, so it only sorts these into valid and invalid.
PATTERN_SAMPLES = {
    "country": {"first": "AD", "last": "ZW", "one-letter": "A", "three-letters": "AUS",
                "digits": "36"},
    "type": {"suffix": "image/svg+xml", "vendor": "image/vnd.dxf",
             "parameter": "image/vnd.dxf;format=ascii"},
}
AXES = (("latitude", 90), ("longitude", 180))
NOT_FINITE = {"nan": "NaN", "infinity": "INF", "minus-infinity": "-INF", "word": "north"}
# Not xs:double, though a lenient reader might make a number of each.
MISSPELT = {"bare-exponent": "1e", "hexadecimal": "0x10", "comma": "1,5", "underscore": "1_0"}
LENIENTLY = {"bare-exponent": 1, "hexadecimal": 16, "comma": 1.5, "underscore": 10}


def vectors(seed: Seed) -> Iterator[Json]:
    for site in seed.sites:
        source = site.node.source
        if site.node.content:
            yield from _facets(seed, site, site.type, source)
        for name in sorted(site.type.attributes.keys() & site.node.attributes):
            yield from _facets(seed, site, site.type.attributes[name].type, (*source[:-1], name))
    if fragile := seed.fragile():
        for site in fragile.sites:
            if site.in_shape and site.node.content:
                yield from _no_number(fragile, site)
            if site.node.name == "gml:pos" and site.node.source[2] == "shapes":
                yield from _coordinate_ranges(fragile, site)


def _facets(seed: Seed, site: Site, type_: Type, path: Path) -> Iterator[Json]:
    key = str(path[-1])
    for name, value, is_valid in _probes(type_, key):
        meaning = replaced(seed.meaning, path, value)
        keys: Json = {"meaning": meaning, "writers": True, "tier": "complete"}
        if not is_valid:
            # A confidence stays, as unknown: without the element, 95% would be assumed.
            keys = {"meaning": without(seed.meaning, path), "expect": "either",
                    "level": "interpretation", "defensible": [
                        replaced(seed.meaning, path, each) for each in _salvaged(value)]}
        yield seed.vector(f"{site.name}/{key}-{name}".lower(),
                          f"The {key} {pidf.spelt(value)} is {'valid' if is_valid else 'invalid'}",
                          clause_of(site), xml(pidf.tree(meaning)),
                          Change(f"{key}-{name}".lower(), f"the {key} {pidf.spelt(value)}",
                                 field=path), **keys)


def _salvaged(value: Any) -> list[Any]:
    """What a reader may keep of an invalid value: text as it is, or its start."""
    if isinstance(value, list):
        return [value[:count] for count in (1, 2) if value]
    return [value, value[:2]] if isinstance(value, str) else []


def _probes(type_: Type, key: str) -> Iterator[Probe]:
    facets = type_.facets
    if type_.builtin == "token":
        yield from ((value, value, True) for value in facets.get("enumeration", []))
    for pattern in facets.get("pattern", []):
        for name, sample in PATTERN_SAMPLES[key].items():
            yield name, sample, re.fullmatch(pattern, sample) is not None
    for side, inwards in (("min", 1), ("max", -1)):
        for bound in map(int, facets.get(side + "Exclusive", [])):
            yield f"inside-{side}", bound + inwards / 8, True
            yield f"at-{side}", bound, False
            yield f"beyond-{side}", bound - inwards / 8, False
        for length in map(int, facets.get(side + "Length", [])):
            angles = [40.5, 20.25, 10.75]
            yield f"{side}-length", angles[:length], True
            yield f"beyond-{side}-length", angles[:length - inwards], False


def _coordinate_ranges(seed: Seed, site: Site) -> Iterator[Json]:
    for axis, (name, limit) in enumerate(AXES):
        path, rules = (*site.node.source, axis), [f"{name}-range"]
        for side, sign in (("min", -1), ("max", 1)):
            edge = replaced(seed.meaning, path, sign * limit)
            yield seed.vector(f"{name}-at-{side}", f"The {name} {sign * limit}", "RFC 5491 §5",
                              xml(pidf.tree(edge)),
                              Change(f"at-{side}", f"a {name} of {sign * limit}", field=path),
                              meaning=edge, meets=rules, tier="complete")
            beyond = sign * (limit + 0.25)
            # A longitude could be taken round the globe, but a latitude ends at the pole.
            yield seed.vector(f"{name}-beyond-{side}", f"The {name} {beyond}", "RFC 5491 §5",
                              xml(pidf.tree(replaced(seed.meaning, path, beyond))),
                              beyond_range(name), expect="reject", breaks=rules,
                              defensible=[replaced(seed.meaning, path, each)
                                          for each in (beyond - sign * 360, beyond)],
                              level="must" if name == "latitude" else "interpretation")


def _no_number(seed: Seed, site: Site) -> Iterator[Json]:
    node = site.node
    first, *rest = node.content.split()
    is_position = node.source[-1] in POSITION_KEYS
    texts = {name: " ".join([text, *rest]) for name, text in (NOT_FINITE | MISSPELT).items()}
    texts |= {"empty": "", "one-number": first} if is_position else {"empty": ""}
    for name, text in texts.items():
        if name in MISSPELT and not (is_position and seed.topic == "geodetic"):
            continue
        # A ring's first point is repeated at its end, and a centre outlives a spoilt measure.
        is_certain = node.name == "gml:pos" and name not in MISSPELT
        yield seed.vector(f"{site.name}/{name}", f"{node.local_name} is \"{text[:24]}\"",
                          clause_of(site),
                          xml(seed.tree.swapped(node, replace(node, content=text))),
                          Change("shape-dimensions" if name == "one-number" else "number-finite",
                                 f"\"{text[:24]}\" as the content of {node.local_name}"),
                          expect="reject", level="must" if is_certain else "interpretation",
                          defensible=_despite(seed.meaning, node.source, name))


def _despite(meaning: Json, path: Path, spoilt_by: str) -> list[Json]:
    """What the shape may be taken for, although the first number at `path` is spoilt."""
    if path[-1] not in POSITION_KEYS:
        return [meaning]
    is_ring = path[-1] == "vertices"
    intact = [meaning] if is_ring and spoilt_by not in ("empty", "one-number") else []
    if spoilt_by not in LENIENTLY:
        return intact
    lenient = replaced(meaning, (*path, 0, 0) if is_ring else (*path, 0), LENIENTLY[spoilt_by])
    if not is_ring:
        return [lenient]
    return [*intact, lenient, replaced(meaning, path, [*at(lenient, path), at(meaning, path)[0]])]
