"""Small SIP products on loopback, which share no code with pidflo."""

import copy
import email
import email.policy
import math
import re
import socket
import ssl
import threading
import urllib.parse
import urllib.request
import xml.etree.ElementTree as ElementTree

GML, SHAPES = "{http://www.opengis.net/gml}", "{http://www.opengis.net/pidflo/1.0}"
GEOPRIV, LOST = "{urn:ietf:params:xml:ns:pidf:geopriv10}", "urn:ietf:params:xml:ns:lost1"
ADDRESS = "{urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr}civicAddress"
COMPACT = {"c": "content-type", "l": "content-length"}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Message:
    def __init__(self, head, body=b""):
        self.head, self.body = head, body
        self.start, *lines = re.sub(r"\r\n[ \t]+", " ", head.decode()).strip().split("\r\n")
        pairs = ((name.strip().lower(), value.strip())
                 for name, _, value in (line.partition(":") for line in lines))
        self.headers = [(COMPACT.get(name, name), value) for name, value in pairs]
        self.method = self.start.split()[0]

    def all(self, name):
        return [value for each, value in self.headers if each == name]

    def response(self, status, *more):
        copied = [f"{name}: {value}{';tag=p' if name == 'to' and 'tag=' not in value else ''}"
                  for name, value in self.headers
                  if name in ("via", "from", "to", "call-id", "cseq")]
        lines = [f"SIP/2.0 {status}", *copied, *more, "Content-Length: 0", "", ""]
        return "\r\n".join(lines).encode()


def messages(stream):
    head = b""
    for line in stream:
        head += line
        if line == b"\r\n":
            message = Message(head)
            message.body, head = stream.read(int(message.all("content-length")[0])), b""
            yield message


class Product:
    """Accepts calls over TCP or TLS, and keeps each request. Subclasses change `invite`."""

    def __init__(self, context=None):
        self.requests, self.context = [], context
        self.server = socket.create_server(("127.0.0.1", 0))
        self.address = f"{'tls' if context else 'tcp'}:127.0.0.1:{self.server.getsockname()[1]}"
        threading.Thread(target=self.accept, daemon=True).start()

    def close(self):
        if self.server.fileno() != -1:
            self.server.shutdown(socket.SHUT_RDWR)
            self.server.close()

    def methods(self):
        return [each.method for each in self.requests if each.method != "OPTIONS"]

    def invites(self):
        return [each for each in self.requests if each.method == "INVITE"]

    def accept(self):
        while True:
            try:
                connection, _ = self.server.accept()
            except OSError:
                return
            threading.Thread(target=self.serve, args=[connection], daemon=True).start()

    def serve(self, connection):
        try:
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            if self.context:
                connection = self.context.wrap_socket(connection, server_side=True)
            with connection, connection.makefile("rb") as stream:
                for request in messages(stream):
                    self.requests.append(request)
                    self.take(request, connection)
        except OSError:
            pass  # The lab resets its connections.

    def take(self, request, connection):
        if request.method == "INVITE":
            self.invite(request, connection)
        elif request.method != "ACK":
            connection.sendall(request.response("200 OK", "Server: Mock 1.0"))

    def invite(self, request, connection):
        connection.sendall(request.response("200 OK"))


class Relay(Product):
    """Passes each request of a call on as it is, on a connection of its own."""

    def __init__(self, next_hop, context=None, client_context=None):
        super().__init__(context)
        self.next_hop, self.client_context = next_hop, client_context

    def take(self, request, connection):
        if request.method == "OPTIONS":
            return super().take(request, connection)
        onward = socket.create_connection(("127.0.0.1", self.next_hop))
        if self.client_context:
            onward = self.client_context.wrap_socket(onward)
        with onward, onward.makefile("rb") as stream:
            onward.sendall(request.head + request.body)
            if request.method != "ACK":
                response = next(messages(stream))
                connection.sendall(response.head + response.body)


def documents(request, web, post):
    """Those that the values of Geolocation lead to."""
    head = "".join(f"{name}: {value}\r\n" for name, value in request.headers
                   if name.startswith("content-"))
    body = email.message_from_bytes(head.encode() + b"\r\n" + request.body,
                                    policy=email.policy.compat32)
    values = re.sub(r'"[^"]*"', "", ",".join(request.all("geolocation")))
    for uri in re.findall("<([^>]*)>", values):
        if re.match(r"https?://127\.0\.0\.1:", uri):
            asked = b'<locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held"/>'
            yield web.open(urllib.request.Request(
                uri, asked if post else None, {"Content-Type": "application/held+xml"})).read()
        for part in body.walk():
            if part.get("Content-ID", "").strip() == f"<{urllib.parse.unquote(uri[4:])}>":
                yield part.get_payload(decode=True)


def point_inside(shape):
    """Never its middle, where the shape has room."""
    numbers = [float(each) for element in shape.iter()
               if element.tag in (GML + "pos", GML + "posList") for each in element.text.split()]
    step = 3 if shape.get("srsName").endswith("4979") else 2
    points = list(dict.fromkeys(zip(numbers[::step], numbers[1::step])))
    weighted = [*points, points[0]]
    latitude, longitude = (sum(axis) / len(weighted) for axis in zip(*weighted))

    def measure(name):
        return float(shape.findtext(SHAPES + name, "0"))
    away = (measure("innerRadius") + measure("outerRadius") + measure("radius")
            + measure("semiMinorAxis")) / 2 / 111_000
    bearing = math.radians(measure("startAngle") + measure("openingAngle") / 2)
    return (latitude + away * math.cos(bearing),
            longitude + away * math.sin(bearing) / math.cos(math.radians(latitude)))


def lost_location(document):
    holders = [each for kind in ("device", "tuple", "person")
               for each in ElementTree.fromstring(document).iter() if each.tag.endswith("}" + kind)]
    for part in next(info for each in holders for info in each.iter(GEOPRIV + "location-info")):
        if part.tag == ADDRESS:
            address = copy.copy(part)
            address.tail = None
            return "civic", ElementTree.tostring(address, encoding="unicode")
        if part.tag.startswith((GML, SHAPES)):
            return "geodetic-2d", point_xml(*point_inside(part))


def point_xml(latitude, longitude):
    return (f'<Point xmlns="{GML[1:-1]}" srsName="urn:ogc:def:crs:EPSG::4326">'
            f"<pos>{latitude:.7f} {longitude:.7f}</pos></Point>")


class Router(Product):
    """A sound one. It asks for the address, or for a point inside the shape."""

    def __init__(self, lost_port, post=False, trusted=None):
        super().__init__()
        self.lost = f"{'https' if trusted else 'http'}://127.0.0.1:{lost_port}/lost"
        self.post, self.mappings = post, []
        context = ssl.create_default_context(cafile=trusted) if trusted else None
        self.web = urllib.request.build_opener(urllib.request.ProxyHandler({}),
                                               urllib.request.HTTPSHandler(context=context))

    def ask(self, profile, location):
        query = (f'<findService xmlns="{LOST}"><location id="l1" profile="{profile}">{location}'
                 "</location><service>urn:service:test.sos</service></findService>")
        self.mappings.append(ElementTree.fromstring(self.web.open(urllib.request.Request(
            self.lost, query.encode(), {"Content-Type": "application/lost+xml"})).read()))

    def invite(self, request, connection):
        self.ask(*lost_location(next(documents(request, self.web, self.post))))
        super().invite(request, connection)
