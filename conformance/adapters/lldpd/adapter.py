"""An adapter for lldpd, which reads and writes the location TLVs of LLDP-MED.

    pidflo-conform run -- python3 adapter.py

A reader's case is sent to lldpd as a frame, and read back through liblldpctl. A writer's case is
set through liblldpctl, and taken from the next frame.
"""

from decimal import Decimal

from common import catypes
from common.coordinates import DATUMS, FLOORS, METRES
from common.protocol import Json, Rejected, Unsupported, reader, serve, writer
from daemon import ADDRESS, COORDINATES, ELIN, Daemon, Location
from lldpctl import Atom, BadValue, Key

LACKS = ["circle", "sphere", "ellipse", "ellipsoid", "arc-band", "polygon", "prism", "relative",
         "dynamic", "what", "several-locations", "lldp-relative-*"]
GEOIDS = {name: code for code, name in DATUMS.items()}


def degrees(text: str) -> float:
    return -float(text[:-1]) if text[-1] in "SW" else float(text[:-1])


def read_coordinates(shown: Atom) -> Json:
    """A point, since liblldpctl does not give the resolution."""
    position = [degrees(shown.text(Key.LATITUDE)), degrees(shown.text(Key.LONGITUDE))]
    place: Json = {"shapes": [{"type": "Point", "position": position}],
                   "datum": DATUMS.get(shown.number(Key.GEOID))}
    if shown.number(Key.ALTITUDE_UNIT) == METRES:
        position.append(float(shown.text(Key.ALTITUDE)))
    elif shown.number(Key.ALTITUDE_UNIT) == FLOORS:
        place["civic"] = [{"FLR": shown.text(Key.ALTITUDE)}]
    return place


def read(daemon: Daemon, tlvs: bytes) -> Json:
    locations = daemon.receive(tlvs)
    if locations is None:
        raise Rejected("lldpd discarded the frame")
    model: Json = {}
    for shown in locations:
        if shown.number(Key.FORMAT) == COORDINATES:
            model |= read_coordinates(shown)
        elif shown.number(Key.FORMAT) == ADDRESS:
            elements = [(element.number(Key.ELEMENT_TYPE), element.text(Key.ELEMENT_VALUE))
                        for element in shown.get(Key.ELEMENTS)]
            addresses = catypes.to_addresses(shown.text(Key.COUNTRY), elements)
            model["civic"] = catypes.with_floor(addresses, model.get("civic"))
        else:
            model["elin"] = shown.text(Key.ELIN)
    return model


def with_hemisphere(number: Decimal, letters: str) -> str:
    """The form that lldpcli(8) documents. Its digits decide the resolution."""
    return f"{number.copy_abs():f}{letters[number < 0]}"


def coordinates(shapes: list[Json], datum: str, floor: str | None) -> Location:
    if len(shapes) > 1 or shapes[0]["type"] != "Point":
        raise Unsupported("lldpd takes one point")
    latitude, longitude, *altitude = shapes[0]["position"]
    values: dict[Key, int | str] = {Key.LATITUDE: with_hemisphere(latitude, "NS"),
                                    Key.LONGITUDE: with_hemisphere(longitude, "EW"),
                                    Key.GEOID: GEOIDS[datum]}
    if altitude:
        values |= {Key.ALTITUDE: f"{altitude[0]:f}", Key.ALTITUDE_UNIT: METRES}
    elif floor:
        values |= {Key.ALTITUDE: floor, Key.ALTITUDE_UNIT: FLOORS}
    return Location(COORDINATES, values)


def write(daemon: Daemon, model: Json) -> bytes:
    shapes, addresses = model.get("shapes"), model.get("civic") or []
    floor = catypes.lone_floor(addresses) if shapes else None
    locations = []
    if shapes:
        locations.append(coordinates(shapes, model.get("datum") or "WGS84", floor))
    if addresses and not floor:
        country = catypes.country_of(addresses)
        locations.append(Location(ADDRESS, {Key.COUNTRY: country} if country else {},
                                  catypes.to_elements(addresses)))
    if model.get("elin"):
        locations.append(Location(ELIN, {Key.ELIN: model["elin"]}))
    if not locations:
        raise Unsupported("lldpd takes a point, an address or an ELIN")
    try:
        return daemon.send(locations)
    except BadValue as reason:
        raise Rejected(reason) from None


def main() -> None:
    daemon = Daemon()
    serve("lldpd", daemon.version, {("lldp", "json"): reader(lambda tlvs: read(daemon, tlvs)),
                                    ("json", "lldp"): writer(lambda model: write(daemon, model))},
          LACKS)


if __name__ == "__main__":
    main()
