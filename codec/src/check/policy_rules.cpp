#include "check/policy_rules.hpp"

namespace pidflo::check {
namespace {

/// Other formats count bytes, and hold one location.
std::uint32_t line_of(Origin origin) {
  return origin.unit == Origin::Unit::line ? origin.position : 0;
}

}  // namespace

Faulted::Faulted(const Document& document, const Findings& findings) {
  for (const Location& location : document.locations)
    starts_.insert(line_of(location.holder.origin));
  for (const Finding& finding : findings.list()) {
    if (finding.rule->level != Level::error || !finding.rule->policy.empty()) continue;
    // Such as "A3", "TLV 3 A3" or "/locations/0/civic/0/A3".
    const std::string name = finding.element.substr(finding.element.find_last_of(" /") + 1);
    const auto next = starts_.upper_bound(line_of(finding.origin));
    places_.emplace(next == starts_.begin() ? 0 : *std::prev(next), name);
  }
}

bool Faulted::has(const Location& location, std::string_view element) const {
  const std::string name(element);
  return places_.contains({line_of(location.holder.origin), name}) || places_.contains({0, name});
}

}  // namespace pidflo::check
