"""An adapter for tshark: DHCPv4 options and LLDP-MED TLVs to the JSON model.

    pidflo-conform run -- python3 adapter.py

Each input is wrapped in a one-frame capture file. The answer is built only from what tshark shows a
user, never from the bytes, so that a fault in the display is a fault in the answer.
"""

import base64
import json
import math
import re
import struct
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

Json = dict[str, object]

CATYPES = dict(zip(
    [*range(1, 7), *range(16, 40)],
    "A1 A2 A3 A4 A5 A6 PRD POD STS HNO HNS LMK LOC NAM PC BLD UNIT FLR ROOM PLC PCN POBOX ADDCODE "
    "SEAT RD RDSEC RDBR RDSUBBR PRM POM".split(),
))
LANGUAGE, EXTENSION, SCRIPT = 0, 40, 128
METRES, FLOORS = 1, 2
DATUMS = {2: "NAD83+NAVD88", 3: "NAD83+MLLW"}


class Rejected(Exception):
    """tshark reports an error, or shows no location."""


class Unsupported(Exception):
    """tshark does not claim to decode this."""


@dataclass
class Field:
    name: str
    value: str
    line: str


@dataclass
class Coordinate:
    value: float
    cell: float  # The width that the resolution leaves open; 0 if there is no resolution.

    def bounds(self) -> tuple[float, float]:
        low = math.floor(self.value / self.cell) * self.cell
        return low, low + self.cell


def dhcp_frame(options: bytes) -> bytes:
    """A DHCPACK between two addresses that are reserved for documentation."""
    message = b"\x02\x01\x06\x00" + bytes(232) + bytes.fromhex("63825363 350105") + options
    message += b"\xff"
    udp = struct.pack(">4H", 67, 68, 8 + len(message), 0) + message
    ip = struct.pack(">BxH4xBB2x8B", 0x45, 20 + len(udp), 64, 17, 192, 0, 2, 1, 192, 0, 2, 2)
    return bytes.fromhex("ffffffffffff 020000000001 0800") + ip + udp


def lldp_frame(tlvs: bytes) -> bytes:
    """An LLDPDU, with the chassis, port and time-to-live TLVs that must come first."""
    mandatory = bytes.fromhex("020704020000000001 04020731 06020078")
    has_chassis = tlvs.startswith(b"\x02")
    ethernet = bytes.fromhex("0180c200000e 020000000001 88cc")
    return ethernet + (b"" if has_chassis else mandatory) + tlvs


def dissect(frame: bytes) -> list[Field]:
    header = struct.pack("<IHH4I", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1)
    with tempfile.TemporaryDirectory() as folder:
        capture = Path(folder, "case.pcap")
        capture.write_bytes(header + struct.pack("<4I", 0, 0, len(frame), len(frame)) + frame)
        command = ["tshark", "-n", "-r", str(capture), "-T", "pdml"]
        pdml = subprocess.run(command, capture_output=True, check=True).stdout
    tree = ElementTree.fromstring(pdml.decode(errors="replace"))
    return [Field(e.get("name", ""), e.get("show", ""), e.get("showname", "")) for e in tree.iter()]


def first(fields: list[Field], name: str) -> Field:
    for field in fields:
        if field.name == name:
            return field
    raise Rejected(f"tshark shows no {name}")


def has(fields: list[Field], name: str) -> bool:
    return any(field.name == name for field in fields)


def elements(fields: list[Field], type_name: str, value_name: str) -> Iterator[tuple[int, str]]:
    catype = 0
    for field in fields:
        if field.name == type_name:
            catype = int(field.value)
        elif field.name == value_name:
            yield catype, field.value


def addresses(country: str, shown: Iterator[tuple[int, str]]) -> list[Json]:
    """One address for each language and script (RFC 5139 §3.5.1)."""
    language, script = "", ""
    renderings: dict[str, Json] = {}
    extensions: dict[str, list[Json]] = {}
    neutral: Json = {"country": country}
    for catype, value in shown:
        primary, *subtags = language.split("-")
        tag = "-".join(filter(None, [primary, script, *subtags])) if primary else ""
        if catype == LANGUAGE:
            language = value
        elif catype == SCRIPT:
            script = value
        elif CATYPES.get(catype) == "PLC":
            neutral["PLC"] = value
        elif catype in CATYPES:
            renderings.setdefault(tag, {})[CATYPES[catype]] = value
        elif catype == EXTENSION and value.count(" ") >= 2:
            renderings.setdefault(tag, {})["extensions"] = extensions.setdefault(tag, [])
            extensions[tag].append(dict(zip(("namespace", "name", "value"), value.split(" ", 2))))
    return [{"lang": tag or None, **neutral, **own} for tag, own in renderings.items()] or [neutral]


def civic(fields: list[Field], prefix: str, type_name: str, value_name: str) -> Json:
    if not has(fields, prefix + "what"):
        return {}
    shown = elements(fields, prefix + type_name, prefix + value_name)
    return {
        "what": int(first(fields, prefix + "what").value),
        "civic": addresses(first(fields, prefix + "country").value, shown),
    }


