"""Each way in which a request can carry one document. Each differs from a plainer one in one thing.

A router may not look at a location without `Geolocation-Routing: yes` (RFC 6442 §4.2), and only a
router has to fetch one (RFC 6881 §9.3), so some carriages leave a role out.
"""

import base64
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from .change import Change
from .matrix.classes import COMPLETE, CORE, SAFETY
from .model import Json
from .sip import (CONTENT_ID, GEOLOCATION, LOCATION_SERVER, MULTIPART, PIDF, SDP, Part, Request,
                  location_part, multipart, ordinary)

READER, LOCATOR, RELAY = "json", "place", "sip"
OPTIONAL = {"expect": "either"}
NAMED, OTHER = f"<cid:{CONTENT_ID}>", "<cid:other@example.com>"
URI = f"{LOCATION_SERVER}location/7f3a"


@dataclass(frozen=True)
class Carriage:
    name: str
    tier: str
    change: Change | None
    request: Request
    parent: str = ""
    """Empty for the ordinary request."""
    roles: tuple[str, ...] = (READER, LOCATOR, RELAY)
    has_choice: bool = False
    """Whether a recipient may take the other document instead."""
    keys: Json = field(default_factory=dict)


def _of_body(id_: str, phrase: str, clause: str = "RFC 2046 §5.1.1") -> Change:
    return Change(id_, phrase, clause, "accepts-multipart", is_spelling=True)


def _of_header(id_: str, phrase: str, section: str = "7.3.1") -> Change:
    return Change(id_, phrase, f"RFC 3261 §{section}", "accepts-header-forms", is_spelling=True)


def _of_value(id_: str, phrase: str, clause: str = "RFC 6442 §4.1") -> Change:
    return Change(id_, phrase, clause, "follows-geolocation", is_spelling=True)


def _parts(document: bytes) -> Iterator[Carriage]:
    location = location_part(document)
    note = Part(("Content-Type: text/plain",), b"Gate code 1234")
    comment = Part(("Content-Type: application/EmergencyCallData.Comment+xml",
                    "Content-ID: <comment@example.com>"),
                   b'<EmergencyCallData.Comment xmlns="urn:ietf:params:xml:ns:EmergencyCallData:'
                   b'Comment"><DataProviderReference>a@example.com</DataProviderReference>'
                   b"</EmergencyCallData.Comment>")
    isup = Part(("Content-Type: application/ISUP;version=itu-t92+",
                 "Content-Disposition: signal;handling=optional"),
                bytes.fromhex("01 00 49 00 00 03 02 00 07 04 10 00 ff 00"))
    presence = location_part(b'<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:t@'
                             b'example.com"><note>Busy</note></presence>', "status@example.com")
    offers = multipart(SDP, SDP, boundary="inner", subtype="alternative")
    inner = multipart(location, note, boundary="inner")

    def row(name: str, tier: str, change: Change, *parts: Part, parent: str = "") -> Carriage:
        return Carriage(name, tier, change, Request(multipart(*parts)), parent)

    yield row("location-first", CORE, _of_body("location-first", "the location before the SDP"),
              location, SDP)
    yield row("only-part", CORE, _of_body("only-part", "a multipart body without SDP"), location,
              parent="location-first")
    yield row("third-part", CORE, _of_body("third-part", "the location as the third part"),
              SDP, note, location)
    yield row("other-xml", CORE, _of_body("other-xml", "another XML part before the location",
                                          "RFC 7852 §6"),
              SDP, comment, location, parent="third-part")
    yield row("binary-part", CORE, _of_body("binary-part", "a part with NUL bytes before the "
                                            "location", "RFC 5621 §3.2"),
              SDP, isup, location, parent="third-part")
    yield row("beside-nested", CORE, _of_body("nested", "a nested multipart beside the location",
                                              "RFC 5621 §4.2"), offers, location)
    yield row("nested", COMPLETE, _of_body("nested-location", "the location in a nested multipart",
                                           "RFC 5621 §4.3"), SDP, inner, parent="beside-nested")
    yield row("nested-twice", COMPLETE, _of_body("nested-location", "the location three levels "
                                                 "deep", "RFC 5621 §4.3"),
              SDP, multipart(inner, boundary="middle"), parent="nested")
    yield row("other-presence", COMPLETE, _of_value("other-presence", "a presence document without "
                                                    "a location before the one that is named"),
              SDP, presence, location, parent="other-xml")
    yield row("twelve-parts", COMPLETE, _of_body("many-parts", "the location as the twelfth part"),
              SDP, *[note] * 10, location, parent="third-part")
    yield Carriage("unknown-subtype", COMPLETE,
                   _of_body("subtype", "a multipart of an unknown subtype", "RFC 5621 §4.2"),
                   Request(multipart(SDP, location, subtype="x-bundle")))
    related = ordinary(document).with_headers(lambda header: header.replace(
        "mixed", 'related;type="application/sdp"'))
    yield Carriage("related", COMPLETE, _of_body("subtype", "multipart/related", "RFC 5621 §4.2"),
                   related, keys=OPTIONAL)
    yield Carriage("whole-body", CORE, _of_value("whole-body", "a location that is the whole body",
                                                 "RFC 8262 §3.3"), Request(location))


