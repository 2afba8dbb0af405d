// Faults in the altitudes, floors and datums of Polk TLVs.
// Clauses are those of draft-polk-geopriv-xml-to-tlv-00.

#include <algorithm>

#include "catalogue.hpp"
#include "polk/loctype_edits.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

void ignore_datum(Document& document) {
  each_place(document, [](Place& place) { place.datum = Datum::wgs84; });
}

void one_nad83_datum(Document& document) {
  each_place(document, [](Place& place) {
    if (place.datum == Datum::nad83_mllw) place.datum = Datum::nad83_navd88;
  });
}

// Edits each Z-coordinate whose unit is floors.
void each_floor_locvalue(std::string& stream, const Edit<std::string>& edit) {
  edit_loctypes(stream, [&](std::vector<Tlv>& list) {
    const auto unit = std::ranges::find(list, 104, &Tlv::type);
    if (unit == list.end() || unit->value != "2") return;
    for (Tlv& tlv : list) {
      if (tlv.type == 103) edit(tlv.value);
    }
  });
}

// §2: a floor is a name, such as "2A", but a leading number is all that is read of it.
void floor_by_leading_number(std::string& stream) {
  each_floor_locvalue(stream, [](std::string& floor) {
    if (floor.empty() || !is_digit(floor.front())) return;
    floor = floor.substr(0, floor.find_first_not_of("0123456789"));
  });
}

// §2, §3: a Z-coordinate in floors makes a new address in place of the one from the CAtypes.
void floor_displaces_address(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    const auto is_floors = [](const Tlv& tlv) { return tlv.type == 104 && tlv.value == "2"; };
    if (std::ranges::none_of(tlvs, is_floors)) return;
    std::erase_if(tlvs, [](const Tlv& tlv) { return tlv.type <= 100; });
  });
}

// §2: an altitude in metres must have a sign, but zero is given neither.
void unsigned_zero_altitude(std::string& stream) {
  each_locvalue(stream, 103, 103, [](std::string& value) {
    if (value == "+0") value = "0";
  });
}

// §2.9: the datum governs every coordinate, but is written only beside an altitude.
void datum_needs_altitude(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    const auto is_altitude = [](const Tlv& tlv) { return tlv.type == 103 || tlv.type == 109; };
    if (std::ranges::any_of(tlvs, is_altitude)) return;
    std::erase_if(tlvs, [](const Tlv& tlv) { return tlv.type == 111; });
  });
}

// §2: an altitude has one sign byte, but a plus is put before whatever text the XML has.
void plus_before_negative_altitude(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    for (Tlv& tlv : tlvs) {
      if (tlv.type == 103 && tlv.value.starts_with('-')) tlv.value.insert(0, "+");
    }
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

// Polk draft §4.2: a floor that reads as a number goes into gml:pos as metres, not into FLR.
void numeric_floor_as_metres(std::string& stream) {
  edit_tlvs(
      stream,
      [](std::vector<Tlv>& tlvs) {
        const auto floor = std::ranges::find(tlvs, 103, &Tlv::type);
        const auto unit = std::ranges::find(tlvs, 104, &Tlv::type);
        if (floor == tlvs.end() || unit == tlvs.end() || unit->value != "2") return;
        if (!Number::parse(floor->value)) return;
        unit->value = "1";
        if (floor->value.find_first_of("+-") != 0) floor->value.insert(0, "+");
      },
      loctype_bytes);
}

}  // namespace

std::span<const Mutant> polk_altitudes_faults() {
  constexpr Format polk = Format::tlv_polk;
  constexpr std::string_view converter = "tlv-polk-converter";
  constexpr std::string_view reader = "tlv-polk-reader";
  constexpr std::string_view writer = "tlv-polk-writer";
  static constexpr Mutant table[] = {
      model_fault("polk-read-ignores-datum", reading(polk), ignore_datum),
      // §2.9: the two NAD83 datums share an EPSG code, but not their zero of altitude.
      model_fault("polk-read-datum-by-epsg-code", reading(polk), one_nad83_datum, reader),
      input_fault("polk-read-floor-by-leading-number", reading(polk), floor_by_leading_number,
                  reader),
      input_fault("polk-read-floor-displaces-address", reading(polk), floor_displaces_address,
                  reader),

      output_fault("polk-write-zero-altitude-unsigned", writing(polk), unsigned_zero_altitude,
                   writer),
      // Polk draft §2.9: there is one flag for NAD83, so heights above low water are labelled
      // NAVD88.
      model_fault("polk-write-one-nad83-datum", writing(polk), one_nad83_datum, writer),
      output_fault("polk-write-datum-needs-altitude", writing(polk), datum_needs_altitude, writer),

      model_fault("polk-convert-drops-altitude", from_xml_to(polk), drop_point_altitude),
      output_fault("xml-to-polk-plus-before-negative-altitude", from_xml_to(polk),
                   plus_before_negative_altitude, converter),

      model_fault("polk-to-xml-altitude-displaces-radius", into_xml_from(polk),
                  altitude_displaces_radius, converter),
      input_fault("polk-to-xml-floor-sign-skipped", into_xml_from(polk), floor_sign_skipped,
                  converter),
      input_fault("polk-to-xml-numeric-floor-as-metres", into_xml_from(polk),
                  numeric_floor_as_metres, converter),
  };
  return table;
}

}  // namespace pidflo::mutants
