"""Shows each fault on Kamailio alone, without pidflo. Exits 1 if one is no longer there.

Run it as: beside.sh router.cfg python3 confirm.py
"""

import re
import socket
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from itertools import count

from common.faults import report

GML = 'xmlns="http://www.opengis.net/gml" xmlns:s="http://www.opengis.net/pidflo/1.0"'
CRS = 'srsName="urn:ogc:def:crs:EPSG::4326"'
POINT = f"<Point {GML} {CRS}><pos>48.25 16.5</pos></Point>"
HEADERS = "Geolocation: <cid:a@example.com>\r\nContent-Type: multipart/mixed;boundary=x1\r\n"

queries: list[str] = []
call_numbers = count()


class LostServer(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        queries.append(self.rfile.read(int(self.headers["Content-Length"])).decode())
        self.send_error(500)

    def log_message(self, *_: object) -> None:
        pass


def shape(name: str, center: str, **measures: int) -> str:
    content = "".join(
        f'<s:{key} uom="urn:ogc:def:uom:EPSG::{9001 if re.search("adius|Axis", key) else 9102}">'
        f"{value}</s:{key}>" for key, value in measures.items())
    return f"<s:{name} {GML} {CRS}><pos>{center}</pos>{content}</s:{name}>"


def polygon(ring: str) -> str:
    return f"<Polygon {GML} {CRS}><exterior><LinearRing>{ring}</LinearRing></exterior></Polygon>"


def address(content: str) -> str:
    return (f'<civicAddress xmlns="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr">{content}'
            "</civicAddress>")


def geopriv(location: str) -> str:
    return ('<geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10"><location-info>'
            f"{location}</location-info><usage-rules/></geopriv>")


def document(*locations: str, more: str = "") -> str:
    tuples = "".join(f'<tuple id="t{number}"><status>{geopriv(each)}</status></tuple>'
                     for number, each in enumerate(locations))
    return ('<?xml version="1.0"?><presence xmlns="urn:ietf:params:xml:ns:pidf" '
            f'entity="pres:a@example.com">{tuples}{more}</presence>')


def multipart(content: str, boundary: str = "x1", content_id: str = "a@example.com") -> str:
    return (f"--{boundary}\r\nContent-Type: application/pidf+xml\r\nContent-ID: <{content_id}>\r\n"
            f"\r\n{content}\r\n--{boundary}--\r\n")


def asked(body: str = multipart(document(POINT)), headers: str = HEADERS) -> str:
    """The location in the LoST query that a call leads to. Empty if there is no query."""
    queries.clear()
    number = next(call_numbers)
    with socket.create_connection(("127.0.0.1", 5060), timeout=20) as connection:
        connection.sendall((
            "INVITE urn:service:test.sos SIP/2.0\r\n"
            f"Via: SIP/2.0/TCP 127.0.0.1;branch=z9hG4bK{number}\r\nMax-Forwards: 70\r\n"
            "From: <sip:a@example.com>;tag=1\r\nTo: <urn:service:test.sos>\r\n"
            f"Call-ID: {number}\r\nCSeq: 1 INVITE\r\nGeolocation-Routing: yes\r\n{headers}"
            f"Content-Length: {len(body)}\r\n\r\n{body}").encode())
        connection.recv(4096)
    found = re.search("<location .*</location>", "".join(queries), re.DOTALL)
    return found[0] if found else ""


def asked_for(*locations: str, more: str = "") -> str:
    return asked(multipart(document(*locations, more=more)))


threading.Thread(target=HTTPServer(("127.0.0.1", 8080), LostServer).serve_forever,
                 daemon=True).start()
if ">48.25 16.5<" not in asked():
    raise SystemExit("Kamailio asks nothing even for a plain point")

circle = shape("Circle", "10.125 20.125", radius=4000)
ellipse = shape("Ellipse", "47.07 15.43", semiMajorAxis=90, semiMinorAxis=30, orientation=40)
band = shape("ArcBand", "48.123456 16.123456", innerRadius=400, outerRadius=500, startAngle=20,
             openingAngle=90)
corners = ["48.125 16.125", "48.125 16.375", "48.375 16.375", "48.125 16.125"]
listed = polygon(f"<posList>{' '.join(corners)}</posList>")
device = ('<device xmlns="urn:ietf:params:xml:ns:pidf:data-model" id="d">'
          f"{geopriv(POINT)}<deviceID>mac:1234567890ab</deviceID></device>")
whole = ("Geolocation: <cid:a@example.com>\r\nContent-ID: <a@example.com>\r\n"
         "Content-Type: application/pidf+xml\r\n")
nested = ("--x1\r\nContent-Type: multipart/mixed;boundary=x2\r\n\r\n"
          f"{multipart(document(POINT), 'x2')}\r\n--x1--\r\n")

report({
    "Cuts the last digit off each coordinate of a shape that it turns into a point or a circle, so "
    "that an ellipse at 47.07 15.43 is asked for at 47.0 15.4":
        ">47.0 15.4<" in asked_for(ellipse),
    "Asks for the center of an arc band, which is not in the band":
        ">48.12345 16.12345<" in asked_for(band),
    "Asks for the first vertex of a ring of `pos` elements, less its last digits":
        ">48.12 16.12<" in asked_for(polygon("".join(f"<pos>{each}</pos>" for each in corners))),
    "Asks nothing for a polygon with a `posList`, even if an address follows":
        not asked_for(listed) and not asked_for(listed + address("<A3>Graz</A3>")),
    "Takes the first tuple although a device has a location":
        "10.125 20.125" in asked_for(circle, more=device),
    "Joins the center of one location with the radius of another":
        re.search(r"47\.0 15\.4<.*>4000<", asked_for(ellipse, circle), re.DOTALL) is not None,
    "Asks for a foreign element that has the name of a shape":
        "urn:example:other" in asked_for(f'<Point xmlns="urn:example:other">here</Point>{POINT}'),
    "Asks for what is left of an ill-formed document, such as the city `Gr` of one that is cut":
        ">Gr<" in asked(multipart(document(address("<A3>Graz</A3>")).partition("az<")[0]))
        and ">A  B<" in asked_for(address("<NAM>A & B</NAM>")),
    "Passes on latitude 91, and takes a shape of an unknown name for a circle":
        ">91 16.5<" in asked_for(POINT.replace("48.25", "91"))
        and "Circle" in asked_for(circle.replace("Circle", "Circel")),
    "Finds no location that is the whole body, or in a nested multipart":
        not asked(document(POINT), whole) and not asked(nested),
    "Does not undo the percent escapes of a `cid:` URI":
        not asked(headers=HEADERS.replace("a@example.com", "a%40example.com")),
    "Finds no location whose Content-ID is `a@b`":
        not asked(multipart(document(POINT), content_id="a@b"),
                  HEADERS.replace("example.com", "b")),
    "Finds no location if the Geolocation header is folded":
        not asked(headers=HEADERS.replace("Geolocation: ", "Geolocation:\r\n ")),
    "Finds no location unless one blank follows the colon of Geolocation":
        not asked(headers=HEADERS.replace("Geolocation: ", "Geolocation:")),
    "Finds no location if the boundary has a comma":
        not asked(multipart(document(POINT), "x,1"), HEADERS.replace("x1", '"x,1"')),
})
