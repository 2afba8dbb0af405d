#include <algorithm>

#include "blind_sets.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

// Clauses are those of draft-polk-geopriv-xml-to-tlv-00.

namespace pidflo::mutants::first_set::polk_faults {
namespace {

/// Only a stream with two-byte types starts with a zero byte.
void edit_loctypes(std::string& stream, const Edit<std::vector<Tlv>>& edit) {
  edit_tlvs(stream, edit, stream.starts_with('\0') ? 2 : 1);
}

void each_locvalue(std::string& stream, int first_type, int last_type,
                   const Edit<std::string>& edit) {
  edit_loctypes(stream, [&](std::vector<Tlv>& list) {
    for (Tlv& tlv : list) {
      if (tlv.type >= first_type && tlv.type <= last_type) edit(tlv.value);
    }
  });
}

/// Edits each Z-coordinate whose unit is floors.
void each_floor_locvalue(std::string& stream, const Edit<std::string>& edit) {
  edit_loctypes(stream, [&](std::vector<Tlv>& list) {
    const auto unit = std::ranges::find(list, 104, &Tlv::type);
    if (unit == list.end() || unit->value != "2") return;
    for (Tlv& tlv : list) {
      if (tlv.type == 103) edit(tlv.value);
    }
  });
}

// §2.3: any one point may carry the altitude, but only the first is asked for it.
void altitude_from_first_point(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& list) {
    const auto altitude = std::ranges::find(list, 103, &Tlv::type);
    if (std::ranges::count(list.begin(), altitude, 101, &Tlv::type) < 2) return;
    std::erase_if(list, [](const Tlv& tlv) { return tlv.type == 103 || tlv.type == 104; });
  });
}

// §2.9: the seconds are kept in 16 bits, so a day does not fit.
void valid_for_in_16_bits(Document& document) {
  for (Location& location : document.locations) {
    if (location.valid_for) *location.valid_for &= 0xFFFF;
  }
}

// §2.9: the two NAD83 datums share an EPSG code, but not their zero of altitude.
void datum_by_epsg_code(Document& document) {
  each_place(document, [](Place& place) {
    if (place.datum == Datum::nad83_mllw) place.datum = Datum::nad83_navd88;
  });
}

// §2: a floor is a name, such as "2A", but a leading number is all that is read of it.
void floor_by_leading_number(std::string& stream) {
  each_floor_locvalue(stream, [](std::string& floor) {
    if (floor.empty() || !is_digit(floor.front())) return;
    floor = floor.substr(0, floor.find_first_not_of("0123456789"));
  });
}

// §2: longitudes are checked against a half-open range, which leaves out +180.
void half_open_longitudes(Document& document) {
  bool outside = false;
  each_earth_position(document, [&](Position& at) { outside |= at.second.binary64() >= 180; });
  if (outside) document.locations.clear();
}

// §2: the sign is taken from the whole degrees, and there is no -0 among integers.
void sign_of_whole_degrees(std::string& stream) {
  each_locvalue(stream, 101, 102, [](std::string& value) {
    if (value.starts_with("-0.")) value.front() = '+';
  });
}

// §2: an altitude in metres must have a sign, but zero is given neither.
void unsigned_zero_altitude(std::string& stream) {
  each_locvalue(stream, 103, 103, [](std::string& value) {
    if (value == "+0") value = "0";
  });
}

// §2.3: the number of points is written as '0' + n.
void count_in_one_digit(std::string& stream) {
  each_locvalue(stream, 106, 106, [](std::string& value) {
    if (value.size() != 2 || !is_digit(value[0]) || !is_digit(value[1])) return;
    value.assign(1, static_cast<char>((value[0] - '0') * 10 + value[1]));
  });
}

// §2.3: the number of points must come first, but valid-for is written as a header.
void valid_for_leads(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& list) {
    if (list.empty() || list.front().type != 106) return;
    const auto valid_for = std::ranges::find(list, 112, &Tlv::type);
    if (valid_for != list.end()) std::rotate(list.begin(), valid_for, valid_for + 1);
  });
}

