"""Input that no format can take whole: too long for its target, out of range, or cut short."""

from collections.abc import Iterator

from .. import dhcp, lci, markup, pidf, polk, tlv
from ..change import Change, as_phrase, beyond_range
from ..model import LOCATION, OFFSET, RELATIVE, Json, at, replaced, without
from ..seed import binary, xml
from .carriers import FAMILIES, FORMS, OPTIONS, POLK, TLV, encodings_of, share, vector
from .classes import COMPLETE, SAFETY
from .composition import OPTIONAL, ring
from .coordinates import ORDINARY
from .fields import ADDRESS, BASES, FIELDS, MAP, REFERENCE, SHAPE, STREET, document
from .samples import Sample, ordinary

REJECT: Json = {"expect": "reject"}


def vectors() -> Iterator[Json]:
    for part in (_too_long, _other_datum, _bad_shapes, _ill_formed, _bad_coordinates,
                 _cut_addresses, _cut_shapes, _other_units, _ragged_rings, _no_location):
        yield from part()


def _to_writers(sample: Sample, name: str, given: Json, **keys: object) -> Iterator[Json]:
    yield vector(sample, f"{name}/xml", xml(pidf.tree(given)), **keys)
    yield vector(sample, f"{name}/json", {"format": "json", "json": given}, **keys)


def _too_long() -> Iterator[Json]:
    """A writer may refuse, or leave the part out. It may not cut it, or let its length wrap."""
    def grown(base: str, path: tuple[str | int, ...], value: object) -> Json:
        return replaced(BASES[base].meaning, path, value)

    door = {"LMK": "x" * 125, "LOC": "y" * 127}
    cases = [(f"value-of-{size}", "address", grown("address", (*ADDRESS, "NAM"), "n" * size),
              (*ADDRESS, "NAM")) for size in (256, 300)]
    cases += [("wide-value", "address", grown("address", (*ADDRESS, "NAM"), "é" * 128),
               (*ADDRESS, "NAM")),
              ("url", "map", grown("map", (*MAP, "url"), "https://example.com/".ljust(256, "u")),
               MAP),
              ("reference", "reference-address",
               grown("reference-address", (*REFERENCE, "civic", 0), door), RELATIVE)]
    cases += [("ring", name, ring(count, BASES[name]), RELATIVE)
              for name, count in (("offset-polygon-2d", 32), ("offset-prism", 21))]
    for name, base, given, part in cases:
        sample = ordinary(BASES[base]).varied(
            f"too-long/{name}", "A part of more than 255 bytes", COMPLETE, keys=OPTIONAL,
            change=Change("too-long", f"a {'value' if base == 'address' else name} of more than "
                          "255 bytes"),
            meaning=without(given, part), clause="RFC 7035 §4.3" if base != "address"
            else "RFC 4776 §3.3")
        for family in FAMILIES if base == "address" else (TLV,):
            yield from _to_writers(sample, family.name, share(family, given),
                                   meaning=share(family, sample.meaning), to=list(family.formats))
    given = grown("address", (*ADDRESS, "NAM"), "n" * 230)
    sample = ordinary(BASES["address"]).varied(
        "too-long/payload", "An address of more than 255 bytes", COMPLETE, keys=OPTIONAL,
        change=Change("too-long", "an address of more than 255 bytes"))
    yield from _to_writers(sample, "lldp", given, to=["lldp"])


def _other_datum() -> Iterator[Json]:
    """A writer need not know NAD83, but may call it WGS 84 only in XML, which has no other."""
    for datum in ("NAD83+NAVD88", "NAD83+MLLW"):
        base = ordinary(BASES["point-2d"])
        sample = base.varied(datum.replace("+", "-"), f"A point in {datum}", COMPLETE,
                             keys=OPTIONAL, clause="RFC 6225 §2.5",
                             change=Change("nad83", f"the datum {datum}"),
                             meaning=replaced(base.meaning, (*LOCATION, "datum"), datum))
        yield vector(sample, "json", {"format": "json", "json": sample.meaning},
                     to=["xml", *POLK.formats, *OPTIONS.formats])


