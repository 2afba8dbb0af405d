"""The vectors of the source `sip`: many documents in one ordinary request, and one document of each
topic in every carriage.

Equipment is slow. So `core` has only the documents named here and their ancestors, and the other
tiers have one document for each kind of change.
"""

import base64
from collections.abc import Iterable, Iterator
from fnmatch import fnmatch

from . import carriages, sip, suite
from .carriages import LOCATOR, READER, RELAY
from .matrix.classes import COMPLETE, CORE, SAFETY
from .matrix.lineage import SHAPE_NOUNS
from .model import Json
from .places import right_places

LONGEST_DOCUMENT = 20_000

# By topic: the document that is put into every carriage, and the one that stands beside it.
CARRIED = {"civic": ("plain/address", "address"), "geodetic": ("plain/point", "circle"),
           "relative": ("reference-point-2d", "locate/offset"), "full": ("usage-rules", "device")}

_ORDINARY_SPELLINGS = ("other-prefixes", "default-namespaces", "indented", "crlf")
CORE_DOCUMENTS = (
    *(name for pair in CARRIED.values() for name in pair),
    *SHAPE_NOUNS, "point-2d/longitude/far-west", "point-3d/altitude/below",
    "plain/sphere", "plain/ellipse", "point-2d/longitude/whole", "circle/longitude/whole",
    *(f"{base}/written/{name}" for base in ("address", "circle") for name in _ORDINARY_SPELLINGS),
    "extras/*/rule-8/tuple-device", "extras/*/other-kind-first", "extras/*/confidence",
    "address/every-element", "address/a1-to-*/latin", "address/a1-to-*/cjk",
    "address/a1-to-*/ampersand", "address/language/primary",
    *(f"{role}{name}" for name in SHAPE_NOUNS for role in ("offset-", "locate/shape/")),
    "map", "locate/to/south-west", "locate/turned/35", "locate/origin/polygon-2d",
    "no-retransmission", "person", "method", "confidence", "dynamic", "extension")


def _name(vector: Json) -> str:
    """Such as "plain/point" for "matrix/plain/point/xml"."""
    return str(vector["id"]).removeprefix("matrix/").removesuffix("/xml").removesuffix("/place")


def _tier(vector: Json) -> str:
    return str(vector.get("tier", CORE if vector.get("expect", "accept") == "accept" else SAFETY))


def _document(vector: Json) -> bytes:
    text = vector["input"]["text"]
    return (text if isinstance(text, str) else "".join(f"{line}\n" for line in text)).encode()


def _roles(vector: Json) -> list[str]:
    targets = {to for source, to in suite.conversions(vector) if source == "xml"}
    # A relay may pass a fault on, and may not drop what a narrow profile's reader may.
    is_relayed = "xml" in targets and _tier(vector) != SAFETY and "scope" not in vector and (
        vector.get("expect", "accept") == "accept")
    return [*(each for each in (READER, LOCATOR) if each in targets), *[RELAY] * is_relayed]


def _can_be_carried(vector: Json) -> bool:
    return (vector["input"]["format"] == "xml" and "text" in vector["input"]
            and vector.get("level", "must") == "must" and vector["topic"] in CARRIED
            and not vector["id"].startswith("generated/") and "locale" not in vector
            and len(_document(vector)) < LONGEST_DOCUMENT and bool(_roles(vector)))


def _with_ancestors(chosen: Iterable[Json], by_id: dict[str, Json]) -> set[str]:
    found: set[str] = set()
    waiting = [each["id"] for each in chosen]
    while waiting:
        if (id_ := waiting.pop()) in by_id and id_ not in found:
            found.add(id_)
            waiting += by_id[id_].get("parent", [])
    return found


def _payload(request: sip.Request) -> Json:
    try:
        return {"format": "sip", "text": bytes(request).decode()}
    except UnicodeDecodeError:
        return {"format": "sip", "base64": base64.b64encode(bytes(request)).decode()}


def _in_ordinary_request(vector: Json, tier: str, by_id: dict[str, Json]) -> Json:
    kept = ("title", "spec", "section", "topic", "expect", "meaning", "readings", "places", "scope",
            "tolerance", "change")
    parents = [f"sip/{_name(by_id[each])}" for each in vector.get("parent", []) if each in by_id]
    return {key: vector[key] for key in kept if key in vector} | {
        "id": f"sip/{_name(vector)}", "tier": tier, "to": _roles(vector),
        "input": _payload(sip.ordinary(_document(vector)))} | (
            {"parent": parents} if parents else {})


def _in_each_carriage(vector: Json, other: Json) -> Iterator[Json]:
    topic, meanings = vector["topic"], [vector["meaning"], other["meaning"]]
    for each in carriages.of(_document(vector), _document(other)):
        phrase = each.change.phrase if each.change else "an ordinary request"
        spec, section = (each.change and each.change.clause or "RFC 6442 §4.1").split(" §")
        roles = [role for role in each.roles if role in _roles(vector)]
        parent = f"sip/{topic}/{each.parent}" if each.parent else f"sip/{_name(vector)}"
        entry = {"id": f"sip/{topic}/{each.name}", "spec": spec, "section": section, "topic": topic,
                 "title": phrase[0].upper() + phrase[1:], "tier": each.tier,
                 "input": _payload(each.request), "meaning": meanings[0], "to": roles,
                 "parent": [parent]} | each.keys
        if each.change:
            entry["change"] = each.change.stated()
        if each.has_choice:
            # A reader may also report them all, in either order.
            locations = [meaning["locations"][0] for meaning in meanings]
            entry["readings"] = [meanings[1], {"locations": locations},
                                 {"locations": locations[::-1]}]
        if LOCATOR in roles:
            entry["places"] = right_places(*meanings[:1 + each.has_choice])
        if "level" in entry:
            del entry["tier"]
        yield entry


def vectors(linked: Iterable[Json]) -> Iterator[Json]:
    """`linked` are all other vectors, with the ids of their parents."""
    by_id = {vector["id"]: vector for vector in linked if _can_be_carried(vector)}
    matrix = {_name(each): each for id_, each in by_id.items() if id_.startswith("matrix/")}
    named: list[Json] = []
    for pattern in CORE_DOCUMENTS:
        fitting = [each for name, each in matrix.items() if fnmatch(name, pattern)]
        if not fitting:
            raise LookupError(f"no vector of the matrix is named {pattern}")
        named += {each["topic"]: each for each in reversed(fitting)}.values()
    core = _with_ancestors(named, by_id)
    kinds = {(each["topic"], _tier(each), each["change"]["id"], *_roles(each)): each
             for each in reversed(by_id.values()) if "change" in each}
    carried = core | _with_ancestors(kinds.values(), by_id)

    for id_, vector in by_id.items():
        if id_ in carried:
            # A lab sends invalid input only if asked, and `complete` must not depend on that.
            is_invalid = _tier(vector) == SAFETY or vector.get("expect") == "reject"
            tier = SAFETY if is_invalid else _tier(vector) if id_ in core else COMPLETE
            yield _in_ordinary_request(vector, tier, by_id)
    for first, second in CARRIED.values():
        yield from _in_each_carriage(matrix[first], matrix[second])
