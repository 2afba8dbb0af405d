"""The examples that vectors are derived from, and the form of a derived vector."""

from __future__ import annotations

import json
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from . import markup, pidf
from .change import Change
from .markup import Node
from .model import LOCATION, Json, at
from .xsd import Schemas, Site

# Each example, and the element that it illustrates. Of two equal inputs the first keeps its id, so
# add new examples at the end.
EXAMPLES = {
    **{f"rfc5491/figure-{number}-location": "presence"
       for number in (3, 4, 5, 8, 9, 10, 12, 13, 15, 17)},
    **{f"rfc5491/{name}": "presence" for name in (
        "figure-2", "civic-every-field", "usage-rules", "dynamic", "confidence-normal")},
    **{f"draft05/4.9.{name}": "rel:offset" for name in (
        "1-point-2d", "1-point-3d", "2-circle", "2-sphere", "3-ellipse", "3-ellipsoid",
        "4-polygon-2d", "4-polygon-3d", "4-prism", "5-arc-band")},
    **{f"draft05/4.10.{name}": "dyn:Dynamic" for name in (
        "1-orientation-elevation", "2-speed", "3-heading-elevation")},
    "draft05/4.11.3": "rel:map",
    **{f"draft05/{name}": "presence" for name in (
        "3-corrected", "5.1-location", "5.2-location", "5.3-xml")},
}


@dataclass(frozen=True)
class Seed:
    id: str
    subject: str
    """The element that the example illustrates."""
    topic: str
    meaning: Json
    schemas: Schemas

    @property
    def location(self) -> Json:
        location: Json = at(self.meaning, LOCATION)
        return location

    @cached_property
    def tree(self) -> Node:
        return pidf.tree(self.meaning)

    @cached_property
    def sites(self) -> list[Site]:
        """The elements that are worth changing."""
        return [site for site in self.schemas.sites(self.tree)
                if any(node.name == self.subject for node in (*site.ancestors, site.node))]

    def only(self, *keys: str) -> Seed:
        kept = {key: self.location[key] for key in keys if key in self.location}
        return replace(self, meaning={"locations": [kept]})

    def fragile(self) -> Seed | None:
        """The seed without anything to fall back on, so that a spoilt shape leaves no location."""
        for key in ("relative", "shapes"):
            if key in self.location:
                return self.only(key)
        return None

    def vector(self, name: str, title: str, clause: str, given: Json, change: Change | None,
               also: tuple[str, ...] = (), **keys: Any) -> Json:
        """A child of the example, which means what that does unless `keys` say otherwise."""
        spec, section = clause.split(" §")
        vector = {"id": f"{self.id}/{name}", "title": title, "spec": spec, "section": section,
                  "topic": self.topic, "input": given, "meaning": self.meaning} | keys
        # The examples are XML, so a stream needs a parent from the matrix.
        in_stream = "offset-point-2d" if "relative" in self.location else "address"
        vector["parents"] = (self.id if given["format"] == "xml" else in_stream, *also)
        if change:
            vector["change"] = change.stated()
        if keys.get("expect") == "reject":
            del vector["meaning"]
        return vector


def xml(root: Node) -> Json:
    return {"format": "xml", "text": markup.document(root)}


def binary(dialect: str, data: bytes) -> Json:
    return {"format": dialect, "hex": data.hex()}


def clause_of(site: Site) -> str:
    """Where the type of an element is defined."""
    if site.node.prefix in ("gml", "gs"):
        is_offset = any(node.name == "rel:offset" for node in site.ancestors)
        return "RFC 7035 §4.9" if is_offset else "RFC 5491 §5"
    return {"": "RFC 3863 §4.4", "dm": "RFC 4479 §5.1", "gp": "RFC 4119 §2.2.5",
            "gbp": "RFC 4119 §2.2.5", "ca": "RFC 5139 §4", "rel": "RFC 7035 §6",
            "dyn": "RFC 5962 §4", "con": "RFC 7459 §7"}[site.node.prefix]


def load(corpus: Path, schemas: Schemas) -> list[Seed]:
    vectors: dict[str, Json] = {}
    for folder in {example.split("/")[0] for example in EXAMPLES}:
        for path in (corpus / folder).glob("*.json"):
            file = json.loads(path.read_bytes())
            vectors |= {vector["id"]: file["defaults"] | vector for vector in file["vectors"]}
    return [Seed(name, subject, vectors[name]["topic"], vectors[name]["meaning"], schemas)
            for name, subject in EXAMPLES.items()]