def geodetic(latitude: Coordinate, longitude: Coordinate, altitude: Coordinate,
             altitude_type: int, datum: int) -> Json:
    """The shape of RFC 6225 Appendix A for the numbers that were shown."""
    has_height = altitude_type == METRES and altitude.cell > 0 and datum not in DATUMS
    shape: Json
    if latitude.cell == 0 or longitude.cell == 0:
        height = [altitude.value] if has_height else []
        shape = {"type": "Point", "position": [latitude.value, longitude.value, *height]}
    else:
        (south, north), (west, east) = latitude.bounds(), longitude.bounds()
        base = [altitude.bounds()[0]] if has_height else []
        corners = [(south, west), (south, east), (north, east), (north, west)]
        shape = {"type": "Prism", "height": altitude.cell} if has_height else {"type": "Polygon"}
        shape["vertices"] = [[*corner, *base] for corner in corners]
    place: Json = {"shapes": [shape], "datum": DATUMS.get(datum)}
    if altitude_type == FLOORS:
        place["civic"] = [{"FLR": f"{altitude.value:g}"}]
    return place


def dhcp_coordinates(fields: list[Field]) -> Json:
    prefix = "dhcp.option.rfc3825."

    def coordinate(name: str) -> Coordinate:
        # The resolution is shown as a distance to either side, which is half of the cell.
        half = float(first(fields, f"{prefix}{name}_res").value)
        cell = 2.0 ** (round(math.log2(half)) + 1) if half > 0 else 0
        return Coordinate(float(first(fields, prefix + name).value), cell)

    if not has(fields, prefix + "latitude"):
        return {}
    altitude_type = int(first(fields, prefix + "altitude_type").value)
    # The field's name is borrowed from another option, so its label is the surer guide.
    datum = next(int(field.value) for field in fields if field.line.startswith("Map Datum"))
    return geodetic(coordinate("latitude"), coordinate("longitude"), coordinate("altitude"),
                    altitude_type, datum)


def lldp_coordinates(fields: list[Field]) -> Json:
    prefix = "lldp.media.loc."

    def cell(name: str, integer_bits: int) -> float:
        resolution = int(first(fields, prefix + name).value)
        return 2.0 ** (integer_bits - resolution) if resolution else 0

    def degrees(name: str) -> float:
        line = first(fields, prefix + name).line
        shown = re.search(r"([\d.]+) degrees (North|South|East|West)", line)
        if shown is None:
            raise Rejected(f"tshark shows {line!r}")
        return -float(shown[1]) if shown[2] in ("South", "West") else float(shown[1])

    if not has(fields, prefix + "latitude"):
        return {}
    return geodetic(
        Coordinate(degrees("latitude"), cell("lat_resolution", 9)),
        Coordinate(degrees("longitude"), cell("long_resolution", 9)),
        Coordinate(float(first(fields, prefix + "altitude").value), cell("alt_resolution", 22)),
        int(first(fields, prefix + "alt_type").value),
        int(first(fields, prefix + "datum").value),
    )


def reject_errors(fields: list[Field]) -> None:
    for field in fields:
        if field.name in ("_ws.malformed", "dhcp.option.rfc3825.error") or (
                field.name == "_ws.expert" and "(Error/" in field.line):
            raise Rejected(field.line)


def read_dhcp4(options: bytes) -> Json:
    fields = dissect(dhcp_frame(options))
    reject_errors(fields)
    location = dhcp_coordinates(fields)
    if not location and any(f.name == "dhcp.option.type" and f.value == "144" for f in fields):
        raise Unsupported("tshark shows option 144 as bytes only")
    return location | civic(fields, "dhcp.option.civic_location.", "ca_type", "ca_value")


def read_lldp(tlvs: bytes) -> Json:
    fields = dissect(lldp_frame(tlvs))
    reject_errors(fields)
    location = lldp_coordinates(fields) | civic(fields, "lldp.media.civic.", "type", "value")
    if has(fields, "lldp.media.ecs"):
        location["elin"] = first(fields, "lldp.media.ecs").value
    return location


READERS: dict[str, Callable[[bytes], Json]] = {"dhcp4": read_dhcp4, "lldp": read_lldp}


def answer(request: dict[str, str]) -> dict[str, str]:
    if request["from"] not in READERS or request["to"] != "json":
        return {"unsupported": "tshark only reads DHCPv4 options and LLDP-MED TLVs"}
    try:
        location = READERS[request["from"]](base64.b64decode(request["input"]))
    except Rejected as reason:
        return {"rejected": str(reason)}
    except Unsupported as reason:
        return {"unsupported": str(reason)}
    if not location:
        return {"rejected": "tshark shows no location"}
    return {"output": base64.b64encode(json.dumps({"locations": [location]}).encode()).decode()}


def tshark_version() -> str:
    try:
        banner = subprocess.run(["tshark", "--version"], capture_output=True, check=True).stdout
    except FileNotFoundError:
        sys.exit("tshark is not installed; on Debian, install the package tshark")
    version = re.search(rb"\d+\.\d+\.\d+", banner)
    return version[0].decode() if version else "unknown"


def main() -> None:
    sys.stdin.readline()  # The runner's greeting.
    conversions = [[source, "json"] for source in READERS]
    hello = {"protocol": 1, "name": "tshark", "version": tshark_version()}
    print(json.dumps(hello | {"conversions": conversions}), flush=True)
    for line in sys.stdin:
        request = json.loads(line)
        print(json.dumps({"id": request["id"], **answer(request)}), flush=True)


if __name__ == "__main__":
    main()
