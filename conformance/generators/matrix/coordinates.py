"""The fields of an RFC 6225 payload in each of their classes, as a reader meets them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations, product
from typing import NamedTuple

from .. import dhcp, lci, pidf
from ..change import Change, with_article
from ..lci import ALTITUDE, DEGREES
from ..model import LOCATION, Json, replaced
from ..seed import binary, xml
from . import classes
from .carriers import FORMS, vector
from .classes import COMPLETE, CORE
from .composition import OPTIONAL
from .fields import STREET, document
from .samples import Sample
from .surroundings import in_locale

ORDINARY = {"latitude": DEGREES.nearest(-33.856784), "latitudeCode": 21,
            "longitude": DEGREES.nearest(151.215297), "longitudeCode": 19,
            "altitudeType": lci.METRES, "altitude": ALTITUDE.nearest(26.3), "altitudeCode": 18}
# A wider box is no polygon of short edges (Appendix C.1.2.1), so only its reading is demanded.
NARROW_CODES = range(9, 35)
FLOORS = {"ground": 0, "upper": 103, "basement": -2, "mezzanine": 1.5}

PLAIN = {"latitude": 48.25, "longitude": 16.5, "altitudeType": lci.NO_ALTITUDE, "altitude": 0}


class Row(NamedTuple):
    name: str
    title: str
    tier: str
    fields: Json
    """Those that differ from the ordinary ones."""
    key: str = ""
    """The one field that differs from the parents'. Empty if several do."""
    phrase: str = ""
    parents: tuple[str, ...] = ("ordinary",)


def _plain(form: str) -> Iterator[Row]:
    """The steps from the plainest coordinates to the ordinary ones."""
    flat = PLAIN | {"altitudeCode": 30 if form == "resolution" else 0}
    height = {key: ORDINARY[key] for key in ("altitudeType", "altitude", "altitudeCode")}
    yield Row("plain", "Plain coordinates", CORE, flat, "", f"coordinates with their {form}", ())
    for name, key, phrase, fields in (
            ("south", "latitude", "a negative latitude", {"latitude": -33.75}),
            ("east", "longitude", "a longitude beyond 127°", {"longitude": 151.25}),
            ("altitude", "altitude", "an altitude in metres", height)):
        yield Row(f"plain/{name}", phrase.capitalize(), CORE, flat | fields, key, phrase,
                  ("plain",))


def _positions(form: str) -> Iterator[Row]:
    for key, type_, axis, limit in (("latitude", classes.LATITUDE, DEGREES, 90),
                                    ("longitude", classes.LONGITUDE, DEGREES, 180),
                                    ("altitude", classes.ALTITUDE, ALTITUDE, None)):
        step = 2.0 ** -axis.fraction_bits
        rows = [(each.name, each.tier, axis.nearest(each.value(key))) for each in type_]
        rows += [("one-step", COMPLETE, step), ("every-bit", COMPLETE, -step)]
        if limit is None:
            rows += [("lowest", COMPLETE, -2.0 ** 21), ("highest", COMPLETE, 2.0 ** 21 - step)]
        finest = dict.fromkeys(("latitudeCode", "longitudeCode"), 34) | {"altitudeCode": 30}
        # The cell at an upper limit lies beyond it; those have vectors of their own.
        for name, tier, value in (row for row in rows if form != "resolution" or row[2] != limit):
            own, phrase = f"{key}/{name}", f"{with_article(key)} of {value}"
            negative = next(each.name for each in type_ if each.is_plain_negative)
            if name == negative and ORDINARY[key] > 0:
                phrase = f"a negative {key} ({value})"
            parent = f"{key}/{negative}" if value < 0 and name != negative else "ordinary"
            yield Row(own, f"The {key} {value}", tier, {key: value}, key, phrase, (parent,))
            yield Row(f"{own}/finest", f"The {key} {value}, to the last bit", COMPLETE,
                      {key: value} | finest, key, f"{phrase}, to the last bit",
                      (own, *(f"{each}/{code}" for each, code in finest.items())))
            if form == "uncertainty":
                yield Row(f"{own}/point", f"The {key} {value}, of unknown uncertainty", tier,
                          {key: value} | dict.fromkeys(finest, 0), key,
                          f"{phrase}, of unknown uncertainty",
                          (own, *(f"{each}/0" for each in finest)))


def _codes(form: str) -> Iterator[Row]:
    """Lesser codes give a box that four corners cannot show, or a cell beyond 180 degrees."""
    def row(key: str, code: int, core: tuple[int, ...]) -> Row:
        return Row(f"{key}/{code}", f"{key} {code}", CORE if code in core else COMPLETE,
                   {key: code}, key, f"{with_article(key.removesuffix('Code'))} {form} of {code}")

    for key in ("latitudeCode", "longitudeCode"):
        for code in (*([0, 2, 3] if form == "uncertainty" else []), *range(4, 35)):
            yield row(key, code, (0, 18, 26, 34))
    for code in range(31):
        yield row("altitudeCode", code, (0, 15, 30))


