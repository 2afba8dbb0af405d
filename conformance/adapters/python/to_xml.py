"""TLVs to PIDF-LO. Unknown types are skipped, and anything malformed is refused."""

import re
from collections import defaultdict
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

import floats
from registry import (ANGLES, CA, CIVIC, DEGREES, DRAFT05, DYN, DYNAMIC, EXTENSION, GML, GP, GS,
                      LANGUAGE, MAP_TYPE, MAP_URL, METRES, NO_LANGUAGE, PIDF, PLACE_TYPE, REFERENCE,
                      REL, RELATIVE, RFC7035, SCRIPT, SHAPES, WGS84, XML_LANG, NumberLists,
                      Rejected)

Tlvs = list[tuple[int, bytes]]
Writing = tuple[str, str]
"""The language and the script in force."""

CIVIC_ORDER = [CA + name for name in CIVIC.values()]


def tlv_to_xml(stream: bytes, dialect: NumberLists) -> bytes:
    presence = Element(PIDF + "presence", entity="pres:target@example.com")
    status = SubElement(SubElement(presence, PIDF + "tuple", id="location"), PIDF + "status")
    geopriv = SubElement(status, GP + "geopriv")
    location = SubElement(geopriv, GP + "location-info")
    SubElement(geopriv, GP + "usage-rules")

    groups: list[Tlvs] = [[]]
    for code, value in split(stream):
        if code == REFERENCE:
            groups.append([])
        groups[-1].append((code, value))
    baseline, *relatives = groups
    if any(code in SHAPES or code in (MAP_TYPE, MAP_URL) for code, _ in baseline):
        raise Rejected("an offset or a map comes before any reference")
    writing = add_place(location, baseline, (NO_LANGUAGE, "Latn"))
    for group in relatives:
        add_relative(SubElement(location, REL + "relative-location"), group, writing, dialect)
    if not len(location):
        raise Rejected("the stream has no location")
    document: bytes = ElementTree.tostring(presence, "UTF-8", xml_declaration=True)
    return document


def split(stream: bytes) -> Iterator[tuple[int, bytes]]:
    while stream:
        if len(stream) < 2 or len(stream) < 2 + stream[1]:
            raise Rejected(f"type {stream[0]} is cut short")
        yield stream[0], stream[2:2 + stream[1]]
        stream = stream[2 + stream[1]:]


def add_relative(relative: Element, group: Tlvs, writing: Writing, dialect: NumberLists) -> None:
    inside, after = list(split(group[0][1])), group[1:]
    reference = SubElement(relative, REL + "reference")
    reference.extend([shape(code, value, WGS84) for code, value in inside if code in SHAPES])
    add_place(reference, inside, writing)
    offsets = [shape(code, value, RELATIVE) for code, value in after if code in SHAPES]
    if len(offsets) != 1 or not len(reference):
        raise Rejected("a relative location is one reference and one offset shape")
    if any(code in (REFERENCE, MAP_TYPE, MAP_URL) for code, _ in inside):
        raise Rejected("a reference holds nothing but a place")
    if any(code in CIVIC or code in DYNAMIC or code == EXTENSION for code, _ in after):
        raise Rejected("part of a place comes after the reference")
    SubElement(relative, REL + "offset").extend(offsets)
    if MAP_URL in (values := dict(after)):
        if len(values) < len(after) or values.keys() & (RFC7035 | DRAFT05).keys() - dialect.keys():
            raise Rejected("part of a map is repeated, or belongs to the other dialect")
        map_ = SubElement(relative, REL + "map")
        media_type = text(values.get(MAP_TYPE, b"application/octet-stream"), r"[^/ ]+/[^/].*")
        SubElement(map_, REL + "url", type=media_type).text = text(values[MAP_URL], ".+")
        add_number_lists(map_, after, dialect)