def _boundaries(document: bytes) -> Iterator[Carriage]:
    def row(name: str, tier: str, phrase: str, boundary: str, quotes: str = "") -> Carriage:
        body = multipart(SDP, location_part(document), boundary=boundary, quotes=quotes)
        parent = "boundary/quoted" if quotes and name != "quoted" else ""
        return Carriage(f"boundary/{name}", tier, _of_body("boundary", phrase), Request(body),
                        parent)

    yield row("quoted", CORE, "a boundary in quotes", "boundary1", '"')
    yield row("dashes", CORE, "a boundary that starts with dashes", "----Part-7.A")
    yield row("equals", CORE, "a boundary with = and _", "=_Part_7=", '"')
    yield row("punctuation", COMPLETE, "a boundary with punctuation", "a'()+,./:?b", '"')
    yield row("blank", COMPLETE, "a boundary with a blank", "next part", '"')
    yield row("one-character", COMPLETE, "a boundary of one character", "x")
    yield row("70-characters", COMPLETE, "a boundary of 70 characters", "0123456789" * 7)

    plain = ordinary(document)
    for name, tier, phrase, request in (
            ("no-last-line-end", CORE, "a body that ends with its last delimiter",
             plain.with_content(bytes.rstrip)),
            ("preamble", CORE, "text before the first part",
             plain.with_content(lambda body: b"This is a multipart body.\r\n" + body)),
            ("epilogue", COMPLETE, "text after the last part",
             plain.with_content(lambda body: body + b"The end.\r\n")),
            ("padding", COMPLETE, "blanks after a delimiter",
             plain.with_content(lambda body: body.replace(b"boundary1\r\n", b"boundary1 \t\r\n")))):
        yield Carriage(f"body/{name}", tier, _of_body(name, phrase), request)


def _part_headers(document: bytes) -> Iterator[Carriage]:
    kind, name = location_part(document).headers

    def row(id_: str, tier: str, phrase: str, *headers: str, content: bytes = document) -> Carriage:
        return Carriage(f"part/{id_}", tier, _of_body(f"part-{id_}", phrase, "RFC 2045 §3"),
                        Request(multipart(SDP, Part(headers, content))))

    yield row("id-first", CORE, "Content-ID before the Content-Type of a part", name, kind)
    yield row("letter-case", CORE, "Content-Id for Content-ID", kind, name.replace("ID", "Id"))
    yield row("charset", CORE, "a charset parameter", f"{kind};charset=UTF-8", name)
    yield row("disposition", CORE, "a Content-Disposition in a part", kind, name,
              "Content-Disposition: by-reference;handling=optional")
    yield row("length", CORE, "a Content-Length in a part", kind, name,
              f"Content-Length: {len(document)}")
    yield row("binary", CORE, "Content-Transfer-Encoding: binary", kind, name,
              "Content-Transfer-Encoding: binary")
    yield row("type-case", COMPLETE, "the type of a part in capitals",
              f"Content-Type: {PIDF.upper()}", name)
    yield row("folded", COMPLETE, "a folded header in a part", kind, name.replace(" ", "\r\n "))
    # RFC 5621 §3.2 advises against it.
    yield replace(row("base64", COMPLETE, "a location in base64", kind, name,
                      "Content-Transfer-Encoding: base64",
                      content=base64.encodebytes(document).replace(b"\n", b"\r\n")), keys=OPTIONAL)


