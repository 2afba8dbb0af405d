// Faults in reading the numbers of PIDF-LO.

#include "catalogue.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

void reject_if_a_pos(std::string& xml, bool (*is_beyond_it)(std::string_view)) {
  bool rejects = false;
  each_content(xml, "pos", [&](std::string& numbers) { rejects |= is_beyond_it(numbers); });
  if (rejects) xml.clear();
}

// XML Schema 2 §3.2.5: a numeral has any length; a short buffer loses its exponent.
void numerals_in_24_bytes(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if ((leaf.name != "pos" && leaf.name != "posList") || contains(leaf.text, "&")) return;
    each_word(leaf.text, [](std::string& word) { word = word.substr(0, 23); });
  });
}

// XML Schema Part 2 §3.2.5 allows ".5" and "5.". The pattern wants digits on both sides.
void bare_decimal_point_refused(std::string& xml) {
  bool refused = false;
  each_xml_leaf(xml, [&](XmlLeaf& leaf) {
    if (leaf.name != "pos" && leaf.name != "posList" && !contains(leaf.tag, "uom")) return;
    const auto text = ' ' + leaf.text + ' ';
    for (auto at = text.find('.'); at != text.npos; at = text.find('.', at + 1)) {
      if (!is_digit(text[at - 1]) || !is_digit(text[at + 1])) refused = true;
    }
  });
  if (refused) xml.clear();
}

void each_coordinate_list(std::string& xml, const Edit<std::string>& edit) {
  for (const auto name : {"pos", "posList"}) each_content(xml, name, edit);
}

// XML Schema 2 §3.2.5: coordinates go through a parser like from_chars, which allows no plus.
void plus_sign_refused(std::string& xml) {
  bool refused = false;
  each_coordinate_list(xml, [&](std::string& list) {
    std::string words = list;
    each_word(words, [&](std::string& word) { refused = refused || word.starts_with('+'); });
  });
  if (refused) xml.clear();
}

// XML Schema 2 §3.2.5: the pattern for a numeral starts at a digit, so .5 is found as 5.
void leading_point_skipped(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.name != "pos" && leaf.name != "posList" && !contains(leaf.tag, "uom")) return;
    each_word(leaf.text, [](std::string& word) {
      const auto point = word.find_first_not_of("+-");
      if (point != word.npos && word[point] == '.') word.erase(0, point + 1);
    });
  });
}

}  // namespace

std::span<const Mutant> xml_reading_numbers_faults() {
  constexpr Conversion read = reading(Format::xml);
  constexpr std::string_view geodetic = "xml-geodetic-reader";
  static constexpr Mutant table[] = {
      input_fault("xml-read-no-exponents", read,
                  [](std::string& xml) {
                    reject_if_a_pos(xml, [](std::string_view numbers) {
                      return !contains(numbers, "<") && contains(lower_case(numbers), "e");
                    });
                  }),
      input_fault("xml-read-splits-at-one-blank", read,
                  [](std::string& xml) {
                    reject_if_a_pos(xml, [](std::string_view numbers) {
                      return collapse(numbers) != trim(numbers);
                    });
                  }),
      model_fault("xml-read-loses-sign-near-zero", read, lose_sign_near_zero),
      model_fault("xml-read-single-precision", read, round_to_binary32),
      input_fault("xml-read-numeral-in-24-bytes", read, numerals_in_24_bytes, geodetic),
      input_fault("xml-read-bare-point-refused", read, bare_decimal_point_refused, geodetic),
      input_fault("xml-read-plus-sign-refused", read, plus_sign_refused, geodetic),
      input_fault("xml-read-leading-point-skipped", read, leading_point_skipped, geodetic),
  };
  return table;
}

}  // namespace pidflo::mutants
