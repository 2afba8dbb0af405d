"""A SIP request with a MIME body, which is edited by copying and written exactly as it stands."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

CONTENT_ID = "target@example.com"
GEOLOCATION = f"Geolocation: <cid:{CONTENT_ID}>"
PIDF = "application/pidf+xml"
MULTIPART = "Content-Type: multipart/mixed;boundary=boundary1"

# RFC 2606 keeps .invalid from ever resolving. A lab puts its own address in its place.
LOCATION_SERVER = "http://lis.invalid/"

_DIALOG = (
    "Via: SIP/2.0/TCP caller.invalid;branch=z9hG4bK74bf9",
    "Max-Forwards: 70",
    "From: <sip:caller@caller.invalid>;tag=9fxced76sl",
    "To: <urn:service:test.sos>",
    "Call-ID: 3848276298220188511@caller.invalid",
    "CSeq: 1 INVITE",
    "Contact: <sip:caller@caller.invalid;transport=tcp>")


def _lines(*lines: str) -> bytes:
    return "".join(line + "\r\n" for line in lines).encode()


@dataclass(frozen=True)
class Part:
    headers: tuple[str, ...]
    content: bytes

    def __bytes__(self) -> bytes:
        return _lines(*self.headers, "") + self.content


# RFC 3264 §8.4: nothing is sent to this address.
SDP = Part(("Content-Type: application/sdp",), _lines(
    "v=0", "o=- 1 1 IN IP4 0.0.0.0", "s=-", "c=IN IP4 0.0.0.0", "t=0 0", "m=audio 9 RTP/AVP 0",
    "a=inactive"))


def location_part(document: bytes, content_id: str = CONTENT_ID) -> Part:
    return Part((f"Content-Type: {PIDF}", f"Content-ID: <{content_id}>"), document)


def multipart(*parts: Part, boundary: str = "boundary1", subtype: str = "mixed",
              quotes: str = "") -> Part:
    delimiter = f"--{boundary}".encode()
    content = b"".join(delimiter + b"\r\n" + bytes(part) + b"\r\n" for part in parts)
    return Part((f"Content-Type: multipart/{subtype};boundary={quotes}{boundary}{quotes}",),
                content + delimiter + b"--\r\n")


@dataclass(frozen=True)
class Request:
    body: Part
    location_headers: tuple[str, ...] = (GEOLOCATION, "Geolocation-Routing: yes")
    length_name: str = "Content-Length"
    last_headers: tuple[str, ...] = ()
    served: tuple[tuple[str, bytes], ...] = ()
    """Each location URI with its document."""
    dialog: tuple[str, ...] = _DIALOG

    def __bytes__(self) -> bytes:
        head = _lines("INVITE urn:service:test.sos SIP/2.0", *self.dialog, *self.location_headers,
                      *self.body.headers, f"{self.length_name}: {len(self.body.content)}",
                      *self.last_headers, "")
        responses = (_lines("HTTP/1.1 200 OK", f"Content-Location: {uri}", f"Content-Type: {PIDF}",
                            f"Content-Length: {len(document)}", "") + document
                     for uri, document in self.served)
        return head + self.body.content + b"".join(responses)

    def naming(self, *values: str) -> Request:
        """With one Geolocation header for each of these."""
        headers = (*(f"Geolocation: {each}" for each in values), *self.location_headers[1:])
        return replace(self, location_headers=headers)

    def with_headers(self, edit: Callable[[str], str]) -> Request:
        """Edits the headers that concern the location and the body."""
        return replace(self, location_headers=tuple(map(edit, self.location_headers)),
                       body=replace(self.body, headers=tuple(map(edit, self.body.headers))))

    def with_content(self, edit: Callable[[bytes], bytes]) -> Request:
        return replace(self, body=replace(self.body, content=edit(self.body.content)))


def ordinary(document: bytes) -> Request:
    return Request(multipart(SDP, location_part(document)))