def _altitude_types(form: str) -> Iterator[Row]:
    unused = {"altitudeCode": 30 if form == "resolution" else 0}
    yield Row("no-altitude", "No altitude", CORE, {"altitudeType": 0, "altitude": 0} | unused,
              "altitudeType", "coordinates without an altitude", ("ordinary", "plain"))
    yield Row("unused-altitude", "An altitude of type 0 is ignored", COMPLETE, {"altitudeType": 0},
              "altitudeType", "a value beside the altitude type 0", ("no-altitude",))
    for name, floor in FLOORS.items():
        yield Row(f"floors/{name}", f"Floor {floor} is no height in metres", CORE,
                  {"altitudeType": lci.FLOORS, "altitude": floor} | unused, "altitudeType",
                  f"an altitude in floors ({floor})",
                  ("ordinary",) if name == "upper" else ("floors/upper",))


def _corners() -> Iterator[Row]:
    """Each choice of signs, with codes of few and of many set bits beside them."""
    negative = ("latitude/south", "longitude/west", "altitude/below")
    for number, signs in enumerate(product((1, -1), repeat=3)):
        values = {key: sign * abs(ORDINARY[key])
                  for key, sign in zip(("latitude", "longitude", "altitude"), signs)}
        for name, degrees, altitude in (("ones", 31, 15), ("zeros", 32, 16)):
            codes = {"latitudeCode": degrees, "longitudeCode": 63 - degrees,
                     "altitudeCode": altitude}
            yield Row(f"signs/{number}/{name}", "Other signs and codes at once", COMPLETE,
                      values | codes, parents=(
                          *(f"{key}/{code}" for key, code in codes.items()),
                          *(each for each, sign in zip(negative, signs) if sign < 0)))


def _change(row: Row) -> Change | None:
    if not row.phrase:
        return None
    return Change(row.name.lower().replace("/", "-") if row.key else "point", row.phrase,
                  field=(*LOCATION, "lci", row.key) if row.key else ())


def _read(sample: Sample, carrier: str, form: str, payload: bytes, before: bytes = b"",
          after: bytes = b"") -> Json:
    given = binary(carrier, before + dhcp.framed_coordinates(carrier, form, payload) + after)
    if carrier == "dhcp4" and form == "resolution":
        # RFC 6225 §2.2.3.1: a client need not support option 123.
        return vector(replace(sample, tier=COMPLETE), "option-123", given, expect="either")
    return vector(sample, carrier, given)


def _carriers(form: str) -> list[str]:
    return [carrier for carrier in FORMS if FORMS[carrier] == form or carrier == "dhcp4"]


def _written(sample: Sample, fields: Json) -> Json:
    """A box is written again. A floor beside it may be dropped, or the location refused."""
    carriers = [carrier for carrier in FORMS if FORMS[carrier] == fields["form"]]
    payload = lci.packed(fields)
    if fields["altitudeType"] == lci.FLOORS:
        sample = replace(sample, tier=COMPLETE, keys={"expect": "either"})
    return vector(sample, "options", xml(pidf.tree(sample.meaning)), to=carriers, writers=True,
                  encodings={carrier: [{"hex": dhcp.framed_coordinates(
                      carrier, fields["form"], payload).hex()}] for carrier in carriers})


def _fields(box: Sample, form: str) -> Iterator[Json]:
    ordinary = Row("ordinary", box.title, CORE, {},
                   parents=("plain/south", "plain/east", "plain/altitude"))
    for row in (ordinary, *_plain(form), *_positions(form), *_codes(form), *_altitude_types(form),
                *_corners()):
        name, title, tier = row.name, row.title, row.tier
        fields = ORDINARY | {"form": form} | row.fields
        is_narrow = all(fields[key] in (0, *NARROW_CODES)
                        for key in ("latitudeCode", "longitudeCode"))
        sample = box.varied(name, title, tier, meaning=document(**lci.place(fields)),
                            keys={} if is_narrow else {"to": ["json"]}, change=_change(row),
                            parents=tuple(f"{form}/{each}".lower() for each in row.parents),
                            labels=(form,) if row is ordinary else ())
        for carrier in _carriers(form):
            yield _read(sample, carrier, form, lci.packed(fields))
        if is_narrow and name.count("/") < 2 and not name.endswith(("pole", "lowest", "highest")):
            yield _written(sample, fields)
        if fields["altitudeType"] == lci.FLOORS:
            compound = sample.varied("compound", title, tier, topic="full", change=None)
            for carrier in _carriers(form):
                yield _read(compound, carrier, form, lci.packed(fields))


