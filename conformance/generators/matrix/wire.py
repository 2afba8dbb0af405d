"""Other legal bytes for the same location: orders, stated defaults, scripts and split options."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from .. import dhcp, pidf, polk, tlv
from ..change import Change, as_phrase
from ..model import LOCATION, Json, at, replaced
from ..seed import binary, xml
from ..tlv import Tlv
from .carriers import FORMS, POLK, TLV, share, vector
from .classes import COMPLETE, CORE
from .composition import OPTIONAL, in_reference
from .fields import ADDRESS, BASES, CITY, OFFSETS, SHAPE, STREET, document
from .samples import Sample, ordinary

SCRIPT, UNASSIGNED = 128, 12


def vectors() -> Iterator[Json]:
    for part in (_catypes, _pieces, _among_others, _polk_shapes, _polk_unclear, _map_order,
                 _polk_altitudes):
        yield from part()


def _sent_as(sample: Sample, name: str, title: str, tier: str, clause: str, *also: str,
             kind: str = "", **changes: Any) -> Sample:
    change = Change(kind or name, as_phrase(title), is_spelling=True)
    return sample.varied(f"sent/{name}", title, tier, also, clause=clause, change=change, **changes)


def _address(name: str, title: str, tier: str, address: Json, kind: str = "") -> Sample:
    sample = ordinary(BASES["address"])
    tag = address.get("lang", "")
    also = (["address/language/script", "text/cjk"] if "-" in tag else
            ["address/language/primary"] if tag else [])
    return _sent_as(sample, name, title, tier, "RFC 4776 §3.4", *also, kind=kind,
                    meaning=replaced(sample.meaning, ADDRESS, address))


def _elements(address: Json) -> list[Tlv]:
    return tlv.stream({"locations": [{"civic": [address]}]}, "tlv-rfc7035")


def _sent(sample: Sample, tlvs: list[Tlv]) -> Iterator[Json]:
    """The CAtypes in each format that has them. Draft -05 gives the script's code a second use."""
    codes = {each.type for each in tlvs}
    header = dhcp.civic_header(at(sample.meaning, LOCATION))
    for carrier in FORMS:
        yield vector(sample, carrier,
                     binary(carrier, dhcp.framed_address(carrier, header + tlv.joined(tlvs))))
    bare = share(TLV, sample.meaning)
    for dialect in tlv.DIALECTS if SCRIPT not in codes else ["tlv-rfc7035"]:
        yield vector(sample, dialect, binary(dialect, tlv.joined(tlvs)), meaning=bare)
    yield from _in_reference(sample, tlvs, at(bare, ADDRESS))
    if not codes & {SCRIPT, tlv.LANGUAGE}:
        items = ((each.type, each.value.decode()) for each in tlvs)
        yield vector(sample, "tlv-polk", binary("tlv-polk", polk.packed(items)), meaning=bare)


def _in_reference(sample: Sample, tlvs: list[Tlv], address: Json) -> Iterator[Json]:
    """No map stands inside TLV 111, so there a script may be refused in draft -05 but not lost."""
    meaning = document(relative=[{"reference": {"civic": [address]}, "offset": OFFSETS["circle"]}])
    sample = sample.varied("in-reference", f"{sample.title}, in a reference", COMPLETE,
                           ("offset-circle", "reference-address/no-baseline"), topic="relative",
                           meaning=meaning, clause="RFC 7035 §4.8", change=in_reference(sample))
    for dialect in tlv.DIALECTS:
        reference, offset = tlv.stream(meaning, dialect)
        stream = tlv.joined([replace(reference, value=tlv.joined(tlvs)), offset])
        is_optional = dialect == "tlv-draft05" and any(each.type == SCRIPT for each in tlvs)
        yield vector(sample, dialect, binary(dialect, stream), **(OPTIONAL if is_optional else {}))


