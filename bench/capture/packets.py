"""Ethernet frames and pcap records. Checksums are left zero, as with offloading."""

import struct
from dataclasses import dataclass

PCAP_HEADER = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 262144, 1)
MTU = 1500
FIN, SYN, PUSH, ACK = 1, 2, 8, 16


@dataclass(frozen=True)
class Endpoint:
    address: int
    port: int


def pcap_record(microseconds: int, frame: bytes) -> bytes:
    return struct.pack("<IIII", *divmod(microseconds, 10**6), len(frame), len(frame)) + frame


def ip_frame(source: Endpoint, destination: Endpoint, protocol: int, payload: bytes,
             identification: int = 0, fragment: int = 0) -> bytes:
    link = struct.pack(">HIHIH", 0x200, destination.address, 0x200, source.address, 0x800)
    return link + struct.pack(">HHHHBBHII", 0x4500, 20 + len(payload), identification, fragment,
                              64, protocol, 0, source.address, destination.address) + payload


def udp_frames(source: Endpoint, destination: Endpoint, data: bytes,
               identification: int = 0) -> list[bytes]:
    """One frame, or the fragments of a datagram that is too long for one."""
    datagram = struct.pack(">HHHH", source.port, destination.port, 8 + len(data), 0) + data
    step = MTU - 20
    return [ip_frame(source, destination, 17, datagram[at:at + step], identification,
                     at // 8 | (0x2000 if at + step < len(datagram) else 0))
            for at in range(0, len(datagram), step)]


class Connection:
    """Both directions of a TCP connection."""

    def __init__(self, client: Endpoint, server: Endpoint, first_sequence: int) -> None:
        self.peer = {client: server, server: client}
        self.sequence = {client: first_sequence, server: first_sequence // 2}

    def segment(self, sender: Endpoint, flags: int, data: bytes = b"") -> bytes:
        receiver = self.peer[sender]
        header = struct.pack(">HHIIHHI", sender.port, receiver.port, self.sequence[sender] % 2**32,
                             self.sequence[receiver] % 2**32 if flags & ACK else 0,
                             0x5000 | flags, 65535, 0)
        self.sequence[sender] += len(data) + bool(flags & (SYN | FIN))
        return ip_frame(sender, receiver, 6, header + data)

    def open(self) -> list[bytes]:
        client, server = self.peer
        return [self.segment(client, SYN), self.segment(server, SYN | ACK),
                self.segment(client, ACK)]

    def send(self, sender: Endpoint, data: bytes) -> list[bytes]:
        step = MTU - 40
        frames = [self.segment(sender, PUSH | ACK, data[at:at + step])
                  for at in range(0, len(data), step)]
        return [*frames, self.segment(self.peer[sender], ACK)]

    def close(self) -> list[bytes]:
        client, server = self.peer
        return [self.segment(client, FIN | ACK), self.segment(server, FIN | ACK),
                self.segment(client, ACK)]