def _bad_shapes() -> Iterator[Json]:
    sample = ordinary(BASES["circle"])
    targets = [*POLK.formats, *OPTIONS.formats]
    for name, path, value, rule in (
            ("latitude-91", (*SHAPE, "center", 0), 91, "latitude-range"),
            ("latitude-minus-151", (*SHAPE, "center", 0), -151.2, "latitude-range")):
        spoilt = sample.varied(f"invalid/{name}", f"A latitude of {value}", SAFETY,
                               keys=REJECT | {"breaks": [rule]}, change=beyond_range("latitude"))
        given = replaced(sample.meaning, path, value)
        yield vector(spoilt, "xml", xml(pidf.tree(given)), to=targets)
        yield vector(spoilt, "json", {"format": "json", "json": given}, to=["xml", *targets])
    for word in ("NaN", "INF", "north"):
        spoilt = sample.varied(f"invalid/{word}", f"A latitude of {word}", SAFETY,
                               keys=REJECT | {"breaks": ["number-finite"]},
                               change=Change("number-finite", f"a latitude of {word}"))
        yield vector(spoilt, "xml", to=targets,
                     given=xml(pidf.tree(replaced(sample.meaning, (*SHAPE, "center", 0), word))))


def _floor(sample: Sample, name: str, title: str, change: str, text: str, *meanings: Json,
           **keys: object) -> Json:
    """An invalid document that may be refused, or read as one of the meanings."""
    spoilt = sample.varied(f"invalid/{name}", title, SAFETY, meaning=meanings[0],
                           keys=OPTIONAL | {"scope": "place", "readings": list(meanings[1:])},
                           change=Change(change, as_phrase(title)))
    return vector(spoilt, "xml", {"format": "xml", "text": text}, **keys)


def _other_units() -> Iterator[Json]:
    """RFC 5491 §5 has no feet and no grads. They may be converted, but not taken for others."""
    units = {pidf.METRES: ("feet", "9002", 0.3048), pidf.DEGREES: ("grads", "9105", 0.9)}
    for field in FIELDS:
        if field.name in pidf.MEASURES and field.path[:-1] in (SHAPE, OFFSET):
            sample, unit = ordinary(field.base), pidf.MEASURES[field.name]
            name, code, factor = units[unit]
            value = at(sample.meaning, field.path)
            text = markup.document(pidf.tree(sample.meaning)).replace(
                f'{field.name} uom="{unit}">{value}',
                f'{field.name} uom="{unit[:-4]}{code}">{value / factor}')
            yield _floor(sample, f"{field.name}-in-{name}", f"{field.name} in {name}",
                         "unit-length" if unit == pidf.METRES else "unit-angle", text,
                         sample.meaning)


def _ragged_rings() -> Iterator[Json]:
    """With a number missing, each later one is taken for another axis."""
    for base in (BASES[name] for name in ("polygon-2d", "prism", "offset-polygon-2d")):
        path = (*(OFFSET if "offset" in base.name else SHAPE), "vertices")
        vertices = at(base.meaning, path)
        text = markup.document(pidf.tree(base.meaning))
        others = replaced(base.meaning, path, vertices[:1] + vertices[2:])
        yield _floor(ordinary(base), "number-missing", "A ring that lacks a number", "ragged-ring",
                     text.replace(f" {vertices[1][0]} ", " ", 1), others)
        yield _floor(ordinary(base), "number-too-many", "A ring with a number too many",
                     "ragged-ring", text.replace("</gml:posList>", " 7</gml:posList>"),
                     base.meaning)


def _no_location() -> Iterator[Json]:
    """A product that starts from a zeroed structure finds the caller at 0 0."""
    for base in ("address", "circle", "reference-point-2d"):
        text = markup.document(pidf.tree(BASES[base].meaning))
        for name in ("geopriv", "location-info"):
            start, end = text.index(f"<gp:{name}>"), text.index(f"</gp:{name}>")
            left = "<basic>closed</basic>" if name == "geopriv" else "<gp:location-info/>"
            yield _floor(ordinary(BASES[base]), f"no-{name}", "A document without a location",
                         "no-location", text[:start] + left + text[end + len(name) + 6:],
                         {"locations": []}, to=["json", "place"], places=[{}])


