"""Shows each fault of lldpd in bytes and in liblldpctl's own strings, without the adapter or the
suite. Exits 1 if one is no longer there.
"""

from common.faults import report
from daemon import ADDRESS, COORDINATES, Daemon, Location
from lldpctl import Atom, Key

lldpd = Daemon()


def received(data: bytes) -> Atom:
    """What liblldpctl shows of one location TLV, given its format and data."""
    [location] = lldpd.receive(bytes([0xFE, 4 + len(data)]) + b"\x00\x12\xbb\x03" + data) or []
    return location


def shown_latitude(degrees: float, resolution: int = 34) -> str:
    field = resolution << 34 | round(degrees * 2**25) % 2**34
    return received(b"\x01" + field.to_bytes(5, "big") + bytes(10) + b"\x01").text(Key.LATITUDE)


def shown_altitude(metres: float) -> str:
    field = 1 << 36 | 30 << 30 | round(metres * 2**8) % 2**30
    return received(b"\x01" + bytes(10) + field.to_bytes(5, "big") + b"\x01").text(Key.ALTITUDE)


def shown_address(payload: bytes) -> list[str]:
    location = received(bytes([2, len(payload)]) + payload)
    values = [element.text(Key.ELEMENT_VALUE) for element in location.get(Key.ELEMENTS)]
    return [location.text(Key.COUNTRY), *values]


def sent(location: Location) -> bytes:
    """The data of the TLV, after its format."""
    return lldpd.send([location])[7:]


def sent_number(key: Key, text: str) -> float:
    start, bits, fraction = (0, 34, 25) if key == Key.LATITUDE else (10, 30, 8)
    field = int.from_bytes(sent(Location(COORDINATES, {key: text}))[start:start + 5], "big")
    return float(((field + (1 << bits - 1)) % (1 << bits) - (1 << bits - 1)) / (1 << fraction))


long_address = sent(Location(ADDRESS, {Key.COUNTRY: "AU"}, [(22, "x" * 200), (23, "y" * 65)]))

report({
    "Reads a coordinate between 0 and -1 as positive: latitude -0.5 is `0.5000000N`":
        shown_latitude(-1.5) == "1.5000000S" and shown_latitude(-0.5) == "0.5000000N",
    "Writes a coordinate or an altitude between 0 and -1 as positive":
        sent_number(Key.LATITUDE, "1.5S") == -1.5 and sent_number(Key.LATITUDE, "0.5S") == 0.5
        and sent_number(Key.ALTITUDE, "-0.5") == 0.5,
    "Overflows on 12 or more decimals: `48.856614000000N` is sent as 47.76":
        round(sent_number(Key.LATITUDE, "48.85661400000N"), 2) == 48.86
        and round(sent_number(Key.LATITUDE, "48.856614000000N"), 2) == 47.76,
    "Gives no resolution, but cuts digits off, to a point outside the cell: 38.897647 with 18 bits "
    "is `38.89N`, and its cell starts at 38.8965":
        shown_latitude(38.897647, resolution=18) == "38.89N",
    "Cuts an altitude to two decimals: 1/256 m is `0.00`": shown_altitude(1 / 256) == "0.00",
    "Reads an altitude between 0 and -1 as positive, and the lowest, -2,097,152 m, as 0":
        [float(shown_altitude(each)) for each in (-1.5, -0.5, -2**21)] == [-1.5, 0.5, 0],
    "Lets the length byte of an address wrap round: 272 bytes are sent as 16":
        (long_address[0], len(long_address) - 1) == (16, 272),
    "Sends the country `US` if the caller sets none":
        sent(Location(ADDRESS, {}, [(3, "Graz")]))[2:4] == b"US",
    "Sends an altitude resolution of 0, not 30, if the caller sets no altitude":
        sent(Location(COORDINATES, {Key.LATITUDE: "1N"}))[10:12] == bytes(2),
    "Shows latitude 91 and longitude 181":
        shown_latitude(91) == "91N" and received(bytes.fromhex(
            "01 8800000000 896a000000 0000000000 01")).text(Key.LONGITUDE) == "181E",
    "Shows an address that ends within its country": shown_address(b"\x02U") == [""],
    "Passes on what is invalid in an address: a country of digits or small letters, text that is "
    "not UTF-8, two cities":
        shown_address(b"\x0201") == ["01"] and shown_address(b"\x02us") == ["us"]
        and shown_address(b"\x02US\x17\x02M\xfc") == ["US", "M\ufffd"]
        and shown_address(b"\x02US\x03\x01a\x03\x01b") == ["US", "a", "b"],
    "Keeps the last of two addresses in a frame":
        [each.text(Key.COUNTRY) for each in lldpd.receive(bytes.fromhex(
            "fe090012bb030203025553 fe090012bb030203024445")) or []] == ["DE"],
    "Takes letters for an ELIN": received(b"\x03front desk").text(Key.ELIN) == "front desk",
})