def _cids(document: bytes) -> Iterator[Carriage]:
    def row(name: str, tier: str, phrase: str, uri: str, content_id: str = CONTENT_ID,
            first: Part = SDP) -> Carriage:
        request = Request(multipart(first, location_part(document, content_id)))
        return Carriage(f"cid/{name}", tier, _of_value(f"cid-{name}", phrase, "RFC 2392 §2"),
                        request.naming(f"<{uri}>"))

    mixed, long = "8F0c-41d2.A_b+c=d@Host.example.com", "a1" * 100 + "@example.com"
    yield row("characters", CORE, "a Content-ID with capitals, + and =", f"cid:{mixed}", mixed)
    yield row("escape", CORE, "a percent escape in a cid: URI", "cid:target%40example.com")
    yield row("percent", COMPLETE, "a percent sign in a Content-ID", "cid:a%2541@example.com",
              "a%41@example.com")
    yield row("scheme-case", COMPLETE, "CID: for cid:", f"CID:{CONTENT_ID}")
    yield row("short", COMPLETE, "a Content-ID of three characters", "cid:a@b", "a@b")
    yield row("long", COMPLETE, "a Content-ID of 212 characters", f"cid:{long}", long)
    for name, other in (("prefix", f"{CONTENT_ID}.au"), ("suffix", f"sdp.{CONTENT_ID}")):
        yield row(name, CORE, f"a Content-ID that is a {name} of an earlier part's",
                  f"cid:{CONTENT_ID}",
                  first=replace(SDP, headers=(*SDP.headers, f"Content-ID: <{other}>")))


def _headers(document: bytes) -> Iterator[Carriage]:
    plain = ordinary(document)
    routing = plain.location_headers[1]

    def edited(old: str, new: str) -> Request:
        return plain.with_headers(lambda header: header.replace(old, new))

    compact = replace(edited("Content-Type", "c"), length_name="l", dialog=tuple(
        {"Via": "v", "From": "f", "To": "t", "Call-ID": "i", "Contact": "m"}.get(name, name)
        + ":" + value for name, _, value in (each.partition(":") for each in plain.dialog)))
    for name, tier, change, request in (
            ("compact", CORE, _of_header("compact", "compact header names", "7.3.3"), compact),
            ("folded", CORE, _of_header("folded", "a folded Geolocation header"),
             edited("Geolocation: ", "Geolocation:\r\n ")),
            ("folded-type", CORE, _of_header("folded", "a folded Content-Type"),
             edited(";", ";\r\n\t")),
            ("small-letters", CORE, _of_header("name-case", "header names in small letters"),
             plain.with_headers(str.lower)),
            ("no-blank", CORE, _of_header("header-blanks", "no blank after a header's colon"),
             edited(": ", ":")),
            ("blank-in-type", CORE, _of_header("header-blanks", "a blank before the boundary "
                                               "parameter"), edited(";", "; ")),
            ("blanks", COMPLETE, _of_header("header-blanks", "blanks around a header's colon"),
             edited(": ", " \t:  ")),
            ("blanks-in-type", COMPLETE, _of_header("header-blanks", "blanks around the = of the "
                                                    "boundary", "25.1"), edited("=", " = ")),
            ("type-case", COMPLETE, _of_header("type-case", "Multipart/Mixed;BOUNDARY="),
             edited("multipart/mixed;boundary", "Multipart/Mixed;BOUNDARY")),
            ("type-parameter", COMPLETE, _of_header("type-parameter", "a parameter before the "
                                                    "boundary", "20.15"),
             edited(MULTIPART, MULTIPART.replace(";", ";x-boundary=none;"))),
            ("routing-first", CORE, _of_header("header-order", "Geolocation-Routing before "
                                               "Geolocation"),
             replace(plain, location_headers=(routing, GEOLOCATION))),
            ("geolocation-last", CORE, _of_header("header-order", "Geolocation after "
                                                  "Content-Length"),
             replace(plain, location_headers=(routing,), last_headers=(GEOLOCATION,))),
            ("capital-yes", COMPLETE, _of_header("routing-case", "Geolocation-Routing: YES"),
             edited("yes", "YES")),
            ("utf-8", CORE, _of_header("header-text", "a header with text beyond ASCII", "7"),
             replace(plain, dialog=(*plain.dialog, "Subject: Notruf Süd, 緊急")))):
        yield Carriage(f"header/{name}", tier, change, request)

    for name, tier, phrase, parameters in (
            ("loc-src", CORE, "a loc-src parameter", ";loc-src=edge.example.com"),
            ("unknown", CORE, "an unknown parameter", ";x-source=gps;x-flag"),
            ("quoted", COMPLETE, "a quoted parameter with a comma", ';x-note="a, <cid:b@c>"')):
        yield Carriage(f"parameter/{name}", tier,
                       _of_value("parameter", f"{phrase} in a Geolocation value"),
                       plain.naming(NAMED + parameters))
    for name, phrase, headers in (
            ("no", "Geolocation-Routing: no", (GEOLOCATION, "Geolocation-Routing: no")),
            ("absent", "a request without Geolocation-Routing", (GEOLOCATION,))):
        yield Carriage(f"routing/{name}", CORE, Change("no-routing", phrase, "RFC 6442 §4.2"),
                       replace(plain, location_headers=headers), roles=(READER, RELAY))