def add_place(parent: Element, tlvs: Tlvs, writing: Writing) -> Writing:
    """Adds an address for each language (RFC 5139 §3.5.1), and any dynamic data."""
    language, script = writing
    addresses: dict[str, list[Element]] = defaultdict(list)
    neutral: list[Element] = []
    for code, value in tlvs:
        if code == LANGUAGE:
            language = text(value, r"[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8})*")
        elif code == SCRIPT:
            script = text(value, r"[A-Za-z]{4}").title()
        elif code in CIVIC or code == EXTENSION:
            fields = addresses[language_tag(language, script)]
            (neutral if code == PLACE_TYPE else fields).append(civic_field(code, value))
    for tag, fields in addresses.items():
        address = SubElement(parent, CA + "civicAddress", {XML_LANG: tag} if tag else {})
        for name in CIVIC_ORDER:
            found = {field.text: field for field in fields + neutral if field.tag == name}
            if len(found) > 1:
                raise Rejected(f"{name} has two values in one language")
            address.extend(found.values())
        address.extend([field for field in fields if field.tag not in CIVIC_ORDER])
    if any(code in DYNAMIC for code, _ in tlvs):
        add_number_lists(SubElement(parent, DYN + "Dynamic"), tlvs, DYNAMIC)
    return language, script


def language_tag(language: str, script: str) -> str:
    if script == "Latn":
        return "" if language == NO_LANGUAGE else language
    primary, *rest = ("und" if language == NO_LANGUAGE else language).split("-")
    return "-".join([primary, script, *(subtag for subtag in rest if subtag != script)])


def civic_field(code: int, value: bytes) -> Element:
    if code == EXTENSION:
        namespace, name, content = text(value, r"[^ {}]+ [^\W\d][\w.-]* .*").split(" ", 2)
        return leaf(f"{{{namespace}}}{name}", content)
    return leaf(CA + CIVIC[code], text(value))


def shape(code: int, value: bytes, systems: dict[int, str]) -> Element:
    tag, axes, names, has_ring = SHAPES[code]
    numbers = floats.unpack(value)
    if has_ring:
        measures, points = numbers[:len(names)], numbers[len(names):]
    else:
        measures, points = numbers[axes:], numbers[:axes]
    fewest_points = 3 if has_ring else 1
    if len(measures) != len(names) or len(points) % axes or len(points) < fewest_points * axes:
        raise Rejected(f"type {code} cannot have {len(value)} bytes")
    if has_ring and points[:axes] == points[-axes:]:
        raise Rejected("only in GML does a ring repeat its first point")
    if systems == WGS84 and any(abs(float(latitude)) > 90 for latitude in points[::axes]):
        raise Rejected("a latitude lies beyond the pole")

    element = Element(tag, srsName=systems[axes])
    if has_ring:
        base = SubElement(SubElement(element, GS + "base"), GML + "Polygon") if names else element
        ring = SubElement(SubElement(base, GML + "exterior"), GML + "LinearRing")
        ring.append(leaf(GML + "posList", " ".join(points + points[:axes])))
    else:
        element.append(leaf(GML + "pos", " ".join(points)))
    # In GML, unlike the TLV, an ellipsoid's orientation comes after its vertical axis.
    for name, number in sorted(zip(names, measures), key=lambda pair: pair[0] == "orientation"):
        SubElement(element, GS + name, uom=DEGREES if name in ANGLES else METRES).text = number
    return element


def add_number_lists(parent: Element, tlvs: Tlvs, codes: NumberLists) -> None:
    for code, (tag, most) in codes.items():
        for numbers in (floats.unpack(value) for each, value in tlvs if each == code):
            if not 1 <= len(numbers) <= most or parent.find(tag) is not None:
                raise Rejected(f"type {code} is repeated or has a wrong length")
            parent.append(leaf(tag, " ".join(numbers)))


def leaf(tag: str, content: str) -> Element:
    element = Element(tag)
    element.text = content
    return element


def text(value: bytes, pattern: str = ".*") -> str:
    try:
        decoded = value.decode()
    except UnicodeDecodeError as error:
        raise Rejected(f"{value!r} is not UTF-8") from error
    if re.search("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", decoded):
        raise Rejected(f"XML cannot hold {decoded!r}")
    if not re.fullmatch(pattern, decoded, re.DOTALL):
        raise Rejected(f"{decoded!r} does not have the form {pattern}")
    return decoded
