// Faults in the latitudes, longitudes and radii of Polk TLVs.
// Clauses are those of draft-polk-geopriv-xml-to-tlv-00.

#include <cmath>
#include <cstdint>

#include "catalogue.hpp"
#include "polk/loctype_edits.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

void read_radius_as_diameter(Document& document) {
  each_figure<Circle>(document,
                      [](Circle& circle) { circle.radius = circle.radius.binary64() / 2; });
}

// §2: longitudes are checked against a half-open range, which leaves out +180.
void half_open_longitudes(Document& document) {
  bool outside = false;
  each_earth_position(document, [&](Position& at) { outside |= at.second.binary64() >= 180; });
  if (outside) document.locations.clear();
}

// Polk draft §2.2: the radius is parsed as an integer, which stops at the decimal point.
void radius_as_integer(Document& document) {
  const auto cut = [](Number& radius) { radius = std::trunc(radius.binary64()); };
  each_figure<Circle>(document, [&](Circle& circle) { cut(circle.radius); });
  each_figure<Sphere>(document, [&](Sphere& sphere) { cut(sphere.radius); });
}

// §2: the digits after the point of a coordinate are gathered in an integer that ten can overflow.
void fraction_in_32_bits(std::string& stream) {
  edit_loctypes(stream, [](std::vector<Tlv>& tlvs) {
    for (Tlv& tlv : tlvs) {
      const auto point = tlv.value.find('.');
      if ((tlv.type != 101 && tlv.type != 102) || point == std::string::npos) continue;
      const std::string digits = tlv.value.substr(point + 1);
      if (digits.empty() || digits.find_first_not_of("0123456789") != digits.npos) continue;
      std::uint32_t fraction = 0;
      for (const char digit : digits) fraction = fraction * 10 + (digit - '0');
      const std::string kept = std::to_string(fraction);
      tlv.value.resize(point + 1);
      tlv.value.append(digits.size() - kept.size(), '0').append(kept);
    }
  });
}

void omit_plus_signs(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) { std::erase(tlv.value, '+'); }, loctype_bytes);
}

// §2: the sign is taken from the whole degrees, and there is no -0 among integers.
void sign_of_whole_degrees(std::string& stream) {
  each_locvalue(stream, 101, 102, [](std::string& value) {
    if (value.starts_with("-0.")) value.front() = '+';
  });
}

// Polk draft §2: a coordinate is printed into ten bytes, so a long one loses its last digits.
void coordinate_in_ten_bytes(std::string& stream) {
  each_tlv(
      stream,
      [](Tlv& tlv) {
        if (tlv.type == 101 || tlv.type == 102) tlv.value = tlv.value.substr(0, 9);
      },
      loctype_bytes);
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

}  // namespace

std::span<const Mutant> polk_coordinates_faults() {
  constexpr Format polk = Format::tlv_polk;
  constexpr std::string_view reader = "tlv-polk-reader";
  constexpr std::string_view writer = "tlv-polk-writer";
  static constexpr Mutant table[] = {
      model_fault("polk-read-swapped-axes", reading(polk), swap_latitude_and_longitude),
      model_fault("polk-read-loses-sign-near-zero", reading(polk), lose_sign_near_zero),
      model_fault("polk-read-radius-as-diameter", reading(polk), read_radius_as_diameter),
      model_fault("polk-read-half-open-longitudes", reading(polk), half_open_longitudes, reader),
      model_fault("polk-read-radius-as-integer", reading(polk), radius_as_integer, reader),
      input_fault("polk-read-fraction-in-32-bits", reading(polk), fraction_in_32_bits, reader),

      output_fault("polk-write-no-plus-sign", writing(polk), omit_plus_signs),
      output_fault("polk-write-sign-of-whole-degrees", writing(polk), sign_of_whole_degrees,
                   writer),
      output_fault("polk-write-coordinate-in-ten-bytes", writing(polk), coordinate_in_ten_bytes,
                   writer),

      output_fault("xml-to-polk-fraction-unpadded", from_xml_to(polk), fraction_without_padding,
                   "tlv-polk-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