def _with_uri(request: Request, document: bytes, uri: str = URI) -> Request:
    return replace(request, served=((uri, document),),
                   last_headers=("Supported: geolocation-http",))


def _references(document: bytes) -> Iterator[Carriage]:
    for name, tier, phrase, uri, body in (
            ("plain", CORE, "a location by reference", URI, SDP),
            ("query", CORE, "a location URI with a query", f"{URI}?id=7&key=aB%2Fc", SDP),
            ("separators", COMPLETE, "a location URI with , and ;", f"{URI};a=1,2", SDP),
            ("long", COMPLETE, "a location URI of 300 characters", URI.ljust(300, "e"), SDP),
            ("no-body", COMPLETE, "a location URI in a request without a body", URI,
             Part((), b""))):
        is_plain = name == "plain"
        yield Carriage(f"reference/{name}", tier,
                       Change("by-reference" if is_plain else "location-uri", phrase,
                              "RFC 6442 §4.6", is_spelling=True),
                       _with_uri(Request(body), document, uri).naming(f"<{uri}>"),
                       "" if is_plain else "reference/plain", (LOCATOR, RELAY))


def _several(document: bytes, other: bytes) -> Iterator[Carriage]:
    """RFC 6442 leaves the choice among values to the recipient."""
    first, second = location_part(document), location_part(other, "other@example.com")
    both = Request(multipart(SDP, first, second))

    def row(name: str, tier: str, phrase: str, request: Request, parent: str = "") -> Carriage:
        is_fetched = bool(request.served) and request.served[0][1] == document
        return Carriage(f"several/{name}", tier, Change("several-values", phrase, "RFC 6442 §4.1"),
                        request, parent, (LOCATOR, RELAY) if is_fetched else Carriage.roles, True)

    yield row("one-header", CORE, "two values in one Geolocation header",
              both.naming(f"{NAMED}, {OTHER}"))
    yield row("two-headers", CORE, "two Geolocation headers", both.naming(NAMED, OTHER))
    yield row("parts-reversed", CORE, "two values whose parts come in the other order",
              Request(multipart(SDP, second, first)).naming(f"{NAMED},{OTHER}"),
              "several/one-header")
    yield row("value-and-reference", CORE, "a location by value and one by reference",
              _with_uri(ordinary(document), other).naming(f"{NAMED}, <{URI}>"),
              "several/one-header")
    yield row("reference-and-value", CORE, "a location by reference and one by value",
              _with_uri(Request(multipart(SDP, second)), document).naming(f"<{URI}>, {OTHER}"),
              "several/value-and-reference")
    # §4.4: one value that can be used is enough.
    unknown = replace(ordinary(document), last_headers=("Supported: geolocation-x",))
    yield replace(row("unknown-scheme", COMPLETE, "a URI of an unknown scheme before the cid: URI",
                      unknown.naming(f"<x-location:7f3a>, {NAMED}"), "several/one-header"),
                  has_choice=False)
    # Rule 9 of RFC 5491 §3 prefers the first document, and Geolocation names the second.
    yield Carriage("unnamed-first", COMPLETE, _of_value(
        "unnamed-first", "a location that no value names, before the one that is named"),
        Request(multipart(SDP, second, first)), "other-presence", keys={"level": "interpretation"})