def _last_byte(box: Sample, form: str) -> Iterator[Json]:
    """LLDP-MED gives the whole byte to the datum, and RFC 6225 does not bind its readers."""
    fields = ORDINARY | {"form": form}
    for carrier in (each for each in _carriers(form) if each != "lldp"):
        for datum in (0, 4, 5, 6, 7):
            sample = box.varied(f"datum/{datum}", f"The unknown datum {datum} is taken as WGS 84",
                                COMPLETE, clause="RFC 6225 §2.2.3.1",
                                change=Change("unknown-datum", f"the unknown datum {datum}",
                                              is_spelling=True))
            yield _read(sample, carrier, form, lci.packed(fields, datum=datum))
        for bits in (1, 2, 4):
            sample = box.varied(f"reserved/{bits}", "A reserved bit is no part of the datum",
                                COMPLETE, clause="RFC 6225 §2.2", change=Change(
                                    "reserved-bit", "a reserved bit that is set", is_spelling=True))
            yield _read(sample, carrier, form, lci.packed(fields, reserved=bits))
            # NAD83 may be refused or taken for WGS 84, but not for the other NAD83.
            flat = fields | {"altitudeType": 0}
            nad83 = sample.varied("nad83", sample.title, COMPLETE, keys=OPTIONAL | {"to": ["json"]},
                                  change=Change("nad83", "the datum NAD83"),
                                  meaning=document(**lci.place(flat), datum="NAD83+MLLW"))
            yield _read(nad83, carrier, form, lci.packed(flat, datum=3, reserved=bits))


def _datums(box: Sample, form: str) -> Iterator[Json]:
    """No clause lets a reader of LLDP-MED take NAD83 for WGS 84."""
    flat = ORDINARY | {"form": form, "altitudeType": 0}
    for code, datum in ((2, "NAD83+NAVD88"), (3, "NAD83+MLLW")) if form == FORMS["lldp"] else ():
        sample = box.varied(f"datum/{code}", f"The datum {datum}", COMPLETE,
                            keys=OPTIONAL | {"to": ["json"]},
                            change=Change("nad83", "the datum NAD83"),
                            meaning=document(**lci.place(flat), datum=datum))
        yield _read(sample, "lldp", form, lci.packed(flat, datum=code))


def _with_address(box: Sample, form: str) -> Iterator[Json]:
    fields = ORDINARY | {"form": form}
    sample = box.varied("with-address", "An address and coordinates", CORE, ("address",),
                        topic="full", change=Change("compound", "coordinates after an address"),
                        meaning=document(**lci.place(fields), civic=[STREET], civicFirst=True))
    for carrier in _carriers(form):
        address = dhcp.framed_address(carrier, dhcp.civic_payload({"civic": [STREET]}))
        yield _read(sample, carrier, form, lci.packed(fields), before=address)
        yield _read(sample.varied("after", "Coordinates and an address", CORE, change=Change(
            "compound", "coordinates before an address")), carrier, form,
                    lci.packed(fields), after=address)
    if form == FORMS["lldp"]:
        elin = "5557654321"
        parts = (dhcp.framed_coordinates("lldp", form, lci.packed(fields)),
                 dhcp.framed_address("lldp", dhcp.civic_payload({"civic": [STREET]})),
                 dhcp.lldp_tlv(dhcp.LLDP_ELIN, elin.encode()))
        for number, order in enumerate(permutations(parts)):
            change = Change("three-formats", "all three formats of LLDP-MED at once")
            yield vector(sample.varied(f"and-elin/{number}", "All three formats of LLDP-MED", CORE,
                                       ("elin",), change=change),
                         "lldp", binary("lldp", b"".join(order)),
                         meaning=replaced(sample.meaning, (*LOCATION, "elin"), elin))


def _among_others(box: Sample, form: str) -> Iterator[Json]:
    sample = box.varied("among-others", "Coordinates after other options", CORE, change=Change(
        "among-others", "coordinates after other options", is_spelling=True))
    for carrier in _carriers(form):
        yield _read(sample, carrier, form, lci.packed(ORDINARY | {"form": form}),
                    before=dhcp.strangers(carrier))


def _in_locale(box: Sample, form: str) -> Iterator[Json]:
    for carrier in _carriers(form):
        yield _read(in_locale(box, "german"), carrier, form, lci.packed(ORDINARY | {"form": form}))


def vectors() -> Iterator[Json]:
    for form in ("uncertainty", "resolution"):
        box = Sample(form, f"Coordinates with their {form}", "RFC 6225 §2.3", "geodetic", CORE,
                     document(**lci.place(ORDINARY | {"form": form})))
        for part in (_fields, _last_byte, _datums, _with_address, _among_others, _in_locale):
            yield from part(box, form)
