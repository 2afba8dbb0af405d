"""Input that exhausts a careless product's stack, memory or time. Any answer in time passes."""

import re
from collections.abc import Iterator

from .. import dhcp, lci, markup, pidf, polk, tlv
from ..change import Change, as_phrase
from ..model import Json
from ..seed import binary
from ..tlv import Tlv
from .carriers import FORMS, vector
from .classes import SAFETY
from .coordinates import ORDINARY
from .fields import BASES, CITY
from .samples import Sample

DEPTH, MANY, LARGE = 40_000, 40_000, 4_000
"""How often a level, an empty element and a larger part are repeated."""
BASE_OF_TOPIC = {"civic": "address", "geodetic": "polygon-2d", "relative": "reference-point-2d",
                 "full": "method", "usage": "usage-rules"}
BINARY_TARGETS = {"civic": [*FORMS, *tlv.DIALECTS, "tlv-polk"], "geodetic": [*FORMS, "tlv-polk"],
                  "relative": [*tlv.DIALECTS], "full": [*FORMS]}


def _flood(topic: str, base: str, name: str, title: str, given: Json, **keys: object) -> Json:
    sample = Sample(f"flood/{topic}/{name}", title, "pidflo §safety", topic, SAFETY, {},
                    parents=(base,), change=Change(name, as_phrase(title)))
    entry = vector(sample, given["format"], given, expect="either", scope="answer", **keys)
    del entry["meaning"]
    return entry


def _with_entities(text: str, *values: str) -> str:
    """Each value is an entity, e0 first. The last stands in the document."""
    entities = "".join(f'<!ENTITY e{number} "{value}">' for number, value in enumerate(values))
    provider = f"<gp:provided-by>&e{len(values) - 1};</gp:provided-by></gp:geopriv>"
    return text.replace("?>", f"?><!DOCTYPE presence [{entities}]>", 1).replace(
        "</gp:geopriv>", provider, 1)


def _expanding(text: str, leaf: str, levels: int) -> str:
    return _with_entities(text, leaf, *(f"&e{level};" * 10 for level in range(levels)))


def _documents(topic: str, text: str) -> Iterator[tuple[str, str, str]]:
    def in_location(content: str) -> str:
        foreign = f'<a xmlns="urn:example:other">{content}</a></gp:location-info>'
        return text.replace("</gp:location-info>", foreign)

    yield "deep-nesting", f"Elements nested {DEPTH:,} deep", in_location(
        "<a>" * DEPTH + "</a>" * DEPTH)
    yield "many-elements", f"{MANY:,} elements in a location", in_location("<a/>" * MANY)
    yield "entity-expansion", "Entities that expand to a gigabyte", _expanding(text, "x", 9)
    yield "empty-entities", "A trillion references to an empty entity", _expanding(text, "", 12)
    yield "entity-cycle", "Entities that refer to each other", _with_entities(text, "&e1;", "&e0;")
    yield "long-values", f"Values of {LARGE:,} characters", re.sub(
        r">([^<]+)<", lambda value: f">{'0' * LARGE}{value[1]}<", text)
    yield "long-names", f"A name and an attribute of {LARGE:,} characters", in_location(
        f'<{"a" * LARGE} b="{"c" * LARGE}"/>')
    if topic == "civic":
        yield "many-civic-elements", f"An address of {LARGE:,} elements", text.replace(
            "</ca:civicAddress>", "<ca:LOC>x</ca:LOC>" * LARGE + "</ca:civicAddress>")
    elif topic == "geodetic":
        yield "many-vertices", f"A ring of {MANY:,} points", text.replace(
            "<gml:posList>", "<gml:posList>" + "1 2 3 4 " * (MANY // 2))
    elif topic == "relative":
        start = "<rel:relative-location><rel:reference>"
        end = "</rel:reference></rel:relative-location>"
        yield "nested-references", f"References nested {LARGE:,} deep", text.replace(
            "<rel:reference>", "<rel:reference>" + start * LARGE + end * LARGE)
    elif topic == "full":
        yield "many-tuples", f"{LARGE:,} tuples", text.replace("<tuple ", "".join(
            f'<tuple id="n{number}"><status/></tuple>' for number in range(LARGE)) + "<tuple ", 1)


def _of_xml() -> Iterator[Json]:
    for topic, base in BASE_OF_TOPIC.items():
        for name, title, text in _documents(topic, markup.document(pidf.tree(BASES[base].meaning))):
            yield _flood(topic, base, name, title, {"format": "xml", "text": text},
                         to=["json", "xml", *BINARY_TARGETS.get(topic, ())])


def _of_streams() -> Iterator[Json]:
    nested = b""
    while len(nested) < 254:
        nested = bytes(Tlv(111, nested))
    group = bytes(Tlv(111, bytes(Tlv(21, b"x")))) + bytes(Tlv(113, tlv.floats([1, 2])))
    for dialect in tlv.DIALECTS:
        for name, title, data in (
                ("nested-references", "References nested 127 deep", nested),
                ("many-elements", f"{MANY:,} empty TLVs", bytes(Tlv(22, b"")) * MANY),
                ("many-references", f"{LARGE:,} references", group * LARGE)):
            yield _flood("relative", "offset-point-2d", name, title, binary(dialect, data))
    point = [(polk.LATITUDE, "+1"), (polk.LONGITUDE, "+2")]
    for name, title, count, given in (
            ("many-vertices", f"A ring of {LARGE:,} points", LARGE, LARGE),
            ("huge-count", "A count of two billion points", 2**31 - 1, 4)):
        data = polk.packed([(polk.COUNT, str(count)), *point * given])
        yield _flood("geodetic", "polygon-2d", name, title, binary("tlv-polk", data))


def _of_options() -> Iterator[Json]:
    for carrier, form in FORMS.items():
        address = dhcp.framed_address(carrier, dhcp.civic_payload({"civic": [CITY]}))
        box = dhcp.framed_coordinates(carrier, form, lci.packed(ORDINARY | {"form": form}))
        for topic, base, option in (("civic", "address", address), ("geodetic", form, box)):
            yield _flood(topic, base, "many-options", "2,000 options with a location",
                         binary(carrier, option * 2000))


def vectors() -> Iterator[Json]:
    for part in (_of_xml, _of_streams, _of_options):
        yield from part()
