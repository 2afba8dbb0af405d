"""The fields of an RFC 6225 payload in each of their classes, as a reader meets them."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations, product

from .. import dhcp, lci, pidf
from ..lci import ALTITUDE, DEGREES
from ..model import LOCATION, Json, replaced
from ..seed import binary, xml
from . import classes
from .carriers import FORMS, vector
from .classes import COMPLETE, CORE
from .composition import OPTIONAL
from .fields import STREET, document
from .samples import Sample

ORDINARY = {"latitude": DEGREES.nearest(-33.856784), "latitudeCode": 21,
            "longitude": DEGREES.nearest(151.215297), "longitudeCode": 19,
            "altitudeType": lci.METRES, "altitude": ALTITUDE.nearest(26.3), "altitudeCode": 18}
# A wider box is no polygon of short edges (Appendix C.1.2.1), so only its reading is demanded.
NARROW_CODES = range(9, 35)
FLOORS = {"ground": 0, "upper": 103, "basement": -2, "mezzanine": 1.5}

Change = tuple[str, str, str, Json]
"""A name, a title, a tier, and the fields that differ from the ordinary ones."""


def _positions(form: str) -> Iterator[Change]:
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
            yield f"{key}/{name}", f"The {key} {value}", tier, {key: value}
            yield (f"{key}/{name}/finest", f"The {key} {value}, to the last bit", COMPLETE,
                   {key: value} | finest)
            if form == "uncertainty":
                yield (f"{key}/{name}/point", f"The {key} {value}, of unknown uncertainty", tier,
                       {key: value} | dict.fromkeys(finest, 0))


def _codes(form: str) -> Iterator[Change]:
    """Lesser codes give a box that four corners cannot show, or a cell beyond 180 degrees."""
    for key in ("latitudeCode", "longitudeCode"):
        for code in (*([0, 2, 3] if form == "uncertainty" else []), *range(4, 35)):
            yield (f"{key}/{code}", f"{key} {code}", CORE if code in (0, 18, 26, 34) else COMPLETE,
                   {key: code})
    for code in range(31):
        yield (f"altitudeCode/{code}", f"altitudeCode {code}",
               CORE if code in (0, 15, 30) else COMPLETE, {"altitudeCode": code})


def _altitude_types(form: str) -> Iterator[Change]:
    unused = {"altitudeCode": 30 if form == "resolution" else 0}
    yield "no-altitude", "No altitude", CORE, {"altitudeType": 0, "altitude": 0} | unused
    yield "unused-altitude", "An altitude of type 0 is ignored", COMPLETE, {"altitudeType": 0}
    for name, floor in FLOORS.items():
        yield (f"floors/{name}", f"Floor {floor} is no height in metres", CORE,
               {"altitudeType": lci.FLOORS, "altitude": floor} | unused)


def _corners() -> Iterator[Change]:
    """Each choice of signs, with codes of few and of many set bits beside them."""
    for number, signs in enumerate(product((1, -1), repeat=3)):
        values = {key: sign * abs(ORDINARY[key])
                  for key, sign in zip(("latitude", "longitude", "altitude"), signs)}
        for name, degrees, altitude in (("ones", 31, 15), ("zeros", 32, 16)):
            yield (f"signs/{number}/{name}", "Other signs and codes at once", COMPLETE, values | {
                "latitudeCode": degrees, "longitudeCode": 63 - degrees, "altitudeCode": altitude})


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
    changes: list[Change] = [("ordinary", box.title, CORE, {}), *_positions(form), *_codes(form),
                             *_altitude_types(form), *_corners()]
    for name, title, tier, change in changes:
        fields = ORDINARY | {"form": form} | change
        is_narrow = all(fields[key] in (0, *NARROW_CODES)
                        for key in ("latitudeCode", "longitudeCode"))
        sample = box.varied(name, title, tier, meaning=document(**lci.place(fields)),
                            keys={} if is_narrow else {"to": ["json"]})
        for carrier in _carriers(form):
            yield _read(sample, carrier, form, lci.packed(fields))
        if is_narrow and name.count("/") < 2 and not name.endswith(("pole", "lowest", "highest")):
            yield _written(sample, fields)
        if fields["altitudeType"] == lci.FLOORS:
            compound = sample.varied("compound", title, tier, topic="full")
            for carrier in _carriers(form):
                yield _read(compound, carrier, form, lci.packed(fields))


def _last_byte(box: Sample, form: str) -> Iterator[Json]:
    """LLDP-MED gives the whole byte to the datum, and RFC 6225 does not bind its readers."""
    fields = ORDINARY | {"form": form}
    for carrier in (each for each in _carriers(form) if each != "lldp"):
        for datum in (0, 4, 5, 6, 7):
            sample = box.varied(f"datum/{datum}", f"The unknown datum {datum} is taken as WGS 84",
                                COMPLETE, clause="RFC 6225 §2.2.3.1")
            yield _read(sample, carrier, form, lci.packed(fields, datum=datum))
        for bits in (1, 2, 4):
            sample = box.varied(f"reserved/{bits}", "A reserved bit is no part of the datum",
                                COMPLETE, clause="RFC 6225 §2.2")
            yield _read(sample, carrier, form, lci.packed(fields, reserved=bits))
            # NAD83 may be refused, but not relabelled.
            flat = fields | {"altitudeType": 0}
            nad83 = sample.varied("nad83", sample.title, COMPLETE, keys=OPTIONAL | {"to": ["json"]},
                                  meaning=document(**lci.place(flat), datum="NAD83+MLLW"))
            yield _read(nad83, carrier, form, lci.packed(flat, datum=3, reserved=bits))


def _with_address(box: Sample, form: str) -> Iterator[Json]:
    fields = ORDINARY | {"form": form}
    sample = box.varied("with-address", "An address and coordinates", CORE, topic="full",
                        meaning=document(**lci.place(fields), civic=[STREET], civicFirst=True))
    for carrier in _carriers(form):
        address = dhcp.framed_address(carrier, dhcp.civic_payload({"civic": [STREET]}))
        yield _read(sample, carrier, form, lci.packed(fields), before=address)
        yield _read(sample.varied("after", "Coordinates and an address", CORE), carrier, form,
                    lci.packed(fields), after=address)
    if form == FORMS["lldp"]:
        elin = "5557654321"
        parts = (dhcp.framed_coordinates("lldp", form, lci.packed(fields)),
                 dhcp.framed_address("lldp", dhcp.civic_payload({"civic": [STREET]})),
                 dhcp.lldp_tlv(dhcp.LLDP_ELIN, elin.encode()))
        for number, order in enumerate(permutations(parts)):
            yield vector(sample.varied(f"and-elin/{number}", "All three formats of LLDP-MED", CORE),
                         "lldp", binary("lldp", b"".join(order)),
                         meaning=replaced(sample.meaning, (*LOCATION, "elin"), elin))


def _among_others(box: Sample, form: str) -> Iterator[Json]:
    sample = box.varied("among-others", "Coordinates after other options", CORE)
    for carrier in _carriers(form):
        yield _read(sample, carrier, form, lci.packed(ORDINARY | {"form": form}),
                    before=dhcp.strangers(carrier))


def vectors() -> Iterator[Json]:
    for form in ("uncertainty", "resolution"):
        box = Sample(form, f"Coordinates with their {form}", "RFC 6225 §2.3", "geodetic", CORE,
                     document(**lci.place(ORDINARY | {"form": form})))
        for part in (_fields, _last_byte, _with_address, _among_others):
            yield from part(box, form)