// §2.3: the centerpoint's altitude is followed by the unit of a vertex, 104, and not by 110.
void centerpoint_with_vertex_unit(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& list) {
    for (Tlv& tlv : list) {
      if (tlv.type == 110) tlv.type = 104;
    }
  });
}

// §2: degrees and their fraction are printed as two integers, so 32.05 becomes 32.5.
void fraction_without_padding(std::string& stream) {
  each_locvalue(stream, 101, 102, [](std::string& value) {
    const auto point = value.find('.');
    if (point == value.npos) return;
    const auto digit = value.find_first_not_of('0', point + 1);
    if (digit != value.npos) value.erase(point + 1, digit - point - 1);
  });
}

// §2.2: a circle may have an altitude, but the 3D branch returns before the radius.
void altitude_displaces_radius(Document& document) {
  each_shape(document, [](Shape& shape) {
    if (const auto* sphere = std::get_if<Sphere>(&shape)) shape = Point{sphere->center};
  });
}

// §2: a floor needs no sign, so the minus of a basement is skipped as if it meant nothing.
void floor_sign_skipped(std::string& stream) {
  each_floor_locvalue(stream, [](std::string& floor) {
    if (floor.size() > 1 && floor.front() == '-') floor.erase(0, 1);
  });
}

// §2.3: the centerpoint is no vertex, but it joins the ring.
void centerpoint_joins_ring(Document& document) {
  for (Location& location : document.locations) {
    if (!location.centerpoint) continue;
    for (Shape& shape : location.baseline.shapes) {
      auto* polygon = std::get_if<Polygon>(&shape);
      if (!polygon || polygon->vertices.empty()) continue;
      const Position& centre = *location.centerpoint;
      polygon->vertices.push_back({centre.first, centre.second, polygon->vertices.front().third});
    }
  }
}

}  // namespace

std::span<const Mutant> all() {
  constexpr auto in = reading(Format::tlv_polk), out = writing(Format::tlv_polk);
  constexpr auto from_xml = from_xml_to(Format::tlv_polk), to_xml = into_xml_from(Format::tlv_polk);
  constexpr std::string_view reader = "tlv-polk-reader", writer = "tlv-polk-writer",
                             converter = "tlv-polk-converter";
  static constexpr Mutant table[] = {
      input_fault("polk-read-altitude-from-first-point", in, altitude_from_first_point, reader),
      model_fault("polk-read-valid-for-in-16-bits", in, valid_for_in_16_bits, reader),
      model_fault("polk-read-datum-by-epsg-code", in, datum_by_epsg_code, reader),
      input_fault("polk-read-floor-by-leading-number", in, floor_by_leading_number, reader),
      model_fault("polk-read-half-open-longitudes", in, half_open_longitudes, reader),
      output_fault("polk-write-sign-of-whole-degrees", out, sign_of_whole_degrees, writer),
      output_fault("polk-write-zero-altitude-unsigned", out, unsigned_zero_altitude, writer),
      output_fault("polk-write-count-in-one-digit", out, count_in_one_digit, writer),
      output_fault("polk-write-valid-for-before-count", out, valid_for_leads, writer),
      output_fault("polk-write-centerpoint-unit-104", out, centerpoint_with_vertex_unit, writer),
      output_fault("xml-to-polk-fraction-unpadded", from_xml, fraction_without_padding, converter),
      model_fault("polk-to-xml-altitude-displaces-radius", to_xml, altitude_displaces_radius,
                  converter),
      input_fault("polk-to-xml-floor-sign-skipped", to_xml, floor_sign_skipped, converter),
      model_fault("polk-to-xml-centerpoint-joins-ring", to_xml, centerpoint_joins_ring, converter),
  };
  return table;
}

}  // namespace pidflo::mutants::first_set::polk_faults
