"""PIDF-LO to TLVs. What has no type code, such as the country or a geodetic baseline, is lost."""

import math
import re
from decimal import Decimal
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

import floats
from registry import (ANGLES, CA, CIVIC, DEGREES, DM, DYN, DYNAMIC, EXTENSION, GML, GP, GS,
                      LANGUAGE, MAP_TYPE, MAP_URL, METRES, NO_LANGUAGE, PIDF, POLYGON_2D,
                      POLYGON_3D, RADIANS, REFERENCE, REL, RELATIVE, SHAPES, WGS84, XML_LANG,
                      NumberLists, Rejected)

# RFC 5491 §3, rule 8: the first device, or else the first tuple, or else a person.
HOLDERS = (f"{DM}device", f"{PIDF}tuple/{PIDF}status", f"{DM}person")
CATYPES = {CA + name: code for code, name in CIVIC.items()}


class BuilderWithoutDoctype(ElementTree.TreeBuilder):
    def doctype(self, name: str, public_id: str | None, system_id: str | None) -> None:
        raise Rejected("a DOCTYPE could define entities")


def xml_to_tlv(document: bytes, dialect: NumberLists) -> bytes:
    location = preferred_location(document)
    stream, language = place(location, NO_LANGUAGE)
    for relative in location.iterfind(REL + "relative-location"):
        reference = only(relative, REL + "reference")
        value = place(reference, language)[0] + b"".join(shapes(reference, WGS84))
        offsets = shapes(only(relative, REL + "offset"), RELATIVE)
        if len(offsets) != 1:
            raise Rejected(f"a reference point has one offset shape, not {len(offsets)}")
        stream += tlv(REFERENCE, value) + offsets[0]
        if relative.find(REL + "map") is not None:
            stream += map_tlvs(only(relative, REL + "map"), dialect)
    if not stream:
        raise Rejected("TLVs carry only civic and relative locations")
    return stream


def preferred_location(document: bytes) -> Element:
    try:
        root = ElementTree.XML(document, ElementTree.XMLParser(target=BuilderWithoutDoctype()))
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise Rejected(f"unreadable XML: {error}") from error
    if root.find(f".//{GP}geopriv/{REL}map") is not None:
        raise Rejected("a map stands outside its relative location")
    for holder in HOLDERS:
        for location in root.iterfind(f"{holder}/{GP}geopriv/{GP}location-info"):
            if len(location):
                return location
    raise Rejected("the document has no location")


def place(parent: Element, language: str) -> tuple[bytes, str]:
    """The addresses and dynamic data in `parent`, and the language in force after them."""
    stream = b""
    sent = set()
    for address in parent.iterfind(CA + "civicAddress"):
        # Ascending, as RFC 4776 §3.4 recommends.
        for field in sorted(address, key=lambda each: CATYPES.get(each.tag, EXTENSION)):
            if field.tag == CA + "country" or len(field) or field.attrib.keys() - {XML_LANG}:
                continue
            wanted = field.get(XML_LANG, address.get(XML_LANG, "")).strip() or NO_LANGUAGE
            # Two addresses in one language become one, which has each element once.
            if field.tag in CATYPES and (wanted, civic_field(field)) in sent:
                continue
            sent.add((wanted, civic_field(field)))
            if wanted != language:
                stream, language = stream + tlv(LANGUAGE, wanted.encode()), wanted
            stream += civic_field(field)
    for dynamic in parent.iterfind(DYN + "Dynamic"):
        stream += number_lists(dynamic, DYNAMIC)
    return stream, language


def civic_field(field: Element) -> bytes:
    if field.tag in CATYPES:
        return tlv(CATYPES[field.tag], text(field).encode())
    namespace, _, name = field.tag.lstrip("{").rpartition("}")
    return tlv(EXTENSION, f"{namespace} {name} {text(field)}".encode())


def shapes(parent: Element, systems: dict[int, str]) -> list[bytes]:
    return [shape_tlv(child, systems) for child in parent if child.tag.startswith((GML, GS))]


def shape_code(element: Element, systems: dict[int, str]) -> int:
    codes = {(shape.tag, systems[shape.axes]): code for code, shape in SHAPES.items()}
    code = codes.get((element.tag, element.get("srsName", "").strip()))
    if code is None:
        raise Rejected(f"no such shape: {element.tag} in {element.get('srsName')}")
    if len({each.get("srsName", "").strip() for each in element.iter()} - {""}) > 1:
        raise Rejected("the reference system changes inside a shape")
    return code


def shape_tlv(element: Element, systems: dict[int, str]) -> bytes:
    code = shape_code(element, systems)
    _, axes, names, has_ring = SHAPES[code]
    measures = [measure(element, name) for name in names]
    points = coordinates(element, axes, has_ring)
    if code == POLYGON_3D:  # RFC 7035 §4.9.4.1: a polygon loses its altitude.
        code = POLYGON_2D
        del points[2::3]
    return tlv(code, floats.pack(measures + points if has_ring else points + measures))


def coordinates(shape: Element, axes: int, has_ring: bool) -> list[Decimal]:
    lists = (each for each in shape.iter() if each.tag in (GML + "pos", GML + "posList"))
    values = [value for each in lists for value in floats.parse(text(each))]
    if not has_ring and len(values) == axes:
        return values
    is_closed = len(values) % axes == 0 and values[:axes] == values[-axes:]
    if has_ring and is_closed and len(values) >= 4 * axes:
        return values[:-axes]
    raise Rejected(f"the coordinates do not make a {shape.tag}")


def measure(shape: Element, name: str) -> Decimal:
    element = only(shape, GS + name)
    unit, values = element.get("uom", "").strip(), floats.parse(text(element))
    if len(values) != 1 or unit not in ((DEGREES, RADIANS) if name in ANGLES else (METRES,)):
        raise Rejected(f"{name} is not one number in a known unit")
    return Decimal(math.degrees(values[0])) if unit == RADIANS else values[0]


def map_tlvs(map_: Element, dialect: NumberLists) -> bytes:
    url = only(map_, REL + "url")
    return (tlv(MAP_TYPE, url.get("type", "application/octet-stream").strip().encode())
            + tlv(MAP_URL, text(url).encode()) + number_lists(map_, dialect))


def number_lists(parent: Element, codes: NumberLists) -> bytes:
    return b"".join(tlv(code, floats.pack(floats.parse(text(element))))
                    for code, (tag, _) in codes.items() for element in parent.iterfind(tag)
                    if text(element))


def tlv(code: int, value: bytes) -> bytes:
    if len(value) > 255:
        raise Rejected(f"type {code} would need {len(value)} bytes, and can have 255")
    return bytes([code, len(value)]) + value


def only(parent: Element, tag: str) -> Element:
    found = parent.findall(tag)
    if len(found) != 1:
        raise Rejected(f"expected one {tag}, found {len(found)}")
    return found[0]


def text(element: Element) -> str:
    """Collapses XML's four white space characters. str.split() would take others too."""
    return re.sub(r"[ \t\r\n]+", " ", element.text or "").strip(" ")
