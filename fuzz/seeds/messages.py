"""A location object in SIP and HTTP messages and MIME bodies."""

import base64
import html
import json
import quopri
from collections.abc import Iterator

INVITE = "INVITE sip:psap@example.com SIP/2.0"
GEOLOCATION = "Geolocation: <cid:a%40example.com>, <https://example.com/1>;x=y"
PIDF = "Content-Type: application/pidf+xml"
PART = [PIDF, "Content-ID: <a@example.com>"]


def entity(lines: list[str], body: bytes) -> bytes:
    return "\r\n".join([*lines, "", ""]).encode() + body


def message(lines: list[str], body: bytes) -> bytes:
    return entity([*lines, f"Content-Length: {len(body)}"], body)


def multipart(boundary: str, parts: list[bytes]) -> tuple[str, bytes]:
    """The Content-Type field and the body."""
    delimiter = f"--{boundary}".encode()
    body = b"".join(delimiter + b"\r\n" + part + b"\r\n" for part in parts) + delimiter + b"--\r\n"
    return f'Content-Type: multipart/mixed; boundary="{boundary}"', body


def invite(part: bytes) -> bytes:
    field, body = multipart("b1", [entity(["Content-Type: application/sdp"], b"v=0"), part])
    return message([INVITE, GEOLOCATION, "Geolocation-Routing: yes", field], body)


def chunked_response(document: bytes) -> bytes:
    chunks = (document[:99], document[99:], b"")
    return entity(
        ["HTTP/1.1 200 OK", "Content-Type: application/held+xml", "Transfer-Encoding: chunked"],
        b"".join(b"%x\r\n%s\r\n" % (len(chunk), chunk) for chunk in chunks))


def all_messages(document: bytes) -> Iterator[bytes]:
    plain = invite(entity(PART, document))
    yield plain
    yield plain.replace(b"\r\n", b"\n")
    yield b"12:00:01 received:\n  " + plain.replace(b"\r\n", b"\n  ") + b"\nSIP/2.0 200 OK\n\n"
    yield chunked_response(document)
    yield entity([INVITE, "c: application/pidf+xml;\r\n charset=utf-8", "l: 9"], document)
    yield invite(entity([*PART, "Content-Transfer-Encoding: base64"], base64.encodebytes(document)))
    yield invite(entity([*PART, "Content-Transfer-Encoding: quoted-printable"],
                        quopri.encodestring(document)))
    field, body = multipart("b2", [entity(PART, document), entity([], b"<a/>")])
    yield invite(entity([field], body))
    yield invite(entity(["Content-Type: message/sipfrag"], message([INVITE, PIDF], document)))
    yield body


def pasted_forms(document: bytes) -> Iterator[bytes]:
    for text in (document, invite(entity(PART, document))):
        lines = text.splitlines()
        yield b"".join(b"Oct  9 23:59:01 gw proxy[8]: %s^M\n" % line for line in lines)
        yield b"".join(b'{"log":%s}\n' % json.dumps(line.decode()).encode() for line in lines)
        yield b"<pre>%s</pre>" % html.escape(text.decode()).encode()
        yield b"```\n%s```\n" % base64.encodebytes(text)
        yield b"<send xmlns:g='urn:g'><![CDATA[\n%s]]></send>" % text
        yield b"0000  %s\n" % text[:300].hex(" ").encode()
