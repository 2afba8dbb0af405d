// Faults in the TLVs of draft-polk-geopriv-xml-to-tlv-00.

#include <algorithm>
#include <cmath>
#include <utility>

#include "blind_sets.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::second_set::polk_faults {
namespace {

constexpr int type_bytes = 2;

// Polk draft §2.2: the radius is parsed as an integer, which stops at the decimal point.
void radius_as_integer(Document& document) {
  const auto cut = [](Number& radius) { radius = std::trunc(radius.binary64()); };
  each_figure<Circle>(document, [&](Circle& circle) { cut(circle.radius); });
  each_figure<Sphere>(document, [&](Sphere& sphere) { cut(sphere.radius); });
}

// Polk draft §2.3: the centerpoint that was sent gives way to the average of the vertices.
void centerpoint_as_average(Document& document) {
  for (Location& location : document.locations) {
    if (!location.centerpoint || location.baseline.shapes.empty()) continue;
    const auto* polygon = std::get_if<Polygon>(&location.baseline.shapes.front());
    if (!polygon || polygon->vertices.empty()) continue;
    double latitude = 0;
    double longitude = 0;
    for (const Position& vertex : polygon->vertices) {
      latitude += vertex.first.binary64();
      longitude += vertex.second.binary64();
    }
    const auto count = static_cast<double>(polygon->vertices.size());
    location.centerpoint->first = latitude / count;
    location.centerpoint->second = longitude / count;
  }
}

// Polk draft §2.3: the sign byte of Loctype 109 is skipped and never applied.
void centerpoint_altitude_unsigned(std::string& stream) {
  each_tlv(
      stream,
      [](Tlv& tlv) {
        if (tlv.type == 109 && tlv.value.starts_with('-')) tlv.value[0] = '+';
      },
      type_bytes);
}

// Polk draft §2.3: a vertex's unit is sent ahead of its altitude, against the required order.
void unit_before_altitude(std::string& stream) {
  edit_tlvs(
      stream,
      [](std::vector<Tlv>& tlvs) {
        if (tlvs.empty() || tlvs[0].type != 106) return;
        for (std::size_t i = 1; i < tlvs.size(); ++i) {
          if (tlvs[i - 1].type == 103 && tlvs[i].type == 104) std::swap(tlvs[i - 1], tlvs[i]);
        }
      },
      type_bytes);
}

// Polk draft §2.9: there is one flag for NAD83, so heights above low water are labelled NAVD88.
void one_nad83_datum(Document& document) {
  each_place(document, [](Place& place) {
    if (place.datum == Datum::nad83_mllw) place.datum = Datum::nad83_navd88;
  });
}

// Polk draft §2: a coordinate is printed into ten bytes, so a long one loses its last digits.
void coordinate_in_ten_bytes(std::string& stream) {
  each_tlv(
      stream,
      [](Tlv& tlv) {
        if (tlv.type == 101 || tlv.type == 102) tlv.value = tlv.value.substr(0, 9);
      },
      type_bytes);
}

// Polk draft §2.3: the number of points is that of the GML ring, with its closing repeat.
void count_includes_closing_point(std::string& stream) {
  edit_tlvs(
      stream,
      [](std::vector<Tlv>& tlvs) {
        if (tlvs.empty() || tlvs[0].type != 106) return;
        tlvs[0].value = std::to_string(std::ranges::count(tlvs, 101, &Tlv::type) + 1);
      },
      type_bytes);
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
      type_bytes);
}

}  // namespace

std::span<const Mutant> all() {
  constexpr Format polk = Format::tlv_polk;
  static constexpr Mutant table[] = {
      model_fault("polk-read-radius-as-integer", reading(polk), radius_as_integer,
                  "tlv-polk-reader"),
      model_fault("polk-read-centerpoint-as-average", reading(polk), centerpoint_as_average,
                  "tlv-polk-reader"),
      input_fault("polk-read-centerpoint-altitude-unsigned", reading(polk),
                  centerpoint_altitude_unsigned, "tlv-polk-reader"),
      output_fault("polk-write-unit-before-altitude", writing(polk), unit_before_altitude,
                   "tlv-polk-writer"),
      model_fault("polk-write-one-nad83-datum", writing(polk), one_nad83_datum, "tlv-polk-writer"),
      output_fault("polk-write-coordinate-in-ten-bytes", writing(polk), coordinate_in_ten_bytes,
                   "tlv-polk-writer"),
      output_fault("xml-to-polk-count-includes-closing-point", from_xml_to(polk),
                   count_includes_closing_point, "tlv-polk-converter"),
      input_fault("polk-to-xml-numeric-floor-as-metres", into_xml_from(polk),
                  numeric_floor_as_metres, "tlv-polk-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants::second_set::polk_faults
