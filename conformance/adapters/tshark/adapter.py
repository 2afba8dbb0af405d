"""An adapter for tshark: DHCPv4 options and LLDP-MED TLVs to the JSON model.

    pidflo-conform run -- python3 adapter.py

Each input is wrapped in a frame. The answer is built only from what tshark shows a user, never from
the bytes, so that a fault in the display is a fault in the answer.
"""

import math
import re

from common import catypes, lldp
from common.coordinates import DATUMS, FLOORS
from common.protocol import Json, Rejected, reader, serve
from dhcp import dhcp_frame
from dissector import Dissector, Field

LACKS = ["option-144", "long-option", "relative", "dynamic", "*-relative-*"]


class Shown:
    """The fields of a frame whose names start alike, under the rest of their names."""

    def __init__(self, fields: list[Field], prefix: str) -> None:
        self.fields = [Field(field.name.removeprefix(prefix), field.value, field.line)
                       for field in fields if field.name.startswith(prefix)]

    def __contains__(self, name: str) -> bool:
        return any(field.name == name for field in self.fields)

    def __getitem__(self, name: str) -> Field:
        for field in self.fields:
            if field.name == name:
                return field
        raise Rejected(f"tshark shows no {name}")


def address(shown: Shown) -> Json:
    if "country" not in shown:
        return {}
    payloads: list[tuple[str, list[catypes.Element]]] = []
    catype = 0
    for field in shown.fields:
        if field.name == "country":
            payloads.append((field.value, []))
        elif field.name in ("type", "ca_type"):
            catype = int(field.value)
        elif field.name in ("value", "ca_value"):
            payloads[-1][1].append((catype, field.value))
    return {"what": int(shown["what"].value),
            "civic": [each for payload in payloads for each in catypes.to_addresses(*payload)]}


def coordinates(lci: Json, datum: int) -> Json:
    place: Json = {"lci": {"form": "resolution", **lci}, "datum": DATUMS.get(datum)}
    if lci["altitudeType"] == FLOORS:
        place["civic"] = [{"FLR": f"{lci['altitude']:.15g}"}]
    return place


def dhcp_coordinates(fields: list[Field]) -> Json:
    shown = Shown(fields, "dhcp.option.rfc3825.")
    if "latitude" not in shown:
        return {}
    lci: Json = {"altitudeType": int(shown["altitude_type"].value)}
    for axis, integer_bits in (("latitude", 9), ("longitude", 9), ("altitude", 22)):
        lci[axis] = float(shown[axis].value)
        # A resolution is shown as a distance to either side, which is half of the cell.
        if half := float(shown[f"{axis}_res"].value):
            lci[f"{axis}Code"] = integer_bits - 1 - round(math.log2(half))
    # The datum's field is borrowed from another option, so its label is the surer guide.
    datum = next(int(field.value) for field in fields if field.line.startswith("Map Datum"))
    return coordinates(lci, datum)


def degrees(field: Field) -> float:
    """Only the label has degrees. The field's value is the undecoded bits."""
    label = re.search(r"([\d.]+) degrees (North|South|East|West)", field.line)
    if label is None:
        raise Rejected(f"tshark shows {field.line!r}")
    return -float(label[1]) if label[2] in ("South", "West") else float(label[1])


def lldp_coordinates(shown: Shown) -> Json:
    if "latitude" not in shown:
        return {}
    return coordinates({
        "latitude": degrees(shown["latitude"]),
        "longitude": degrees(shown["longitude"]),
        "altitude": float(shown["altitude"].value),
        "latitudeCode": int(shown["lat_resolution"].value),
        "longitudeCode": int(shown["long_resolution"].value),
        "altitudeCode": int(shown["alt_resolution"].value),
        "altitudeType": int(shown["alt_type"].value),
    }, int(shown["datum"].value))


def without_errors(fields: list[Field]) -> list[Field]:
    for field in fields:
        if field.name in ("_ws.malformed", "dhcp.option.rfc3825.error") or (
                field.name == "_ws.expert" and "(Error/" in field.line):
            raise Rejected(field.line)
    return fields


def joined(address: Json, coordinates: Json) -> Json:
    location = address | coordinates
    if address:
        location["civic"] = catypes.with_floor(address["civic"], coordinates.get("civic"))
    return location


def read_dhcp4(tshark: Dissector, options: bytes) -> Json:
    fields = without_errors(tshark.dissect(dhcp_frame(options)))
    return joined(address(Shown(fields, "dhcp.option.civic_location.")), dhcp_coordinates(fields))


def read_lldp(tshark: Dissector, tlvs: bytes) -> Json:
    fields = without_errors(tshark.dissect(lldp.frame(lldp.data_unit(tlvs))))
    location = joined(address(Shown(fields, "lldp.media.civic.")),
                      lldp_coordinates(Shown(fields, "lldp.media.loc.")))
    if "ecs" in (media := Shown(fields, "lldp.media.")):
        location["elin"] = media["ecs"].value
    return location


def main() -> None:
    tshark = Dissector()
    serve("tshark", tshark.version, {
        ("dhcp4", "json"): reader(lambda options: read_dhcp4(tshark, options)),
        ("lldp", "json"): reader(lambda tlvs: read_lldp(tshark, tlvs)),
    }, LACKS)


if __name__ == "__main__":
    main()
