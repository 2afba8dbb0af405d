#include "xml/read_geopriv.hpp"

#include "model/rules/xml.hpp"
#include "text/strings.hpp"
#include "xml/foreign.hpp"
#include "xml/read_place.hpp"
#include "xml/read_relative.hpp"
#include "xml/values.hpp"

namespace pidflo::xml {
namespace {

std::optional<bool> read_permission(const Element& element, Findings& findings) {
  const std::string text = read_token(Match(&element), findings);
  if (text == "true" || text == "1") return true;
  if (text == "false" || text == "0") return false;

  const std::string word = lower_case(text);
  const bool allowed = word == "yes" || word == "true";
  if (!allowed && word != "no" && word != "false") {
    return reject_value(Stake::optional_data, xml_rules["xml-boolean"], element,
                        quote(text) + " is not a boolean", findings);
  }
  // "yes" and "no" in the geopriv namespace are RFC 4119's own example, which has its finding.
  if (element.ns != Ns::geopriv || (text != "yes" && text != "no")) {
    findings.add(xml_rules["xml-boolean"], element.where(), "{} is read as {}", quote(text),
                 allowed);
  }
  return allowed;
}

/// The element under its name in the schema, or else under that in the prose of RFC 4119 §2.2.2.
Match either_name(Match in_schema, Match in_prose, Findings& findings) {
  if (in_prose && (in_schema || in_prose->ns == Ns::basic_policy)) {
    findings.add(xml_rules["usage-rules-namespace"], in_prose->where(),
                 "{} is not the name in the schema{}", in_prose->name,
                 in_schema ? " and is left out" : "");
  }
  return in_schema ? in_schema : in_prose;
}

UsageRules read_usage_rules(const Element& element, Findings& findings) {
  static constexpr auto slots = [] {
    const auto rule = [](std::string_view name, int rank) {
      return Slot{Ns::basic_policy, name, rank, Repeat::keep_first,
                  &xml_rules["usage-rules-namespace"]};
    };
    return std::array{rule("retransmission-allowed", 0),
                      rule("retention-expiry", 1),
                      rule("retention-expires", 1),
                      rule("external-ruleset", 2),
                      rule("ruleset-reference", 2),
                      rule("note-well", 3),
                      foreign_slot(4)};
  }();
  const auto [allowed, expiry, expires, ruleset, ruleset_reference, note_well, foreign] =
      match(element, slots, findings);
  UsageRules rules;
  if (allowed) rules.retransmission_allowed = read_permission(*allowed, findings);
  rules.retention_expiry = read_time(either_name(expiry, expires, findings), findings);
  rules.external_ruleset = read_token(either_name(ruleset, ruleset_reference, findings), findings);
  if (note_well) rules.note_well = read_prose(*note_well, findings);
  keep_foreign(foreign, rules.foreign_xml);
  return rules;
}

std::vector<std::string> read_provided_by(const Element& element, Findings& findings) {
  if (!trim(element.text).empty()) {
    findings.add(xml_rules["xml-content"], element.where(),
                 "the text {} in provided-by is left out", quote(trim(element.text)));
  }
  std::vector<std::string> providers;
  for (const Element* child = element.first_child; child; child = child->next_sibling) {
    if (child->ns == Ns::geopriv || child->ns == Ns::none) {
      findings.add(xml_rules["xml-element-known"], child->where(),
                   "{} needs a namespace of its own and is left out", quote(child->name));
    } else {
      providers.push_back(serialize(*child));
    }
  }
  return providers;
}

// The example of RFC 7035 §3 has its map in geopriv.
void attach_stray_map(const Element& element, Location& location, Findings& findings) {
  const bool has_one_place = location.relative.size() == 1 && !location.relative.front().map;
  findings.add(xml_rules["map-placement"], element.where(), "the map stands in geopriv{}",
               has_one_place ? "" : ", fits no single relative location, and is left out");
  if (has_one_place) location.relative.front().map = read_map(element, findings);
}

}  // namespace

void read_geopriv(const Element& element, std::vector<Location>& locations, Findings& findings) {
  static constexpr std::array slots{
      Slot{Ns::geopriv, "location-info", 0, Repeat::allowed},
      Slot{Ns::geopriv, "usage-rules", 1, Repeat::keep_first},
      Slot{Ns::geopriv, "method", 2, Repeat::keep_first},
      Slot{Ns::geopriv, "provided-by", 3, Repeat::keep_first},
      Slot{Ns::relative, "map", 4, Repeat::keep_first},
      foreign_slot(4),
  };
  const auto [info, rules, method, provided_by, map, foreign] = match(element, slots, findings);
  if (!info) {
    findings.refuse(xml_rules["geopriv-location-info"], element.where(),
                    "geopriv has no location-info");
    return;
  }
  const std::size_t first = locations.size();
  Location& location = locations.emplace_back();
  location.origin = element.origin();
  if (rules) {
    location.usage_rules = read_usage_rules(*rules, findings);
  } else {
    findings.add(xml_rules["geopriv-usage-rules"], element.where(), "geopriv has no usage-rules");
  }
  if (method) location.method = read_prose(*method, findings);
  if (provided_by) location.provided_by = read_provided_by(*provided_by, findings);
  keep_foreign(foreign, location.foreign_xml);

  for (Match extra = info; ++extra && locations.size() - first <= max_locations_in_holder;) {
    findings.add(xml_rules["geopriv-location-info"], extra->where(),
                 "a further location-info is read as a location of its own");
    locations.push_back(locations[first]);
    read_location_info(*extra, locations.back(), findings);
  }
  read_location_info(*info, locations[first], findings);
  if (map) attach_stray_map(*map, locations[first], findings);
}

}  // namespace pidflo::xml
