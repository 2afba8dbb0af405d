"""Usage: python3 -m seeds OUT VECTOR_DIR...  Writes OUT/TARGET/SHA1 for each seed."""

import base64
import hashlib
import json
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

from . import captures, emergency, messages, samples

Vector = dict[str, Any]
Seed = tuple[str, bytes]

# A format without a target of its own is fuzzed by "convert".
TARGET_OF_FORMAT = {
    "xml": "xml", "json": "json", "tlv-rfc7035": "tlv", "tlv-draft05": "tlv", "tlv-polk": "polk",
    "dhcp4": "dhcp", "dhcp6": "dhcp", "lldp": "dhcp",
}
LONGEST = 6000


def read_vectors(folders: list[str]) -> Iterator[Vector]:
    for folder in folders:
        for path in sorted(Path(folder).rglob("*.json")):
            file = json.loads(path.read_bytes())
            for vector in file["vectors"]:
                yield {**file.get("defaults", {}), **vector}


def compact(value: Any) -> bytes:
    return json.dumps(value, separators=(",", ":")).encode()


def payload_bytes(payload: dict[str, Any]) -> bytes:
    if "hex" in payload:
        return bytes.fromhex(payload["hex"])
    if "base64" in payload:
        return base64.b64decode(payload["base64"])
    if "json" in payload:
        return compact(payload["json"])
    text: str | list[str] = payload["text"]
    return ("\n".join(line.strip() for line in text) if isinstance(text, list) else text).encode()


def payloads_of(vector: Vector) -> Iterator[tuple[str, bytes]]:
    yield vector["input"]["format"], payload_bytes(vector["input"])
    if "meaning" in vector:
        yield "json", compact(vector["meaning"])
    for name, encodings in vector.get("encodings", {}).items():
        for payload in encodings:
            yield name, payload_bytes(payload)


def seeds_of(vectors: list[Vector]) -> Iterator[Seed]:
    by_format: dict[str, list[bytes]] = defaultdict(list)
    for vector in vectors:
        for name, data in payloads_of(vector):
            by_format[name].append(data)
            if name in TARGET_OF_FORMAT:
                yield TARGET_OF_FORMAT[name], data
            if name not in ("xml", "json"):
                yield "convert", data
            for numbers in re.findall(rb"(?<=>)[-+.\deE\s]*\d[-+.\deE\s]*(?=<)", data):
                yield "number", numbers
        yield "check", payload_bytes(vector["input"])
    for vector in vectors[::20]:
        yield "suite", compact({"version": 2, "vectors": [vector]})
    for payloads in by_format.values():
        for data in sorted(payloads, key=len)[:40:4]:
            yield from (("input", saved) for saved in samples.saved_forms(data))

    document = min((xml for xml in by_format["xml"] if b"</presence>" in xml), key=len)
    yield from (("message", message) for message in messages.all_messages(document))
    yield from (("capture", capture) for capture in captures.all_captures(document, by_format))
    yield from (("unwrap", bytes([1, *stack]) * 7) for stack in product(range(12), repeat=2))
    yield from (("message", text) for text in messages.pasted_forms(document))
    for block in emergency.BLOCKS:
        yield "check", emergency.document_with(block)
        yield "message", emergency.call_with(block, document)
    yield "check", emergency.us_address()
    yield from samples.OTHERS


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    for target, data in seeds_of(list(read_vectors(sys.argv[2:]))):
        if len(data) <= LONGEST:
            folder = Path(sys.argv[1], target)
            folder.mkdir(parents=True, exist_ok=True)
            (folder / hashlib.sha1(data).hexdigest()).write_bytes(data)


main()
