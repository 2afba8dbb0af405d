#include "xml/values.hpp"

#include "model/rules/general.hpp"
#include "model/rules/values.hpp"
#include "model/rules/xml.hpp"
#include "number/number_text.hpp"
#include "text/pasted_characters.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::xml {

std::nullopt_t reject_value(Stake stake, const Rule& rule, const Element& element,
                            std::string_view message, Findings& findings) {
  if (stake == Stake::place) {
    findings.refuse(rule, element.where(), "{}", message);
  } else {
    findings.add(rule, element.where(), "{}; {} is left out", message, element.name);
  }
  // These two stand for the schemas of all namespaces.
  if (&rule == &xml_rules["xml-value"] || &rule == &xml_rules["xml-content"]) {
    findings.cite(schema_clause(element.ns));
  }
  return std::nullopt;
}

std::optional<std::string_view> read_text(const Element& element, Stake stake, Findings& findings) {
  if (element.first_child == nullptr) return element.text;
  return reject_value(
      stake, xml_rules["xml-content"], element,
      fmt::format("the element {} stands where a value belongs", quote(element.first_child->name)),
      findings);
}

std::optional<std::string_view> read_unitless_text(const Element& element, Stake stake,
                                                   Findings& findings) {
  const auto unit = element.attribute("uom");
  if (!unit) return read_text(element, stake, findings);
  return reject_value(stake, xml_rules["xml-value"], element,
                      fmt::format("{} has a fixed unit, but claims {}", element.name, quote(*unit)),
                      findings);
}

std::string read_token(Match element, Findings& findings) {
  if (!element) return {};
  return collapse(read_text(*element, Stake::optional_data, findings).value_or(""));
}

std::string read_time(Match element, Findings& findings) {
  if (!element) return {};
  const auto text = read_text(*element, Stake::optional_data, findings);
  if (!text) return {};
  if (parse_date_time(trim(*text))) return std::string(trim(*text));
  reject_value(Stake::optional_data, value_rules["date-time"], *element,
               quote(trim(*text)) + " is not a date and time", findings);
  return {};
}

void check_language(const Element& element, Findings& findings) {
  const std::string_view tag = element.attribute("lang", xml_namespace).value_or("");
  if (tag.empty() || is_language_tag(tag)) return;
  findings.add(value_rules["language-tag"], element.where(),
               "{} is not a language tag and is left out", quote(tag));
}

std::string language_of(const Element& element) {
  for (const Element* outer = &element; outer != nullptr; outer = outer->parent) {
    if (outer->attributes.empty()) continue;
    const auto tag = outer->attribute("lang", xml_namespace);
    if (tag) return is_language_tag(*tag) ? std::string(*tag) : std::string();
  }
  return {};
}

LocalText read_prose(const Element& element, Findings& findings) {
  const auto text = trim(read_text(element, Stake::optional_data, findings).value_or(""));
  if (text.empty()) return {};
  return {std::string(text), language_of(element)};
}

std::string describe_bad_number(std::string_view token) {
  if (token.find(',') != std::string_view::npos) {
    return quote(token) + " has a comma, which may be a decimal comma or a separator";
  }
  const std::string pasted = describe_pasted_character(token);
  return quote(token) + (pasted.empty() ? " is not a finite number" : " holds " + pasted);
}

std::optional<std::vector<Number>> read_numbers(const Element& element, Stake stake,
                                                Findings& findings) {
  const auto text = read_unitless_text(element, stake, findings);
  if (!text) return std::nullopt;
  std::vector<Number> numbers;
  numbers.reserve(3);
  if (const auto bad = parse_number_list(*text, numbers)) {
    return reject_value(stake, general_rules["number-finite"], element, describe_bad_number(*bad),
                        findings);
  }
  return numbers;
}

std::optional<Number> read_number(const Element& element, Stake stake, Findings& findings) {
  const auto text = read_text(element, stake, findings);
  if (!text) return std::nullopt;
  if (const auto number = Number::parse(trim(*text))) return number;
  return reject_value(stake, general_rules["number-finite"], element,
                      trim(*text).empty() ? fmt::format("{} is empty", element.name)
                                          : describe_bad_number(trim(*text)),
                      findings);
}

}  // namespace pidflo::xml