def _ill_formed() -> Iterator[Json]:
    """XML 1.0 §1.2 forbids a processor to go on after such an error, so this binds a receiver."""
    for base, element in (("address", "</ca:HNO>"), ("circle", "</gs:radius>"),
                          ("offset-circle", "</gs:radius>"), ("method", "</gp:method>")):
        sample = ordinary(BASES[base])
        text = markup.document(pidf.tree(sample.meaning))
        targets = ["json", "xml",
                   *(each for family in FAMILIES for each in encodings_of(family, sample))]
        for name, title, spoilt in (
                ("cut-in-value", "ends inside a value", text[:text.index(element) - 1]),
                ("cut-after-location", "ends after its location", text[:text.index("</status>")]),
                ("wrong-end-tag", "has a wrong end tag", text.replace(element, "</x>"))):
            yield vector(sample.varied(f"invalid/{name}", f"The document {title}", COMPLETE,
                                       clause="XML 1.0 §2.1", change=Change(
                                           "xml-well-formed", f"a document that {title}")),
                         "xml", {"format": "xml", "text": spoilt}, to=targets,
                         breaks=["xml-well-formed"], **REJECT)
        yield _floor(sample, "cut-short", "A document that is cut inside a value",
                     "xml-well-formed", text[:text.index(element) - 3], sample.meaning)


def _bad_coordinates() -> Iterator[Json]:
    """RFC 6225 §2.3 makes a DHCP client ignore these. For LLDP-MED the demand is only ours."""
    step = 2.0 ** -lci.DEGREES.fraction_bits
    for carrier, form in FORMS.items():
        for key, limit in (("latitude", 90), ("longitude", 180)):
            for name, value in (("above", limit + step), ("below", -limit - step),
                                ("far-above", 255.5), ("far-below", -256)):
                sample = Sample(f"{form}/invalid/{key}-{name}", f"The {key} {value}",
                                "RFC 6225 §2.3", "geodetic",
                                SAFETY if carrier == "lldp" else COMPLETE, {}, parents=(form,),
                                change=beyond_range(key))
                payload = lci.packed(ORDINARY | {"form": form, key: value})
                yield vector(sample, carrier,
                             binary(carrier, dhcp.framed_coordinates(carrier, form, payload)),
                             breaks=[f"{key}-range"], **REJECT)


def _cut_addresses() -> Iterator[Json]:
    """The elements before a cut may be kept, and the one that is cut may not."""
    elements = tlv.stream(document(civic=[STREET]), "tlv-rfc7035")
    payload = dhcp.civic_payload({"civic": [STREET]})
    for index, cut in enumerate(elements):
        whole = {str(each.source[-1]): STREET[str(each.source[-1])] for each in elements[:index]}
        for kept in range(1, len(bytes(cut))):
            lost = len(tlv.joined(elements[index:])) - kept
            sample = ordinary(BASES["address"]).varied(
                f"invalid/type-{cut.type}/cut-at-{kept}", f"CAtype {cut.type} ends after {kept} "
                "bytes", SAFETY, keys=OPTIONAL, clause="RFC 4776 §3.3",
                change=Change("tlv-complete", "a civic element that is cut short"),
                meaning=document(civic=[{"country": "AU"} | whole]))
            for carrier in FORMS:
                yield vector(sample, f"{carrier}/message",
                             binary(carrier, dhcp.framed_address(carrier, payload)[:-lost]))
                yield vector(sample, f"{carrier}/element",
                             binary(carrier, dhcp.framed_address(carrier, payload[:-lost])))


def _cut_shapes() -> Iterator[Json]:
    def cut(name: str, format_: str, clause: str, kept: int, data: bytes) -> Json:
        sample = Sample(f"{name}/invalid/cut-at-{kept}", f"The coordinates end after {kept} bytes",
                        clause, "geodetic", SAFETY, {}, parents=(name.partition("/")[0],),
                        change=Change("polk-length" if format_ == "tlv-polk" else "lci-length",
                                      "coordinates that are cut short"))
        return vector(sample, format_, binary(format_, data), **REJECT)

    for carrier, form in FORMS.items():
        payload = lci.packed(ORDINARY | {"form": form})
        whole = dhcp.framed_coordinates(carrier, form, payload)
        for kept in range(len(payload)):
            yield cut(f"{form}/message", carrier, "RFC 6225 §2.2", kept,
                      whole[:kept - len(payload)])
            yield cut(f"{form}/payload", carrier, "RFC 6225 §2.2", kept,
                      dhcp.framed_coordinates(carrier, form, payload[:kept]))
    point = polk.packed(polk.items(at(BASES["point-2d"].meaning, LOCATION)))
    for kept in range(1, len(point)):
        yield cut("point-2d", "tlv-polk", "Polk draft §2", kept, point[:kept])
