"""Every TLV stream that is right for a meaning, for a vector's `encodings`."""

from collections.abc import Iterator

from . import tlv
from .model import LOCATION, Json, at, replaced, without

LONGEST_VALUE = 255


def payload(tlvs: list[tlv.Tlv]) -> Json:
    return {"hex": " ".join(bytes(each).hex() for each in tlvs)}


def encodings(meaning: Json) -> Json:
    readings = [reading for flat in _altitude_choices(meaning) for reading in _nestings(flat)]
    return {dialect: [payload(tlvs) for tlvs in (tlv.stream(each, dialect) for each in readings)
                      if all(len(each.value) <= LONGEST_VALUE for each in tlvs)]
            for dialect in tlv.DIALECTS}


def _altitude_choices(meaning: Json) -> Iterator[Json]:
    """§4.9.4.1 drops a polygon's altitude, yet §4.9.4.2 has a type that keeps it."""
    for index, relative in enumerate(at(meaning, LOCATION).get("relative", [])):
        shape = relative["offset"]
        if shape["type"] == "Polygon" and len(shape["vertices"][0]) == 3:
            path = (*LOCATION, "relative", index, "offset", "vertices")
            yield replaced(meaning, path, [vertex[:2] for vertex in shape["vertices"]])
    yield meaning


def _nestings(meaning: Json) -> Iterator[Json]:
    """§5.3 has the baseline before the reference TLV and §4.8 inside it, so either or both do."""
    yield meaning
    location = at(meaning, LOCATION)
    baseline = location.get("civic", [])
    repeated = meaning
    for index, relative in enumerate(location.get("relative", [])):
        own = relative["reference"].get("civic", [])
        merged = {address.get("lang"): address for address in baseline}
        for address in own:
            merged[address.get("lang")] = merged.get(address.get("lang"), {}) | address
        if baseline and own:
            path = (*LOCATION, "relative", index, "reference", "civic")
            repeated = replaced(repeated, path, list(merged.values()))
    if repeated != meaning:
        yield repeated
        yield without(repeated, (*LOCATION, "civic"))
