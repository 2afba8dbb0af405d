"""The traffic of a busy site: short calls that each convey a location, and web traffic."""

import random
import struct
from collections.abc import Iterator
from typing import BinaryIO

from packets import PCAP_HEADER, Connection, Endpoint, pcap_record, udp_frames

SERVER = 0xC0000201
CONCURRENT_FLOWS = 40
RTP_PACKETS = 200  # Each way: four seconds of G.711.

PIDF = """\
<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:{user}@example.com"
    xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:bp="urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy"
    xmlns:con="urn:ietf:params:xml:ns:geopriv:conf"
    xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0">
  <dm:device id="phone">
    <gp:geopriv>
      <gp:location-info>
        <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:pos>{latitude:.6f} {longitude:.6f}</gml:pos>
          <gs:radius uom="urn:ogc:def:uom:EPSG::9001">{radius}</gs:radius>
        </gs:Circle>
        <con:confidence pdf="normal">95</con:confidence>
      </gp:location-info>
      <gp:usage-rules><bp:retransmission-allowed>false</bp:retransmission-allowed></gp:usage-rules>
      <gp:method>GPS</gp:method>
    </gp:geopriv>
    <dm:deviceID>mac:020000000001</dm:deviceID>
    <dm:timestamp>2024-05-01T12:00:00Z</dm:timestamp>
  </dm:device>
</presence>"""


def dotted(address: int) -> str:
    return ".".join(map(str, address.to_bytes(4, "big")))


def sdp(media: Endpoint) -> str:
    host = f"IN IP4 {dotted(media.address)}"
    return f"v=0\no=- 1 1 {host}\ns=-\nc={host}\nt=0 0\nm=audio {media.port} RTP/AVP 0\n"


def message(head: str, body: str = "") -> bytes:
    content = body.replace("\n", "\r\n").encode()
    return f"{head}Content-Length: {len(content)}\n\n".replace("\n", "\r\n").encode() + content


class Call:
    """Every third call uses TCP. Over UDP the INVITE is fragmented."""

    def __init__(self, number: int, chance: random.Random) -> None:
        self.number = number
        self.chance = chance
        self.user = f"caller{number}"
        self.phone = Endpoint(0x0A000000 + number, 20000 + number % 10000)
        self.server = Endpoint(SERVER, 5060)
        self.media = [Endpoint(host, 30000 + 2 * (number % 10000))
                      for host in (self.phone.address, SERVER)]
        self.tcp = (Connection(self.phone, self.server, chance.getrandbits(32))
                    if number % 3 == 0 else None)
        self.sent = 0

    def send(self, start_line: str, sequence: str, headers: str = "",
             body: str = "") -> list[bytes]:
        data = message(
            f"{start_line}\nVia: SIP/2.0/{'TCP' if self.tcp else 'UDP'} "
            f"{dotted(self.phone.address)};branch=z9hG4bK{self.number}{sequence.split()[1]}\n"
            f"From: <sip:{self.user}@example.com>;tag=1\nTo: <urn:service:sos>\n"
            f"Call-ID: {self.number}@example.com\nCSeq: {sequence}\n{headers}", body)
        is_response = start_line.startswith("SIP/")
        ends = (self.server, self.phone) if is_response else (self.phone, self.server)
        self.sent += 1
        if self.tcp:
            return self.tcp.send(ends[0], data)
        return udp_frames(*ends, data, self.sent)

    def invite(self) -> list[bytes]:
        location = PIDF.format(user=self.user, latitude=self.chance.uniform(-60, 60),
                               longitude=self.chance.uniform(-179, 179),
                               radius=self.chance.randint(5, 500))
        return self.send(
            "INVITE urn:service:sos SIP/2.0", "1 INVITE",
            f"Geolocation: <cid:{self.user}@example.com>\nGeolocation-Routing: yes\n"
            "Content-Type: multipart/mixed;boundary=part\n",
            f"--part\nContent-Type: application/sdp\n\n{sdp(self.media[0])}\n--part\n"
            f"Content-Type: application/pidf+xml\nContent-ID: <{self.user}@example.com>\n\n"
            f"{location}\n--part--\n")

    def frames(self) -> Iterator[bytes]:
        if self.tcp:
            yield from self.tcp.open()
        yield from self.invite()
        yield from self.send("SIP/2.0 100 Trying", "1 INVITE")
        yield from self.send("SIP/2.0 200 OK", "1 INVITE", "Content-Type: application/sdp\n",
                             sdp(self.media[1]))
        yield from self.send("ACK urn:service:sos SIP/2.0", "1 ACK")
        for count in range(RTP_PACKETS):
            for side in (0, 1):
                header = struct.pack(">HHII", 0x8000, count, 160 * count, 2 * self.number + side)
                yield from udp_frames(self.media[side], self.media[1 - side],
                                      header + self.chance.randbytes(160))
        yield from self.send("BYE urn:service:sos SIP/2.0", "2 BYE")
        yield from self.send("SIP/2.0 200 OK", "2 BYE")
        if self.tcp:
            yield from self.tcp.close()


def download(number: int, chance: random.Random) -> Iterator[bytes]:
    """Every other one uses TLS."""
    tls = number % 2 == 0
    client, server = Endpoint(0x0A800000 + number, 50000), Endpoint(SERVER + 1, 443 if tls else 80)
    connection = Connection(client, server, chance.getrandbits(32))
    pieces = [chance.randbytes(8000) for _ in range(chance.randint(1, 20))]
    yield from connection.open()
    if tls:
        pieces = [struct.pack(">BHH", 23, 0x303, len(piece)) + piece for piece in pieces]
    else:
        yield from connection.send(client, message("GET /file HTTP/1.1\nHost: example.com\n"))
        pieces.insert(0, b"HTTP/1.1 200 OK\r\nContent-Type: application/octet-stream\r\n"
                      b"Content-Length: %d\r\n\r\n" % sum(map(len, pieces)))
    for piece in pieces:
        yield from connection.send(server, piece)
    yield from connection.close()


def write_capture(file: BinaryIO, size: int) -> int:
    """Starts flows until `size` bytes are written, lets them end, and returns how many calls."""
    chance = random.Random(5491)
    written = file.write(PCAP_HEADER)
    flows: list[Iterator[bytes]] = []
    calls = downloads = 0
    microseconds = 1_714_564_800 * 10**6
    while flows or written < size:
        if len(flows) < CONCURRENT_FLOWS and written < size:
            if chance.random() < 0.75:
                calls += 1
                flows.append(Call(calls, chance).frames())
            else:
                downloads += 1
                flows.append(download(downloads, chance))
        for flow in list(flows):
            frame = next(flow, None)
            if frame is None:
                flows.remove(flow)
            else:
                microseconds += 250
                written += file.write(pcap_record(microseconds, frame))
    return calls