def _catypes() -> Iterator[Json]:
    street, city = _elements(STREET), _elements(CITY)
    english, latin = Tlv(tlv.LANGUAGE, b"en"), Tlv(SCRIPT, b"Latn")
    taipei = {"country": "TW", "A3": "臺北市"}
    chinese = [Tlv(tlv.LANGUAGE, b"zh"), Tlv(SCRIPT, b"Hant")]
    forms: list[tuple[str, str, str, Json, list[Tlv]]] = [
        ("descending", "Elements in descending order", COMPLETE, STREET, street[::-1]),
        ("unsorted", "Elements in no order", CORE, STREET, street[1::2] + street[::2]),
        ("default-language", "The default language, stated", COMPLETE, CITY,
         [Tlv(tlv.LANGUAGE, b"i-default"), *city]),
        ("default-script", "The default script, stated", CORE, CITY | {"lang": "en"},
         [english, latin, *city]),
        ("language-repeated", "The language before each element", COMPLETE, STREET | {"lang": "en"},
         [each for element in street for each in (english, element)]),
        ("script", "A script after its language", COMPLETE, taipei | {"lang": "zh-Hant"},
         chinese + _elements(taipei)),
        ("script-first", "A script before its language", COMPLETE, taipei | {"lang": "zh-Hant"},
         chinese[::-1] + _elements(taipei)),
    ]
    for name, title, tier, address, tlvs in forms:
        kind = "element-order" if name in ("descending", "unsorted") else ""
        yield from _sent(_address(name, title, tier, address, kind), tlvs)
    # No clause makes a receiver skip a type that it does not know, but it may not misread the rest.
    for name, value in (("unassigned", b"\x13\x019"), ("unassigned-empty", b"")):
        sample = _address(name, "An unassigned CAtype among the elements", COMPLETE, STREET,
                          "unassigned-type")
        yield from _sent(replace(sample, keys=OPTIONAL),
                         [*street[:2], Tlv(UNASSIGNED, value), *street[2:]])
    sample = _address("empty", "An empty element among the others", COMPLETE, STREET,
                      "empty-element")
    yield from _sent(replace(sample, keys=OPTIONAL), [*street[:2], Tlv(4, b""), *street[2:]])


def _pieces() -> Iterator[Json]:
    """RFC 3396 §6 lets a sender cut an option anywhere, and §7 makes a reader join the pieces."""
    sample = _address("split", "", COMPLETE, STREET | {"A4": "Dawes–Point"})
    payload = dhcp.civic_payload(at(sample.meaning, LOCATION))
    for name, title, cuts in (
            ("in-country", "inside the country", [2]),
            ("after-header", "after the country", [3]),
            ("in-element-header", "between a type and its length", [4]),
            ("between-elements", "between two elements", [8]),
            ("in-character", "inside a character", [payload.index("–".encode()) + 1]),
            ("every-byte", "after every byte", list(range(1, len(payload))))):
        change = Change("split-option", f"an option that is split {title}", is_spelling=True)
        yield vector(sample.varied(name, f"An option split {title}", COMPLETE, change=change,
                                   parents=("address", "text/cjk"), clause="RFC 3396 §7"),
                     "dhcp4", binary("dhcp4", dhcp.v4_option(99, payload, cuts)))


def _among_others() -> Iterator[Json]:
    sample = _address("among-others", "An address between other options", CORE, STREET)
    payload = dhcp.civic_payload(at(sample.meaning, LOCATION))
    for carrier in FORMS:
        others = dhcp.strangers(carrier)
        yield vector(sample, carrier,
                     binary(carrier, others + dhcp.framed_address(carrier, payload) + others))
    pieces = dhcp.v4_option(99, payload[:9]), dhcp.v4_option(99, payload[9:])
    change = Change("split-option", "another option between two pieces", is_spelling=True)
    yield vector(sample.varied("split", "Other options between the pieces of an address", COMPLETE,
                               clause="RFC 3396 §7", change=change),
                 "dhcp4", binary("dhcp4", dhcp.v4_option(3, b"\xc0\0\2\1").join(pieces)))


def _polk_unclear() -> Iterator[Json]:
    """The draft does not say what these are, but any reading of them keeps each value."""
    point = at(BASES["point-2d"].meaning, LOCATION)
    address = {"A3": "Sydney", "LMK": "Opera House"}
    items = polk.items(point | {"civic": [{"FLR": "3"}]}) + polk.items({"civic": [address]})
    yield vector(ordinary(BASES["point-2d"]).varied(
        "sent/floor-and-address", "A floor beside CAtypes", COMPLETE, clause="Polk draft §3",
        keys=OPTIONAL, meaning=document(**point, civic=[address | {"FLR": "3"}])),
        "tlv-polk", binary("tlv-polk", polk.packed(items)))
    sample = ordinary(BASES["sphere"]).varied("sent/circle", "A circle with an altitude", COMPLETE,
                                              clause="Polk draft §2.2", keys=OPTIONAL)
    items = polk.items(at(sample.meaning, LOCATION))
    yield vector(sample, "tlv-polk", binary("tlv-polk", polk.packed(items)))


