"""Location objects in pcap and pcapng files."""

from collections.abc import Iterator
from struct import pack

from . import messages

ETHERNET, RAW_IP, LINUX_COOKED, LINUX_COOKED_2 = 1, 101, 113, 276
IPV4, IPV6, VLAN, LLDP = 0x0800, 0x86DD, 0x8100, 0x88CC
TCP, UDP, IPV6_FRAGMENT = 6, 17, 44
FIN, SYN, ACK = 1, 2, 16


def ethernet(kind: int, payload: bytes) -> bytes:
    return bytes(12) + pack(">H", kind) + payload


def ipv4(protocol: int, payload: bytes, fragment: int = 0) -> bytes:
    header = pack(">BBHHHBBH", 0x45, 0, 20 + len(payload), 7, fragment, 64, protocol, 0)
    return header + bytes([192, 0, 2, 1, 192, 0, 2, 2]) + payload


def ipv6(protocol: int, payload: bytes) -> bytes:
    return pack(">IHBB", 6 << 28, len(payload), protocol, 64) + bytes(range(32)) + payload


def udp(source: int, destination: int, payload: bytes) -> bytes:
    return pack(">HHHH", source, destination, 8 + len(payload), 0) + payload


def tcp_stream(data: bytes) -> list[bytes]:
    """Out of order, with a segment sent twice."""
    segments = [(0, SYN, b""), (101, ACK, data[100:]), (1, ACK, data[:100]), (1, ACK, data[:120]),
                (1 + len(data), FIN, b"")]
    return [ipv4(TCP, pack(">HHIIBBHHH", 80, 5060, number, 0, 0x50, flags, 9999, 0, 0) + piece)
            for number, flags, piece in segments]


def pcap(link: int, frames: list[bytes], order: str) -> bytes:
    header = pack(order + "IHHIIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, link)
    return header + b"".join(pack(order + "4I", 1, 0, len(f), len(f)) + f for f in frames)


def pcapng(link: int, frames: list[bytes], order: str) -> bytes:
    def block(kind: int, body: bytes) -> bytes:
        body += bytes(-len(body) % 4)
        length = pack(order + "I", 12 + len(body))
        return pack(order + "I", kind) + length + body + length

    return (block(0x0A0D0D0A, pack(order + "IHHq", 0x1A2B3C4D, 1, 0, -1))
            + block(1, pack(order + "HHI", link, 0, 0))
            + b"".join(block(6, pack(order + "5I", 0, 0, 1, len(f), len(f)) + f) for f in frames))


def traffic(document: bytes,
            by_format: dict[str, list[bytes]]) -> Iterator[tuple[int, list[bytes]]]:
    invite = messages.invite(messages.entity(messages.PART, document))
    sip = udp(5060, 5060, invite)
    yield ETHERNET, [ethernet(VLAN, pack(">HH", 5, IPV4) + ipv4(UDP, sip))]
    yield LINUX_COOKED, [bytes(14) + pack(">H", IPV6) + ipv6(UDP, sip)]
    yield LINUX_COOKED_2, [pack(">H", IPV4) + bytes(18) + ipv4(UDP, sip)]
    yield RAW_IP, [ipv4(UDP, sip[64:], 64 // 8), ipv4(UDP, sip[:64], 0x2000)]
    yield RAW_IP, [ipv6(IPV6_FRAGMENT, pack(">BBHI", UDP, 0, place, 7) + piece)
                   for place, piece in ((1, sip[:64]), (64, sip[64:]))]
    yield RAW_IP, tcp_stream(invite)
    yield RAW_IP, tcp_stream(messages.chunked_response(document))
    for options in by_format["dhcp4"][:2]:
        bootp = b"\x02\x01\x06" + bytes(233) + b"\x63\x82\x53\x63\x35\x01\x05\x34\x01\x03"
        yield RAW_IP, [ipv4(UDP, udp(67, 68, bootp + options + b"\xff"))]
    for options in by_format["dhcp6"][:2]:
        reply = b"\x07\0\0\x01" + options
        relayed = b"\x0d" + bytes(33) + pack(">HH", 9, len(reply)) + reply
        yield RAW_IP, [ipv6(UDP, udp(547, 546, reply)), ipv6(UDP, udp(547, 547, relayed))]
    for tlvs in by_format["lldp"][:2]:
        yield ETHERNET, [ethernet(LLDP, b"\x02\x02\x07a\x04\x02\x07b\x06\x02\0x" + tlvs + bytes(2))]


def all_captures(document: bytes, by_format: dict[str, list[bytes]]) -> Iterator[bytes]:
    for number, (link, frames) in enumerate(traffic(document, by_format)):
        order = ">" if number % 3 == 2 else "<"
        yield pcap(link, frames, order)
        yield pcapng(link, frames, order)
