"""Between a list of CAtypes with their values and the addresses of the JSON model (docs/json.md).

Nothing is checked or tidied here, so that a value is as right or wrong as the product has it.
"""

import re
from collections.abc import Iterable, Iterator

from .protocol import Json, Unsupported

Element = tuple[int, str]

NAMES = dict(zip(
    [*range(1, 7), *range(16, 40)],
    "A1 A2 A3 A4 A5 A6 PRD POD STS HNO HNS LMK LOC NAM PC BLD UNIT FLR ROOM PLC PCN POBOX ADDCODE "
    "SEAT RD RDSEC RDBR RDSUBBR PRM POM".split(),
))
LANGUAGE, PLACE_TYPE, EXTENSION, SCRIPT = 0, 29, 40, 128
DEFAULT_LANGUAGE, DEFAULT_SCRIPT = "i-default", "Latn"
EXTENSION_KEYS = ("namespace", "name", "value")

# The language with its extended subtags, the script, and the rest (RFC 5646 §2.1).
TAG = re.compile(r"([a-z]{2,8}(?:-[a-z]{3})*)(?:-([a-z]{4}))?(-.*)?", re.IGNORECASE)


def joined_tag(language: str, script: str) -> str:
    if script == DEFAULT_SCRIPT:
        return "" if language == DEFAULT_LANGUAGE else language
    parts = TAG.fullmatch("und" if language == DEFAULT_LANGUAGE else language)
    return f"{parts[1]}-{script}{parts[3] or ''}" if parts and not parts[2] else language


def split_tag(tag: str) -> tuple[str, str]:
    parts = TAG.fullmatch(tag)
    if parts and parts[2]:
        return parts[1] + (parts[3] or ""), parts[2].title()
    return tag or DEFAULT_LANGUAGE, DEFAULT_SCRIPT


def to_addresses(country: str, elements: Iterable[Element]) -> list[Json]:
    """One address for each language and script (RFC 5139 §3.5.1)."""
    language, script = DEFAULT_LANGUAGE, DEFAULT_SCRIPT
    neutral: Json = {"country": country}
    addresses: list[Json] = []

    def address_for(name: str, value: str) -> Json:
        """A second value for a field gets another address, since to choose is not the adapter's."""
        tag = joined_tag(language, script)
        for address in addresses:
            if address["lang"].lower() == tag.lower() and address.get(name, value) == value:
                return address
        addresses.append({"lang": tag})
        return addresses[-1]

    for catype, value in elements:
        if catype == LANGUAGE:
            language = value
        elif catype == SCRIPT:
            script = value
        elif catype == PLACE_TYPE and "PLC" not in neutral:
            neutral["PLC"] = value
        elif catype in NAMES:
            address_for(NAMES[catype], value)[NAMES[catype]] = value
        elif catype == EXTENSION and value.count(" ") >= 2:
            extension = dict(zip(EXTENSION_KEYS, value.split(" ", 2)))
            address_for("", "").setdefault("extensions", []).append(extension)
    return [neutral | address for address in addresses] or [neutral]


def country_of(addresses: list[Json]) -> str | None:
    countries = {address["country"] for address in addresses if address.get("country")}
    if len(countries) > 1:
        raise Unsupported("the product takes one country")
    return countries.pop() if countries else None


def tagged_elements(address: Json) -> Iterator[tuple[str, Element]]:
    tag = address.get("lang") or ""
    for catype, name in NAMES.items():
        text = address.get(name)
        if isinstance(text, dict):
            yield text.get("lang") or tag, (catype, text["value"])
        elif text:
            yield tag, (catype, text)
    for extension in address.get("extensions") or []:
        value = " ".join(extension[key] for key in EXTENSION_KEYS)
        yield extension.get("lang") or tag, (EXTENSION, value)


def to_elements(addresses: list[Json]) -> list[Element]:
    """Each language's elements together and in ascending order (RFC 4776 §3.4)."""
    renderings: dict[str, list[Element]] = {}
    place_types: set[Element] = set()
    for address in addresses:
        for tag, element in tagged_elements(address):
            # The model repeats the place type in each address, though it has no language.
            if element not in place_types:
                renderings.setdefault(tag, []).append(element)
            if element[0] == PLACE_TYPE:
                place_types.add(element)

    elements: list[Element] = []
    in_force = DEFAULT_LANGUAGE, DEFAULT_SCRIPT
    for tag, own in renderings.items():
        wanted = split_tag(tag)
        elements += [(catype, new) for catype, new, old in zip((LANGUAGE, SCRIPT), wanted, in_force)
                     if new != old]
        elements += sorted(own, key=lambda element: element[0])
        in_force = wanted
    return elements


def lone_floor(addresses: list[Json]) -> str | None:
    """The model gives an altitude in floors as an address that holds nothing else."""
    if len(addresses) != 1 or addresses[0].keys() - {"lang"} != {"FLR"}:
        return None
    [(_, (_, floor))] = tagged_elements(addresses[0])
    return floor


def with_floor(addresses: list[Json], floors: list[Json] | None) -> list[Json]:
    """An address takes the floor of the coordinates beside it, unless it has one of its own."""
    if not floors or any("FLR" in address for address in addresses):
        return addresses
    return [address | floors[0] for address in addresses]
