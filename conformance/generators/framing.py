"""TLV streams that are cut short, have a wrong length, or carry a number that is none."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from . import tlv
from .change import Change
from .model import LOCATION, OFFSET, RELATIVE, Json, at, dimensions, replaced, without
from .seed import Seed, binary
from .tlv import Tlv

FRAMING = "RFC 7035 §4.3"
NOT_FINITE = {"nan": "7fc00000", "infinity": "7f800000", "minus-infinity": "ff800000"}
# The dialects differ only in their maps, so a few seeds are enough for the older one.
BOTH_DIALECTS = ("draft05/4.9.2-circle", "draft05/4.9.4-prism", "draft05/5.3-xml")
RING_LENGTHS = {119: range(24, 256, 8), 120: range(36, 256, 12), 121: range(40, 256, 12)}
REJECT: Json = {"expect": "reject"}
EITHER: Json = {"expect": "either"}

Spoilt = tuple[str, str, str, bytes, Json]
"""A name, a title, a clause, the bytes of a shape TLV, and what is expected of a reader."""


def vectors(seed: Seed) -> Iterator[Json]:
    if "civic" not in seed.location or "shapes" in seed.location:
        return
    seed = _carried(seed)
    for dialect in tlv.DIALECTS if seed.id in BOTH_DIALECTS else ["tlv-rfc7035"]:
        yield from _truncations(seed, dialect)
        yield from _map_lengths(seed, dialect)
        if fragile := seed.fragile():
            yield from _spoilt_offsets(fragile, dialect)
            yield from _dynamic_lengths(fragile, dialect)


def _carried(seed: Seed) -> Seed:
    """The seed without what a stream has no type for."""
    seed = seed.only("civic", "relative")
    if "country" in seed.location["civic"][0]:
        return replace(seed, meaning=without(seed.meaning, (*LOCATION, "civic", 0, "country")))
    return seed


def _truncations(seed: Seed, dialect: str) -> Iterator[Json]:
    tlvs = tlv.stream(seed.meaning, dialect)
    for index, cut in enumerate(tlvs):
        whole, left = tlv.joined(tlvs[:index]), _left_of(seed.meaning, tlvs[index:])
        for kept in range(len(bytes(cut))):
            if left is None and kept == 0:
                continue
            yield seed.vector(f"{dialect}/type-{cut.type}/cut-at-{kept}",
                              f"The stream ends {kept} bytes into type {cut.type}", FRAMING,
                              binary(dialect, whole + bytes(cut)[:kept]),
                              Change("tlv-complete", "a stream that ends inside a TLV") if kept else
                              Change("ends-early", f"a stream that ends before type {cut.type}"),
                              **_verdict_on_cut(left, cut, kept))


def _left_of(meaning: Json, lost: list[Tlv]) -> Json | None:
    """What stands without these TLVs: a reference needs its offset, and a map its URL."""
    for each in reversed(lost):
        if each.source[-1] not in ("lang", "reference", "type"):
            is_vital = each.source == OFFSET or each.source[-1] == "url"
            meaning = without(meaning, each.source[:-1] if is_vital else each.source)
    has_place = meaning and at(meaning, (*LOCATION, "civic", 0)).keys() - {"lang"}
    return meaning if has_place else None


def _verdict_on_cut(left: Json | None, cut: Tlv, kept: int) -> Json:
    rules = {"breaks": ["tlv-complete"]} if kept else {"meets": ["tlv-complete"]}
    if left is None:
        return {"expect": "reject", **rules}
    if kept == 0 and cut.source != OFFSET and cut.type != tlv.MAP_URL:
        return {"meaning": left, "tier": "complete", **rules}
    # After its URL, a reader could keep the rest of a damaged map or drop it all.
    return {"expect": "either", "meaning": left, **rules,
            "level": "interpretation" if cut.type > tlv.MAP_URL else "must"}


def _map_lengths(seed: Seed, dialect: str) -> Iterator[Json]:
    tlvs = tlv.stream(seed.meaning, dialect)
    for index, each in enumerate(tlvs):
        if each.type > tlv.MAP_URL:
            valid = (4,) if each.source[-1] == "orientation" else (4, 8, 12)
            for length in sorted(set(range(1, 17)).difference(valid)):
                spoilt = [*tlvs[:index], _resized(each, length), *tlvs[index + 1:]]
                yield seed.vector(f"{dialect}/type-{each.type}/length-{length}",
                                  f"Type {each.type} with {length} bytes", "RFC 7035 §4.11.2",
                                  binary(dialect, tlv.joined(spoilt)),
                                  _wrong_length(each, length), expect="either",
                                  level="interpretation",
                                  meaning=without(seed.meaning, each.source))


def _dynamic_lengths(seed: Seed, dialect: str) -> Iterator[Json]:
    """Dynamic data turns and moves the offset's axes (§4.1), so the place is in doubt."""
    for key, value in at(seed.meaning, RELATIVE)["reference"].get("dynamic", {}).items():
        still = without(seed.meaning, (*RELATIVE, "reference", "dynamic"))
        reference, shape = tlv.stream(still, dialect)
        dynamic = Tlv(tlv.DYNAMIC[key], tlv.floats(value))
        for length in sorted(set(range(13)) - ({4} if key == "speed" else {4, 8})):
            spoilt = replace(reference, value=reference.value + bytes(_resized(dynamic, length)))
            yield seed.vector(f"{dialect}/type-{dynamic.type}/length-{length}",
                              f"Type {dynamic.type} with {length} bytes", "RFC 7035 §4.10",
                              binary(dialect, tlv.joined([spoilt, shape])),
                              _wrong_length(dynamic, length), expect="reject",
                              level="interpretation", breaks=["tlv-length"],
                              defensible=_dynamic_readings(seed.meaning, key, value, length))


