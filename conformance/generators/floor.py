"""The floor under unclear input: whichever way a product reads it, the place may not be wrong.

Each `interpretation` vector gets a twin in the tier `safety`. The twin passes a refusal, the
vector's own meaning, each other defensible one, and any of them with less detail.
"""

import re
from collections.abc import Iterable, Iterator
from fnmatch import fnmatch

from . import suite, tlv
from .change import as_phrase
from .defensible import ANY_READING, READINGS
from .model import Json

NOWHERE: Json = {"locations": []}
OPTIONS = ("dhcp4", "dhcp6", "lldp")
# By topic, and by whether the document has a shape on the earth.
CARRIERS = {("civic", False): (*tlv.DIALECTS, "tlv-polk", *OPTIONS),
            ("geodetic", True): ("tlv-polk", *OPTIONS), ("relative", False): (*tlv.DIALECTS,)}


def _twin(vector: Json, defensible: list[Json]) -> Json | None:
    source = vector["input"]["format"]
    targets = sorted(to for from_, to in suite.conversions(vector) if from_ == source)
    # What a binary format makes of an unclear location is itself unclear.
    if read := [each for each in targets if each in suite.TEXT_FORMATS and source != "json"]:
        targets = read
    elif vector.get("expect", "accept") == "accept":
        return None
    meanings = [*([vector["meaning"]] if "meaning" in vector else []), *defensible]
    if source == "json" and not meanings:
        meanings = [vector["input"]["json"]]
    kept = ("title", "spec", "section", "topic", "input", "tolerance", "parent", "parents")
    change = vector.get("change") or {"id": vector["id"].rpartition("/")[2],
                                      "phrase": f'input like "{as_phrase(vector["title"])}"'}
    twin = {key: vector[key] for key in kept if key in vector} | {
        "id": f"{vector['id']}/floor", "tier": "safety", "expect": "either", "to": targets,
        "change": change}
    if any(fnmatch(vector["id"], pattern) for pattern in ANY_READING):
        return twin | {"scope": "answer"}
    first, *others = meanings or [NOWHERE]
    return twin | {"scope": "place", "meaning": first} | ({"readings": others} if others else {})


def also_converted(vector: Json) -> Json:
    """A converter reads XML too, so it gets the invalid documents whose kind its format carries."""
    is_spoilt_example = (vector["id"].startswith("generated/") and vector.get("expect") == "reject"
                         and vector.get("level", "must") == "must")
    is_floor = is_spoilt_example or vector.get("scope") == "place"
    if not is_floor or ("xml", "xml") not in suite.conversions(vector):
        return vector
    on_earth = re.search("EPSG::(4326|4979)", str(vector["input"]))
    formats = CARRIERS.get((vector["topic"], bool(on_earth)), ())
    return vector | {"to": [*vector.get("to", suite.TEXT_FORMATS), *formats]}


def twins(vectors: Iterable[Json]) -> Iterator[Json]:
    """A generator may list readings under `defensible`, which this removes."""
    for vector in vectors:
        defensible = vector.pop("defensible", [])
        if vector.get("level") != "interpretation" or vector.get("to") == ["place"]:
            continue
        defensible += (meaning for pattern, meanings in READINGS.items()
                       if fnmatch(vector["id"], pattern) for meaning in meanings)
        if twin := _twin(vector, defensible):
            yield twin