def _polk_forms(items: list[polk.Item]) -> Iterator[tuple[str, str, list[polk.Item]]]:
    datum, lifetime = (polk.DATUM, "1"), (polk.VALID_FOR, "86400")
    yield "datum-stated", "The default datum, stated", [*items, datum]
    yield "trailing-zeros", "Numbers with trailing zeros", [
        (code, text + "000" if "." in text else text) for code, text in items]
    if items[0][0] != polk.COUNT:
        yield "reversed", "The Loctypes in descending order", items[::-1]
        yield "options-first", "The datum and the lifetime first", [lifetime, datum, *items]
    elif items[3][0] == polk.ALTITUDE:
        count, height, points = items[:1], items[3:5], items[1:3] + items[5:]
        pairs = [points[index:index + 2] for index in range(0, len(points), 2)]
        centre = [(107, "-33.856921"), (108, "+151.215102"), (109, height[0][1]), (110, "1")]
        yield "altitude-last", "The altitude on the last point", count + points + height
        yield "altitude-on-each", "The altitude on each point", count + [
            item for pair in pairs for item in pair + height]
        yield "altitude-on-centerpoint", "The altitude on the centerpoint", count + points + centre


def _polk_shapes() -> Iterator[Json]:
    for base in ("point-2d", "point-3d", "circle", "polygon-2d", "polygon-3d"):
        sample = ordinary(BASES[base])
        location = at(share(POLK, sample.meaning), LOCATION)
        for name, title, items in _polk_forms(polk.items(location)):
            texts, stated = dict(items), dict(location)
            if polk.VALID_FOR in texts:
                stated["validFor"] = int(texts[polk.VALID_FOR])
            if polk.CENTERPOINT in texts:
                stated["centerpoint"] = [float(texts[polk.CENTERPOINT + axis]) for axis in range(3)]
            yield vector(_sent_as(sample, name, title, COMPLETE, "Polk draft §2",
                                  *(["point-2d/valid-for"] if "validFor" in stated else [])),
                         "tlv-polk", binary("tlv-polk", polk.packed(items)),
                         meaning={"locations": [stated]})


def _polk_altitudes() -> Iterator[Json]:
    """Polk §2.1 has every product implement the altitude, and §2.2 gives a circle one. The model
    calls that a sphere. The draft leaves XML's own sphere open, so that may be refused."""
    for name, altitude in (("above", 26.3), ("below", -430.5), ("zero", 0)):
        sphere = ordinary(BASES["sphere"])
        meaning = replaced(sphere.meaning, (*SHAPE, "center", 2), altitude)
        sample = sphere.varied(f"as-circle/{name}", f"A circle at an altitude of {altitude}", CORE,
                               ("circle", "point-3d"), meaning=meaning, clause="Polk draft §2.2")
        payload = polk.packed(polk.items(at(meaning, LOCATION)))
        yield vector(sample, "tlv-polk", binary("tlv-polk", payload), writers=True)
        yield vector(sample, "xml", xml(pidf.tree(meaning)), to=["tlv-polk"], **OPTIONAL,
                     encodings={"tlv-polk": [{"hex": payload.hex()}]})


def _map_order() -> Iterator[Json]:
    """§4.3 puts the map after the offset, and gives its TLVs no order among themselves."""
    sample = _sent_as(ordinary(BASES["map"]), "other-order", "The map's TLVs in another order",
                      COMPLETE, BASES["map"].clause)
    meaning = share(TLV, sample.meaning)
    for dialect in tlv.DIALECTS:
        *start, media_type, url, offset, orientation, scale = tlv.stream(meaning, dialect)
        stream = tlv.joined([*start, url, media_type, scale, orientation, offset])
        yield vector(sample, dialect, binary(dialect, stream), meaning=meaning)
