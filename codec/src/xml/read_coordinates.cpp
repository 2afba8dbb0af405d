#include "xml/read_coordinates.hpp"

#include <algorithm>
#include <optional>
#include <string>

#include "model/rules/general.hpp"
#include "model/rules/xml.hpp"
#include "number/number_text.hpp"
#include "text/strings.hpp"
#include "xml/values.hpp"

namespace pidflo::xml {
namespace {

/// The text with blanks for its commas, if none of them can be a decimal comma or mark thousands:
/// each is followed by white space, or stands between two numbers that have decimal points.
std::optional<std::string> without_separating_commas(std::string_view text) {
  constexpr std::string_view boundaries = ", \t\r\n";
  constexpr auto npos = std::string_view::npos;
  std::string mended(text);
  for (std::size_t comma = text.find(','); comma != npos; comma = text.find(',', comma + 1)) {
    std::string_view before = trim(text.substr(0, comma));
    before.remove_prefix(before.find_last_of(boundaries) + 1);
    const std::string_view rest = text.substr(comma + 1);
    const std::string_view after = rest.substr(0, rest.find_first_of(boundaries));
    if (before.empty() || trim(rest).empty()) return std::nullopt;
    const bool between_points = before.find('.') != npos && after.find('.') != npos;
    if (!is_blank(rest.front()) && !between_points && !after.starts_with('-')) return std::nullopt;
    mended[comma] = ' ';
  }
  return mended;
}

/// An angle such as "37:46:30N" (RFC 4119 §2.3). `hemispheres` is "NS" or "EW".
std::optional<Number> parse_sexagesimal(std::string_view text, std::string_view hemispheres) {
  const std::size_t hemisphere = text.empty() ? 2 : hemispheres.find(text.back());
  if (hemisphere > 1) return std::nullopt;
  text.remove_suffix(1);
  double degrees = 0;
  for (const int parts_of_a_degree : {1, 60, 3600}) {
    const std::string_view field = text.substr(0, text.find(':'));
    const auto value = Number::parse(field);
    if (!value || !is_digit(field.front()) || (parts_of_a_degree > 1 && value->binary64() >= 60)) {
      return std::nullopt;
    }
    degrees += value->binary64() / parts_of_a_degree;
    if (field.size() == text.size()) return hemisphere == 0 ? degrees : -degrees;
    text.remove_prefix(field.size() + 1);
  }
  return std::nullopt;
}

bool read_sexagesimal_pair(std::string_view text, std::vector<Number>& numbers) {
  const std::size_t gap = text.find_first_of(", \t\r\n");
  if (gap == std::string_view::npos) return false;
  const auto latitude = parse_sexagesimal(text.substr(0, gap), "NS");
  const auto longitude = parse_sexagesimal(trim(text.substr(gap + 1)), "EW");
  if (!latitude || !longitude) return false;
  numbers = {*latitude, *longitude};
  return true;
}

}  // namespace

bool read_coordinates(const Element& element, std::vector<Number>& numbers, Findings& findings) {
  const auto text = read_unitless_text(element, Stake::place, findings);
  if (!text) return false;
  const bool legacy = equal_ignoring_case(element.name, "coordinates");
  if (legacy) {
    findings.add(xml_rules["gml-legacy-form"], element.where(), "gml:coordinates is deprecated");
    if (element.attribute("decimal").value_or(".") != ".") {
      findings.refuse(general_rules["number-finite"], element.where(),
                      "the decimal mark is not a point");
      return false;
    }
    if (read_sexagesimal_pair(trim(*text), numbers)) return true;
  }

  numbers.clear();
  const auto bad = parse_number_list(*text, numbers);
  if (!bad) return true;

  numbers.clear();
  const auto mended = without_separating_commas(*text);
  if (!mended || parse_number_list(*mended, numbers)) {
    findings.refuse(general_rules["number-finite"], element.where(), "{}",
                    describe_bad_number(*bad));
    return false;
  }
  if (!legacy) {
    findings.add(xml_rules["coordinate-separator"], element.where(),
                 "a comma separates the coordinates in {}", quote(collapse(*text)));
  }
  return true;
}

}  // namespace pidflo::xml
