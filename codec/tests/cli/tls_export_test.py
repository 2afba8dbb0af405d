"""The route for TLS in docs/captures.md, with an export that tshark itself makes."""

import json
import os
import ssl
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

PIDFLO = Path(os.environ["PIDFLO_BUILD_DIR"]) / "bin" / "pidflo"


def message(start_line, latitude):
    body = (
        '<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:a@example.com">'
        '<tuple id="t"><status><geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10">'
        '<location-info><Point xmlns="http://www.opengis.net/gml" '
        f'srsName="urn:ogc:def:crs:EPSG::4326"><pos>{latitude} 4</pos></Point></location-info>'
        "<usage-rules/></geopriv></status></tuple></presence>"
    )
    return (
        f"{start_line}\r\nVia: SIP/2.0/TLS a\r\nCall-ID: {latitude}\r\nCSeq: 1 NOTIFY\r\n"
        f"Content-Type: application/pidf+xml\r\nContent-Length: {len(body)}\r\n\r\n{body}"
    ).encode()


def tls_flights(records, key_log):
    """Yields (is_from_client, bytes) for a handshake in memory, and then for each record."""
    ends = []
    for protocol in (ssl.PROTOCOL_TLS_CLIENT, ssl.PROTOCOL_TLS_SERVER):
        context = ssl.SSLContext(protocol)
        context.check_hostname = False
        context.verify_mode = ssl.CERT_NONE
        context.maximum_version = ssl.TLSVersion.TLSv1_2
        context.set_ciphers("AECDH-AES128-SHA:@SECLEVEL=0")  # It needs no certificate.
        context.keylog_filename = key_log
        received, sent = ssl.MemoryBIO(), ssl.MemoryBIO()
        ends.append((context.wrap_bio(received, sent, server_side=bool(ends)), received, sent))
    for turn in (0, 1, 0, 1, 0):
        try:
            ends[turn][0].do_handshake()
        except ssl.SSLWantReadError:
            pass
        if flight := ends[turn][2].read():
            ends[1 - turn][1].write(flight)
            yield turn == 0, flight
    for record in records:
        ends[0][0].write(record)
        yield True, ends[0][2].read()


def capture(flights, port):
    out = struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 101)
    sent = {True: 1, False: 1}
    for from_client, data in flights:
        order = 1 if from_client else -1
        ports = (40000, port)[::order]
        tcp = struct.pack(">HHIIHHI", *ports, sent[from_client], sent[not from_client], 0x5018,
                          65535, 0)
        addresses = b"".join((b"\xc0\0\2\1", b"\xc0\0\2\2")[::order])
        packet = struct.pack(">HHIBBH", 0x4500, 40 + len(data), 0, 64, 6, 0)
        packet += addresses + tcp + data
        out += struct.pack("<IIII", 0, 0, len(packet), len(packet)) + packet
        sent[from_client] += len(data)
    return out


class TlsExport(unittest.TestCase):
    def check(self, start_line, port, record_size):
        stream = b"".join(message(start_line, latitude) for latitude in (11, 12, 13))
        records = [stream[at:at + record_size] for at in range(0, len(stream), record_size)]
        with tempfile.TemporaryDirectory() as folder:
            keys, sealed, export = (Path(folder, name) for name in ("keys", "tls", "export"))
            sealed.write_bytes(capture(tls_flights(records, keys), port))
            subprocess.run(["tshark", "-r", sealed, "-o", f"tls.keylog_file:{keys}",
                            "-U", "OSI layer 7", "-w", export], check=True, capture_output=True)
            run = subprocess.run([PIDFLO, "check", "--format", "json", export], capture_output=True)
        report = json.loads(run.stdout)
        self.assertEqual([each for each in report["findings"] if each["level"] != "note"], [])
        points = [each["document"]["locations"][0]["shapes"][0] for each in report["objects"]]
        self.assertEqual([point["position"][0] for point in points], [11, 12, 13])

    def test_each_message_is_read_once(self):
        for start_line, port in (("NOTIFY sip:b@example.com SIP/2.0", 5061),
                                 ("POST /location HTTP/1.1", 443)):
            for record_size in (60, 350, 700, 4000):
                with self.subTest(port=port, record_size=record_size):
                    self.check(start_line, port, record_size)


if __name__ == "__main__":
    unittest.main()
