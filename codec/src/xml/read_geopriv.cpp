#include "xml/read_geopriv.hpp"

#include "model/rules/xml.hpp"
#include "text/strings.hpp"
#include "xml/foreign.hpp"
#include "xml/read_place.hpp"
#include "xml/read_relative.hpp"
#include "xml/read_usage_rules.hpp"
#include "xml/regrouping.hpp"
#include "xml/values.hpp"

namespace pidflo::xml {
namespace {

std::vector<std::string> read_provided_by(const Element& element, Findings& findings) {
  if (!trim(element.text).empty()) {
    findings.add(xml_rules["xml-content"], element.where(),
                 "the text {} in provided-by is left out", quote(trim(element.text)));
    findings.advise("name the provider in an element, such as EmergencyCallDataReference");
  }
  std::vector<std::string> providers;
  for (const Element* child = element.first_child; child; child = child->next_sibling) {
    if (child->ns == Ns::geopriv || child->ns == Ns::none) {
      findings.add(xml_rules["xml-element-known"], {child->origin(), element.name},
                   "{} needs a namespace of its own and is left out", quote(child->name));
      findings.advise("bind it to the provider's namespace");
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
  Regrouping regrouping(findings);
  const auto [info, rules, method, provided_by, map, foreign] =
      match(regrouping.gather_location_parts(element), slots, findings);
  if (!info) {
    if (findings.refused()) return;
    findings.refuse(xml_rules["geopriv-location-info"], element.where(),
                    "geopriv has no location-info");
    findings.advise("add location-info, with a shape or a civic address");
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
  // A rule that is repeated or misplaced has drawn a finding.
  if (!findings.list().empty()) apply_strictest_rules(element, location.usage_rules, findings);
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
