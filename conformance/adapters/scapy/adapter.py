"""An adapter for Scapy, which reads and writes the civic address of DHCPv6 (option 36).

    pidflo-conform run -- /usr/bin/python3 adapter.py

Scapy 2.5 does not pick its class for option 36 when it dissects a message. The adapter takes the
option that Scapy leaves unknown, and calls that class on it, as a user has to.
"""

import struct
from typing import Any

from common import catypes
from common.protocol import Json, Rejected, Unsupported, reader, serve, writer
from product import VERSION, dhcp6

CIVIC = 36
LACKS = ["point", "circle", "sphere", "ellipse", "ellipsoid", "arc-band", "polygon", "prism",
         "relative", "dynamic", "elin", "several-locations", "dhcp6-geodetic-*", "dhcp6-relative-*"]


def text(value: bytes) -> str:
    return value.decode(errors="replace")


def as_civic_option(unknown: Any) -> Any:
    alone = unknown.copy()
    alone.remove_payload()
    try:
        return dhcp6.DHCP6OptGeoConf(bytes(alone))
    except struct.error as error:  # This is how Scapy says that a field is cut short.
        raise Rejected(error) from None


def read(options: bytes) -> Json:
    reply = dhcp6.DHCP6_Reply(bytes(dhcp6.DHCP6_Reply()) + options)
    location: Json = {}
    for option in (as_civic_option(layer) for layer in reply.iterpayloads()
                   if layer.fields.get("optcode") == CIVIC):
        # Scapy hangs each element on the one before it, as its payload.
        elements = [(layer.CAtype, text(layer.CAvalue))
                    for item in option.ca_elts for layer in item.iterpayloads()
                    if isinstance(layer, dhcp6.DHCP6OptGeoConfElement)]
        location.setdefault("what", option.what)
        location.setdefault("civic", []).extend(
            catypes.to_addresses(text(option.country_code), elements))
    return location


def write(model: Json) -> bytes:
    addresses = model.get("civic")
    if not addresses:
        raise Unsupported("Scapy has a class only for an address")
    option = dhcp6.DHCP6OptGeoConf(ca_elts=[
        dhcp6.DHCP6OptGeoConfElement(CAtype=catype, CAvalue=value.encode())
        for catype, value in catypes.to_elements(addresses)])
    if country := catypes.country_of(addresses):
        option.country_code = country.encode()
    if model.get("what") is not None:
        option.what = int(model["what"])
    return bytes(option)


if __name__ == "__main__":
    serve("scapy", VERSION, {("dhcp6", "json"): reader(read), ("json", "dhcp6"): writer(write)},
          LACKS)
