#include "xml/read_civic.hpp"

#include <algorithm>

#include "model/civic_table.hpp"
#include "model/rules/values.hpp"
#include "model/rules/xml.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "xml/foreign.hpp"
#include "xml/values.hpp"

namespace pidflo::xml {
namespace {

/// The country, the elements of the table, then extensions (RFC 5139 §4).
constexpr auto civic_slots = [] {
  std::array<Slot, civic_elements.size() + 2> slots{};
  int rank = 0;
  const auto add = [&](std::string_view name) {
    slots[rank] = {Ns::civic, name, rank, Repeat::must_agree, nullptr, &value_rules["civic-once"]};
    ++rank;
  };
  add("country");
  for (const CivicElement& element : civic_elements) add(element.name);
  slots.back() = foreign_slot(rank);
  return slots;
}();

/// A value whose language is left out where it is the address's own.
LocalText read_civic_text(const Element& element, const CivicAddress& address, Findings& findings) {
  LocalText text{collapse(read_text(element, Stake::place, findings).value_or(""))};
  if (element.attributes.empty() || !element.attribute("lang", xml_namespace)) return text;
  if (element.ns == Ns::foreign) check_language(element, findings);
  text.lang = language_of(element);
  const bool neutral =
      element.ns != Ns::foreign && (element.name == "country" || element.name == "PLC");
  if (neutral && !text.lang.empty()) {
    findings.add(xml_rules["civic-no-language"], element.where(), "{} has a language",
                 element.name);
  }
  if (neutral || equal_ignoring_case(text.lang, address.lang)) text.lang.clear();
  return text;
}

std::string read_country(const Element& element, const CivicAddress& address, Stake stake,
                         Findings& findings) {
  std::string given = read_civic_text(element, address, findings).value;
  if (is_country_code(given)) return given;
  std::string capitals = given;
  std::ranges::transform(capitals, capitals.begin(), to_upper);
  if (is_country_code(capitals)) {
    findings.add(value_rules["civic-country"], element.where(), "{} is read as {}", quote(given),
                 capitals);
    return capitals;
  }
  reject_value(stake, value_rules["civic-country"], element,
               quote(given) + " is not a country code", findings);
  return {};
}

}  // namespace

CivicAddress read_civic(const Element& element, Stake stake, Findings& findings) {
  CivicAddress address{.lang = language_of(element), .origin = element.origin()};
  const auto children = stake == Stake::place ? match_all(element, civic_slots, findings)
                                              : match(element, civic_slots, findings);
  if (children.front()) address.country = read_country(*children.front(), address, stake, findings);

  address.fields.reserve(8);
  for (std::size_t i = 0; i < civic_elements.size(); ++i) {
    const Match child = children[i + 1];
    if (!child) continue;
    LocalText text = read_civic_text(*child, address, findings);
    if (child->first_child != nullptr) continue;  // Refused already.
    if (text.value.empty()) {
      findings.add(value_rules["civic-empty"], child->where(), "{} is empty", child->name);
    } else {
      address.set(civic_elements[i].type, std::move(text));
    }
  }

  for (const Element& extension : children.back()) {
    if (is_simple_extension(extension)) {
      address.extensions.push_back({std::string(extension.uri), std::string(extension.name),
                                    read_civic_text(extension, address, findings)});
    } else {
      address.foreign_xml.push_back(serialize(extension));
    }
  }
  return address;
}

}  // namespace pidflo::xml
