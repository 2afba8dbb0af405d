"""Shows each fault in what tshark prints for a capture that text2pcap makes, without the
adapter or the suite. Exits 1 if one is no longer there.
"""

import shutil
import subprocess
import sys

from common.faults import report

LLDP_START = "020704020000000001 04020731 06020078"
DHCP_START = "02010600" + "00" * 232 + "63825363 350105"
SYDNEY = "8bbc49374c 892e6e147b"  # -33.857, 151.215


def printed(packets: dict[str, str], *headers: str) -> dict[str, str]:
    dump = "".join(f"0000 {bytes.fromhex(packet).hex(' ')}\n" for packet in packets.values())
    capture = subprocess.run(["text2pcap", "-q", *headers, "-", "-"], input=dump.encode(),
                             capture_output=True, check=True).stdout
    text = subprocess.run(["tshark", "-n", "-O", "lldp,dhcp", "-r", "-"], input=capture,
                          capture_output=True, check=True).stdout.decode()
    return dict(zip(packets, text.split("\n\nFrame "), strict=True))


def location(data: str) -> str:
    return f"{LLDP_START} fe{4 + len(bytes.fromhex(data)):02x} 0012bb03 {data} 0000"


def no_complaint(text: str) -> bool:
    return "Expert Info" not in text


if not (shutil.which("tshark") and shutil.which("text2pcap")):
    sys.exit("needs tshark and text2pcap, from the Debian package tshark")

lldp = printed({
    "15 m": location(f"01 {SYDNEY} 1780000f00 01"),
    "floor -2": location(f"01 {SYDNEY} 27bffffe00 01"),
    "latitude 91": location("01 50b6000000 5014000000 0780000000 01"),
    "longitude 181": location("01 5014000000 516a000000 0780000000 01"),
    "Latin-1": location("02 09 024445 03044bf66c6e"),
    "resolution 35": location("01 8fbc49374c 892e6e147b 0780000000 01"),
    "Köln": location("02 0a 024445 03054bc3b66c6e"),
    "bad address": location("02 09 023031 030161 030162"),
    "ELIN": location("03" + b"front desk".hex()),
}, "-e", "0x88cc")
dhcp = printed({
    "Köln": f"{DHCP_START} 630a 024445 03054bc3b66c6e ff",
    "Latin-1": f"{DHCP_START} 6309 024445 03044bf66c6e ff",
    "split": f"{DHCP_START} 6306 024445 03034b 6302 6f73 ff",
    "datum 4": f"{DHCP_START} 7b10 {SYDNEY} 0780000000 04 ff",
    "bad address": f"{DHCP_START} 6309 027573 030161 030162 ff",
}, "-u", "67,68")

report({
    "Drops the fraction of an LLDP-MED coordinate: -33.857 is `33.0000 degrees South`":
        "33.0000 degrees South" in lldp["15 m"],
    "Shows an LLDP-MED altitude unscaled and unsigned: 15 m is `3840`, and floor -2 `1073741312`":
        "Altitude: 3840" in lldp["15 m"] and "Altitude: 1073741312" in lldp["floor -2"],
    "Garbles civic text beyond ASCII, in both protocols":
        all("K\ufffd\ufffdln" in text for text in (lldp["Köln"], dhcp["Köln"])),
    "Reads each piece of a split option 99 by itself, and reports an error":
        "Error with CAType" in dhcp["split"] and "Kos" not in dhcp["split"],
    "Shows no coordinates for option 123 with an unassigned datum, which is to be read as WGS 84":
        "Datum is out of range" in dhcp["datum 4"] and "Latitude" not in dhcp["datum 4"],
    "Does not mark latitude 91, longitude 181 or resolution 35 in LLDP-MED":
        "91.0000 degrees North" in lldp["latitude 91"] and no_complaint(lldp["latitude 91"])
        and "181.0000 degrees East" in lldp["longitude 181"] and no_complaint(lldp["longitude 181"])
        and "Resolution: 35" in lldp["resolution 35"] and no_complaint(lldp["resolution 35"]),
    "Does not mark civic text that is not UTF-8, in either protocol":
        all("K\ufffdln" in text and no_complaint(text)
            for text in (lldp["Latin-1"], dhcp["Latin-1"])),
    "Does not mark a country of digits or small letters, two cities, or letters in an ELIN":
        "Country: 01" in lldp["bad address"] and "Country: us" in dhcp["bad address"]
        and "front desk" in lldp["ELIN"]
        and all(map(no_complaint, (lldp["bad address"], dhcp["bad address"], lldp["ELIN"]))),
})
