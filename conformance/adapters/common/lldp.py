"""The Ethernet frame and the mandatory TLVs around an LLDP-MED location."""

from collections.abc import Iterator

ETHERTYPE = 0x88CC
HEADER_SIZE = 14
CHASSIS_AND_PORT = bytes.fromhex("020704020000000001 04020731")
TIME_TO_LIVE = bytes.fromhex("06020078")
END = bytes(2)
LOCATION = bytes.fromhex("0012bb03")  # The OUI of LLDP-MED, and the subtype.


def split(tlvs: bytes) -> Iterator[bytes]:
    """Each whole TLV with its header, up to the End TLV."""
    while len(tlvs) >= 2 and not tlvs.startswith(END):
        size = 2 + (int.from_bytes(tlvs[:2], "big") & 0x1FF)
        if size > len(tlvs):
            return
        yield tlvs[:size]
        tlvs = tlvs[size:]


def data_unit(tlvs: bytes) -> bytes:
    """The TLVs with those that an LLDPDU must have, where they are missing."""
    has_chassis = tlvs[:1] in (b"\x02", b"\x03")
    # An End TLV behind a TLV that is cut short would be taken for its missing bytes.
    is_open = b"".join(split(tlvs)) == tlvs
    start = b"" if has_chassis else CHASSIS_AND_PORT + TIME_TO_LIVE
    return start + tlvs + (END if is_open else b"")


def frame(unit: bytes, sender: int = 1) -> bytes:
    source = b"\x02\x00" + sender.to_bytes(4, "big")
    return bytes.fromhex("0180c200000e") + source + ETHERTYPE.to_bytes(2, "big") + unit
