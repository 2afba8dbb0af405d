// Faults in writing the numbers of PIDF-LO.

#include <algorithm>
#include <cmath>

#include "catalogue.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

void print_five_decimals(Document& document) {
  each_number(document, [](Number& number) { number = with_decimals(number, 5); });
}

void refuse_latitude_zero(Document& document) {
  bool refuses = false;
  each_earth_position(document, [&](Position& position) { refuses |= position.first == 0.0; });
  if (refuses) document.locations.clear();
}

void drop_altitude_zero(Document& document) {
  each_figure<Point>(document, [](Point& point) {
    if (point.position.third == 0.0) point.position.third.reset();
  });
}

void write_decimal_commas(std::string& xml) {
  each_content(xml, "radius", [](std::string& number) { std::ranges::replace(number, '.', ','); });
}

// RFC 5491 §5: a length is printed with the locale's grouping, which xs:double does not allow.
void group_thousands(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (!contains(leaf.tag, "EPSG::9001")) return;
    auto digits = std::min(leaf.text.find_first_not_of("0123456789"), leaf.text.size());
    for (; digits > 3; digits -= 3) leaf.text.insert(digits - 3, ",");
  });
}

// RFC 5491 §5.2: trailing zeros and points are stripped as one set, so 850.00 m becomes 85 m.
void whole_numbers_lose_zeros(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (!contains(leaf.tag, "uom=") || leaf.text.find_first_of(".e") != leaf.text.npos) return;
    while (leaf.text.size() > 1 && leaf.text.back() == '0') leaf.text.pop_back();
  });
}

}  // namespace

std::span<const Mutant> xml_writing_numbers_faults() {
  constexpr Conversion write = writing(Format::xml);
  constexpr std::string_view geodetic = "xml-geodetic-writer";
  static constexpr Mutant table[] = {
      model_fault("xml-write-loses-sign-near-zero", write, lose_sign_near_zero),
      model_fault("xml-write-five-decimals", write, print_five_decimals),
      model_fault("xml-write-refuses-latitude-0", write, refuse_latitude_zero),
      model_fault("xml-write-drops-altitude-0", write, drop_altitude_zero),
      output_fault("xml-write-decimal-comma", write, write_decimal_commas),
      output_fault("xml-write-thousands-grouped", write, group_thousands, geodetic),
      output_fault("xml-write-whole-numbers-lose-zeros", write, whole_numbers_lose_zeros, geodetic),
  };
  return table;
}

}  // namespace pidflo::mutants
