"""Turns a sample into vectors for each format, or says why a format cannot carry it."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from .. import dhcp, lci, pidf, polk, streams, tlv
from ..model import Json, positions, preferred
from ..seed import binary, xml
from .classes import COMPLETE, CORE
from .fields import LLDP_MED, Field
from .samples import Sample

LONGEST = 255
FORMS = {"dhcp4": "uncertainty", "dhcp6": "uncertainty", "lldp": "resolution"}

_ENVELOPE = dict.fromkeys(
    ("entity", "holder", "id", "deviceId", "timestamp", "method", "usageRules", "confidence"),
    "only PIDF-LO has a place for it")
_OF_DHCP = {"what": "only the civic payload of DHCP and LLDP-MED has it"}
_OF_LLDP = {"elin": "only LLDP-MED has it"}
_OF_POLK = dict.fromkeys(("centerpoint", "validFor"), "only the Polk draft has it")
_NO_COUNTRY = "no type code holds a country"
_TOO_LONG = "a length of one byte ends at 255"


class Uncarried(Exception):
    """Says why a format gets no case for a sample."""


def _require(condition: bool, reason: str) -> None:
    if not condition:
        raise Uncarried(reason)


def _fitting(encode: Callable[[], bytes]) -> bytes:
    try:
        return encode()
    except ValueError as no_byte:
        raise Uncarried(_TOO_LONG) from no_byte


def _tlv(dialect: str, location: Json) -> list[bytes]:
    references = (each["reference"] for each in location.get("relative", []))
    _require(not any("shapes" in place for place in (location, *references)),
             "no type code holds a shape on the earth")
    meaning = {"locations": [location]}
    # The stream that keeps most goes first, since readers are given it.
    kept = _fitting(lambda: tlv.joined(tlv.stream(meaning, dialect)))
    choices = (bytes.fromhex(each["hex"]) for each in streams.encodings(meaning)[dialect])
    return [kept, *(each for each in choices if each != kept)]


def _polk(_: str, location: Json) -> list[bytes]:
    addresses = location.get("civic", [])
    _require(len(addresses) < 2 and all(
        key in tlv.CATYPES and isinstance(value, str)
        for address in addresses for key, value in address.items()),
        "the Polk draft does not say how languages and extensions travel")
    for shape in location.get("shapes", []):
        _require(shape["type"] in ("Point", "Circle", "Polygon"),
                 "the Polk draft leaves this shape to be completed")
        _require(len(positions(shape)) != 3, "Polk §2.3 both allows and forbids a triangle")
        _require(all(address.keys() == {"FLR"} for address in addresses)
                 and "civicFirst" not in location
                 and not (addresses and len(positions(shape)[0]) == 3),
                 "the Polk draft joins only a floor to a shape, in place of its altitude")
    return [_fitting(lambda: polk.packed(polk.items(location)))]


def _spans_a_border(box: Json) -> bool:
    reaches = (lci.DEGREES.bounds("uncertainty", abs(box[key]), box[key + "Code"])
               for key in ("latitude", "longitude") if box[key + "Code"])
    return any(low < 0 or high > 180 for low, high in reaches)


def _options(carrier: str, location: Json) -> list[bytes]:
    options = []
    for shape in location.get("shapes", []):
        _require(shape["type"] == "Point" or abs(positions(shape)[0][0]) < 90,
                 "no box surrounds a pole")
        _require(carrier != "lldp" or not _spans_a_border(lci.around(shape, "uncertainty")),
                 "no cell holds a shape across the equator or a meridian of 0 or 180 degrees, so a "
                 "writer may refuse it")
        payload = lci.packed(lci.around(shape, FORMS[carrier]))
        options.append(dhcp.framed_coordinates(carrier, FORMS[carrier], payload))
    if "civic" in location:
        _require("country" in location["civic"][0], "a civic payload starts with a country")
        options.append(_fitting(lambda: dhcp.framed_address(carrier, dhcp.civic_payload(location))))
    if "elin" in location:
        _require(carrier == "lldp", _OF_LLDP["elin"])
        options.append(dhcp.lldp_tlv(dhcp.LLDP_ELIN, location["elin"].encode()))
    return [b"".join(options[::-1] if "civicFirst" in location else options)]


@dataclass(frozen=True)
class Family:
    """Formats that carry the same keys."""

    name: str
    formats: tuple[str, ...]
    lacks: dict[str, str]
    """Each key of the model that they have no place for, and why."""
    encode: Callable[[str, Json], list[bytes]]
    """Every right payload for a location."""
    clause: Callable[[Json], str | None]
    """Where the encoding is defined, unless the sample's own clause does that."""


def _options_clause(location: Json) -> str:
    if "elin" in location:
        return LLDP_MED
    return "RFC 6225 §2.3" if "shapes" in location else "RFC 4776 §3"


_NO_TLVS = dict.fromkeys(("relative", "dynamic"), "no specification puts these TLVs in this format")
XML_LACKS = _OF_DHCP | _OF_LLDP | _OF_POLK
TLV = Family("tlv", tuple(tlv.DIALECTS), _ENVELOPE | XML_LACKS, _tlv,
             lambda location: None if "relative" in location else "RFC 7035 §4.7")