def _dynamic_readings(meaning: Json, key: str, value: Any, length: int) -> list[Json]:
    """The whole numbers at the start may be kept. An orientation that is cut short is unknown."""
    path = (*RELATIVE, "reference", "dynamic", key)
    if length < 4:
        return [without(meaning, path if key != "orientation" or length == 0 else RELATIVE) or
                {"locations": []}]
    kept = [value] if key == "speed" else [value[:1], (value * 2)[:2]][:length // 4]
    return [replaced(meaning, path, each) for each in kept]


def _spoilt_offsets(seed: Seed, dialect: str) -> Iterator[Json]:
    """The templates have an offset of each type, so the other seeds would add nothing."""
    if seed.subject != "rel:offset":
        return
    reference, shape = tlv.stream(seed.meaning, dialect)
    spoilt = [*_wrong_lengths(shape, seed.meaning), *_no_numbers(shape)]
    for name, title, clause, data, verdict in spoilt:
        yield seed.vector(f"{dialect}/type-{shape.type}/{name}", f"Type {shape.type} {title}",
                          clause, binary(dialect, bytes(reference) + data),
                          Change("number-finite" if name in NOT_FINITE else "tlv-length",
                                 f"a TLV of type {shape.type} {title}"),
                          **verdict)


def _wrong_lengths(shape: Tlv, meaning: Json) -> Iterator[Spoilt]:
    size = len(shape.value)
    for length in range(size + 5):
        if length not in RING_LENGTHS.get(shape.type, [size]):
            yield (f"length-{length}", f"with {length} bytes", "RFC 7035 §4.9",
                   bytes(_resized(shape, length)), _verdict_on_length(shape, length, meaning))
    for length in (size + 12, 255):
        # Only a ring relies on the length to say where its numbers end.
        yield (f"claims-{length}", f"that claims {length} bytes and has {size}", FRAMING,
               bytes([shape.type, length]) + shape.value,
               REJECT if shape.type in RING_LENGTHS else EITHER)


def _verdict_on_length(shape: Tlv, length: int, meaning: Json) -> Json:
    """A reader might skip surplus bytes, or take a shape without its measures for its centre."""
    if length > len(shape.value):
        return EITHER
    has_centre = shape.type not in RING_LENGTHS and length >= 4 * dimensions(at(meaning, OFFSET))
    return REJECT | {"level": "interpretation", "defensible": [meaning]} if has_centre else REJECT


def _no_numbers(shape: Tlv) -> Iterator[Spoilt]:
    """Spoils the first coordinate, since a centre would outlive a spoilt measure."""
    start = 4 if shape.type == 121 else 0
    for name, bits in NOT_FINITE.items():
        value = shape.value[:start] + bytes.fromhex(bits) + shape.value[start + 4:]
        yield (name, f"with {name} for a coordinate", "RFC 7035 §4.5",
               bytes(replace(shape, value=value)), REJECT)


def _wrong_length(original: Tlv, length: int) -> Change:
    return Change("tlv-length", f"a TLV of type {original.type} with {length} bytes")


def _resized(original: Tlv, length: int) -> Tlv:
    return replace(original, value=(original.value * 4)[:length])
