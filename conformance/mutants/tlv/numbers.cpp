// Faults in the byte order, rounding and units of numbers in relative-location TLVs.
// A bare clause number is that of RFC 7035 and of its draft -05, which number them alike.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "catalogue.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

// RFC 7035 §8.1.
constexpr int first_shape_type = 113;
constexpr int last_dynamic_type = 125;

void reverse_floats(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type < first_shape_type || tlv.type > last_dynamic_type) return;
    for (std::size_t at = 0; at + 4 <= tlv.value.size(); at += 4) {
      std::reverse(tlv.value.data() + at, tlv.value.data() + at + 4);
    }
  });
}

void round_towards_zero(Document& document) {
  each_number(document, [](Number& number) {
    if (std::abs(number.binary32()) <= std::abs(number.binary64())) return;
    number = Number::from_binary32(std::nextafter(number.binary32(), 0.0F));
  });
}

// RFC 7035 §4.4, §4.5: the angles of a shape are whole degrees, as in IEEE 802.11.
void shape_angles_whole(Document& document) {
  const auto round = [](Number& angle) { angle = with_decimals(angle, 0); };
  each_figure<Ellipse>(document, [&](Ellipse& shape) { round(shape.orientation); });
  each_figure<Ellipsoid>(document, [&](Ellipsoid& shape) { round(shape.orientation); });
  each_figure<ArcBand>(document, [&](ArcBand& shape) {
    round(shape.start_angle);
    round(shape.opening_angle);
  });
}

// Draft -05 §4.5: the nearest float is due, but coordinates pass through whole millimetres.
void offsets_in_millimetres(Document& document) {
  each_position(document, [](Position& at) {
    at.first = with_decimals(at.first, 3);
    at.second = with_decimals(at.second, 3);
    if (at.third) at.third = with_decimals(*at.third, 3);
  });
}

void round_twice(Document& document) {
  each_number(document, [](Number& number) { number = number.binary64(); });
}

// §4.4, §4.5: radians are converted with 3.14159 for pi.
void short_pi(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    const auto angle = Number::parse(trim(leaf.text));
    if (!angle || std::abs(angle->binary64()) > 1e9 || !contains(leaf.tag, "EPSG::9101")) return;
    leaf.text = Number(angle->binary64() * std::numbers::pi / 3.14159).text();
  });
}

void print_six_digits(Document& document) {
  each_number(document, [](Number& number) {
    number = Number::parse(fmt::format("{:g}", number.binary64())).value();
  });
}

// §4.5: a binary32 is printed with "%f", which loses the digits of a small value.
}  // namespace

std::span<const Mutant> tlv_numbers_faults() {
  constexpr Format draft = Format::tlv_draft05;
  constexpr Format rfc = Format::tlv_rfc7035;
  static constexpr Mutant table[] = {
      input_fault("tlv-read-little-endian", reading(rfc), reverse_floats),

      model_fault("tlv-write-rounds-towards-zero", writing(rfc), round_towards_zero),
      output_fault("tlv-write-little-endian", writing(rfc), reverse_floats),
      model_fault("tlv-write-angles-in-whole-degrees", writing(rfc), shape_angles_whole,
                  "tlv-rfc7035-writer"),
      model_fault("draft05-write-offsets-in-millimetres", writing(draft), offsets_in_millimetres,
                  "tlv-draft05-writer"),

      model_fault("tlv-convert-double-rounding", from_xml_to(rfc), round_twice),
      input_fault("tlv-convert-radians-as-degrees", from_xml_to(rfc),
                  [](std::string& xml) { replace_all(xml, "EPSG::9101", "EPSG::9102"); }),
      input_fault("xml-to-tlv-short-pi", from_xml_to(rfc), short_pi, "tlv-rfc7035-converter"),
      model_fault("draft-convert-double-rounding", from_xml_to(draft), round_twice),
      output_fault("draft-convert-little-endian", from_xml_to(draft), reverse_floats),

      model_fault("tlv-convert-six-digits", into_xml_from(rfc), print_six_digits),
  };
  return table;
}

}  // namespace pidflo::mutants
