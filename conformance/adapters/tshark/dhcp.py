"""The DHCPv4 message and the Ethernet frame around some options."""

import struct

PAD, END = 0, 255


def is_open(options: bytes) -> bool:
    """Whether the last option is whole, and is not End."""
    at = 0
    while at < len(options) and options[at] != END:
        at += 1 if options[at] == PAD else 2 + sum(options[at + 1:at + 2])
    return at == len(options)


def dhcp_frame(options: bytes) -> bytes:
    """A DHCPACK between two addresses that are reserved for documentation."""
    message = b"\x02\x01\x06\x00" + bytes(232) + bytes.fromhex("63825363 350105") + options
    # An End option behind one that is cut short would be taken for its missing byte.
    if is_open(options):
        message += bytes([END])
    udp = struct.pack(">4H", 67, 68, 8 + len(message), 0) + message
    ip = struct.pack(">BxH4xBB2x8B", 0x45, 20 + len(udp), 64, 17, 192, 0, 2, 1, 192, 0, 2, 2)
    return bytes.fromhex("ffffffffffff 020000000001 0800") + ip + udp