def _sizes(document: bytes) -> Iterator[Carriage]:
    """RFC 3261 §18.1.1 has every implementation take 65,535 bytes."""
    parent = "third-part"
    for size, tier in ((5000, CORE), (17000, COMPLETE), (60000, COMPLETE)):
        def padded(length: int) -> Request:
            line = b"Note. " * 12 + b"\r\n"
            filler = Part(("Content-Type: text/plain",), line * (length // len(line)))
            return Request(multipart(SDP, filler, location_part(document)))
        yield Carriage(f"size/{size}", tier, Change(
            "large-request", f"a request of {size:,} bytes", "RFC 3261 §18.1.1", is_spelling=True),
            padded(size - len(bytes(padded(0)))), parent)
        parent = f"size/{size}"


def _faults(document: bytes) -> Iterator[Carriage]:
    plain = ordinary(document)
    cut = document[:document.index(b"</gp:location-info>") - 30]
    for name, phrase, request in (
            ("dangling-cid", "a cid: URI that names no part", plain.naming(OTHER)),
            ("no-part", "a cid: URI in a request with SDP alone", Request(SDP)),
            ("no-body", "a cid: URI in a request without a body", Request(Part((), b""))),
            ("no-brackets", "a Geolocation value without angle brackets",
             plain.naming(f"cid:{CONTENT_ID}")),
            ("open-bracket", "a Geolocation value that is not closed", plain.naming(NAMED[:-1])),
            ("empty-value", "an empty Geolocation header", plain.naming("")),
            ("empty-cid", "an empty cid: URI", plain.naming("<cid:>")),
            ("wrong-boundary", "a boundary that the body does not have",
             plain.with_headers(lambda header: header.replace("boundary1", "boundary2"))),
            ("no-boundary", "a multipart type without a boundary",
             plain.with_headers(lambda header: header.removesuffix(";boundary=boundary1"))),
            ("not-closed", "a multipart body without its last delimiter",
             plain.with_content(lambda body: body.removesuffix(b"--boundary1--\r\n"))),
            ("empty-part", "an empty location part", ordinary(b"")),
            ("cut-document", "a document that ends inside its location", ordinary(cut))):
        yield Carriage(f"invalid/{name}", SAFETY, Change(name, phrase), request,
                       keys=OPTIONAL | {"scope": "place"})


def _advice(document: bytes, carriages: list[Carriage]) -> Iterator[Carriage]:
    """Only a `should` case fails a relay for a broken SHOULD, or a recipient for its choice."""
    yield Carriage("advice", CORE, None, ordinary(document), keys={"level": "should"})
    for each in carriages:
        if each.name in ("parameter/unknown", "routing/absent", "several/one-header"):
            yield replace(each, name=f"{each.name}/advice", parent="advice", has_choice=False,
                          keys={"level": "should"})


def of(document: bytes, other: bytes) -> list[Carriage]:
    """`other` is a second location, for the requests that carry two."""
    carriages = [*_parts(document), *_boundaries(document), *_part_headers(document),
                 *_cids(document), *_headers(document), *_references(document),
                 *_several(document, other), *_sizes(document), *_faults(document)]
    return [*carriages, *_advice(document, carriages)]