POLK = Family("polk", ("tlv-polk",), _ENVELOPE | _OF_DHCP | _OF_LLDP | _NO_TLVS, _polk,
              lambda location: "Polk draft §2" if "shapes" in location else "Polk draft §3")
OPTIONS = Family("options", tuple(FORMS), _ENVELOPE | _OF_POLK | _NO_TLVS, _options,
                 _options_clause)
FAMILIES = (TLV, POLK, OPTIONS)


def without_keys(value: Any, keys: set[str]) -> Any:
    if isinstance(value, dict):
        return {key: without_keys(each, keys) for key, each in value.items() if key not in keys}
    return [without_keys(each, keys) for each in value] if isinstance(value, list) else value


def _keys_in(value: Any) -> set[str]:
    if isinstance(value, dict):
        return set(value).union(*map(_keys_in, value.values()))
    return set().union(*map(_keys_in, value)) if isinstance(value, list) else set()


def share(family: Family, meaning: Json, fields: tuple[Field, ...] = ()) -> Json:
    """Whether a bare stream may drop a country is unclear, so it is given none."""
    if family is OPTIONS:
        return meaning
    _require(all(each.name != "country" for each in fields), _NO_COUNTRY)
    shared: Json = without_keys(meaning, {"country"})
    return shared


def payloads(family: Family, format_: str, sample: Sample) -> list[bytes]:
    """Raises `Uncarried`."""
    meaning = share(family, sample.meaning, sample.fields)
    # Where only the spelling is under test, a converter has to find its way past the envelope.
    ignored = set(_ENVELOPE) if sample.spell and sample.topic != "full" else set()
    if len(meaning["locations"]) > 1:
        ignored = set(_ENVELOPE) - {"confidence"}
    for key in sorted(_keys_in(meaning) & family.lacks.keys() - ignored):
        raise Uncarried(family.lacks[key])
    return family.encode(format_, preferred(meaning))


def encodings_of(family: Family, sample: Sample) -> dict[str, list[bytes]]:
    encodings = {}
    for format_ in family.formats:
        with suppress(Uncarried):
            encodings[format_] = payloads(family, format_, sample)
    return encodings


def require_xml(sample: Sample) -> None:
    for key in sorted(_keys_in(sample.meaning) & XML_LACKS.keys()):
        raise Uncarried(XML_LACKS[key])


def require_readable(family: Family, sample: Sample) -> None:
    _require(len(sample.meaning["locations"]) == 1, "a binary message holds one location")
    _require(family is not OPTIONS or "shapes" not in _keys_in(sample.meaning),
             "a shape is read back as a box, whose fields have classes of their own")


def holds(requirement: Callable[..., object], *arguments: object) -> bool:
    try:
        requirement(*arguments)
    except Uncarried:
        return False
    return True


def _mixes_languages(meaning: Json) -> bool:
    """Whether an element or an extension has a language of its own."""
    addresses = (address for location in meaning.get("locations", [])
                 for address in location.get("civic", []))
    return any("lang" in _keys_in(list(address.values())) for address in addresses)


def vector(sample: Sample, name: str, given: Json, **keys: Any) -> Json:
    spec, section = (keys.pop("clause", None) or sample.clause).split(" §")
    entry = {"id": f"matrix/{sample.id}/{name}", "title": sample.title, "spec": spec,
             "section": section, "topic": sample.topic, "tier": sample.tier, "input": given,
             "meaning": sample.meaning, "parents": sample.parents,
             "labels": (sample.id, *sample.labels)} | sample.keys | keys
    if sample.change:
        entry["change"] = sample.change.stated()
    if entry["tier"] == CORE and _mixes_languages(sample.meaning):
        entry["tier"] = COMPLETE
    if entry.get("level", "must") != "must":
        del entry["tier"]
    if entry.get("expect") == "reject":
        del entry["meaning"]
    return entry


def _as_xml(sample: Sample, meaning: Json) -> Json:
    return sample.spell(meaning) if sample.spell else xml(pidf.tree(meaning))


def _family_vectors(family: Family, sample: Sample) -> Iterator[Json]:
    if not (encodings := encodings_of(family, sample)):
        return
    meaning = share(family, sample.meaning)
    clause = None if sample.spell else family.clause(preferred(meaning))
    is_xml = holds(require_xml, sample)
    yield vector(sample, family.name,
                 _as_xml(sample, meaning) if is_xml else {"format": "json", "json": meaning},
                 clause=clause, meaning=meaning, to=list(encodings), writers=not sample.spell,
                 encodings={name: [{"hex": each.hex()} for each in choices]
                            for name, choices in encodings.items()})
    if not sample.spell and holds(require_readable, family, sample):
        for name, (payload, *_) in encodings.items():
            yield vector(sample, name, binary(name, payload), clause=clause, meaning=meaning)


def vectors(sample: Sample) -> Iterator[Json]:
    if holds(require_xml, sample):
        yield vector(sample, "xml", _as_xml(sample, sample.meaning), writers=not sample.spell)
    for family in FAMILIES:
        yield from _family_vectors(family, sample)
