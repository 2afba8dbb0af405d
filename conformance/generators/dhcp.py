"""The options of RFC 4776 and RFC 6225, and the LLDP-MED TLVs with the same payloads."""

from collections.abc import Iterable

from . import tlv
from .model import Json

CLIENT = 2
LLDP_COORDINATES, LLDP_CIVIC, LLDP_ELIN = 1, 2, 3


def civic_header(location: Json) -> bytes:
    country: str = location["civic"][0]["country"]
    return bytes([location.get("what", CLIENT)]) + country.encode()


def civic_payload(location: Json) -> bytes:
    return civic_header(location) + tlv.joined(tlv.stream({"locations": [location]}, "tlv-rfc7035"))


def v4_option(code: int, value: bytes, cuts: Iterable[int] = ()) -> bytes:
    """In pieces if it is long, or at these offsets (RFC 3396 §6)."""
    starts = [0, *(cuts or range(255, len(value), 255))]
    pieces = (value[start:end] for start, end in zip(starts, [*starts[1:], len(value)]))
    return b"".join(bytes([code, len(piece)]) + piece for piece in pieces)


def v6_option(code: int, value: bytes) -> bytes:
    return code.to_bytes(2, "big") + len(value).to_bytes(2, "big") + value


def lldp_tlv(data_format: int, data: bytes) -> bytes:
    value = bytes([0x00, 0x12, 0xBB, 3, data_format]) + data
    return (127 << 9 | len(value)).to_bytes(2, "big") + value


def framed_address(carrier: str, payload: bytes) -> bytes:
    if carrier == "lldp":
        return lldp_tlv(LLDP_CIVIC, bytes([len(payload)]) + payload)
    return v4_option(99, payload) if carrier == "dhcp4" else v6_option(36, payload)


def framed_coordinates(carrier: str, form: str, payload: bytes) -> bytes:
    if carrier == "lldp":
        return lldp_tlv(LLDP_COORDINATES, payload)
    if carrier == "dhcp6":
        return v6_option(63, payload)
    return v4_option(123 if form == "resolution" else 144, payload)


def strangers(carrier: str) -> bytes:
    """Other options or TLVs, whose values look like a location to a reader that only searches."""
    decoy = framed_address(carrier, b"\x02NZ\x03\x04Tory")
    if carrier == "dhcp4":
        # A subnet mask, a pad, and vendor information with the codes of Pad and End in it.
        return v4_option(1, b"\xff\xff\xff\0") + b"\0" + v4_option(43, decoy + b"\0\xff")
    if carrier == "dhcp6":
        # The second has the low byte of option 36's code.
        return v6_option(17, bytes(4) + decoy) + v6_option(256 + 36, decoy[4:])
    # A system name, the LLDP-MED capabilities, and a VLAN name: subtype 3 under another OUI.
    values = ((5, decoy), (127, b"\0\x12\xbb\1\0\x3f\4"), (127, b"\0\x80\xc2\3\2\7\5voice"))
    return b"".join((code << 9 | len(value)).to_bytes(2, "big") + value for code, value in values)
