#include "report/requirements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "formats.hpp"
#include "model/rules/implementation.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// Calls `visit` with each rule for implementations that a case exercises. No vector cites those.
template <class Visit>
void each_implementation_rule(const Case& test, const Visit& visit) {
  const auto& rules = implementation_rules;
  const Features features = test.features();
  const auto visit_if = [&](bool applies, const Rule& rule) {
    if (applies) visit(rule);
  };
  visit(rules["always-answers"]);
  if (test.vector->tier == Tier::safety) return visit(rules["safe-on-invalid-input"]);

  using enum Feature;
  const bool has_shape =
      !(features & Features{point, circle, sphere, ellipse, ellipsoid, arc_band, polygon, prism})
           .empty();
  const bool is_on_earth =
      has_shape && (!features.has(relative) || features.has(geodetic_reference));
  const bool is_payload =
      is_binary(test.format()) && descriptor_of(test.format()).carries.every_shape;
  for (const Rule* rule :
       {&rules["accepts-pidf"], &rules["accepts-markup"], &rules["accepts-escapes"],
        &rules["accepts-prefixes"], &rules["accepts-white-space"]}) {
    visit_if(test.conversion.from == Format::xml, *rule);
  }
  visit_if(test.conversion.from == Format::xml && has_shape, rules["accepts-number-forms"]);
  visit_if(is_on_earth, rules["keeps-axis-order"]);
  visit_if(test.vector->scope == Scope::topic, rules["tolerates-extras"]);
  visit_if(!test.vector->locale.empty(), rules["ignores-locale"]);
  if (const std::optional<Change>& change = test.vector->change; test.conversion.from.is_sip) {
    visit(rules["follows-geolocation"]);
    for (const Rule* rule : {&rules["accepts-header-forms"], &rules["accepts-multipart"]})
      visit_if(change && change->rule == rule, *rule);
    visit_if(test.conversion == routing && features.has(by_reference), rules["fetches-location"]);
  }
  if (test.conversion == relaying) {
    for (const Rule* rule :
         {&rules["relays-location"], &rules["adds-location-last"], &rules["keeps-routing-ban"]}) {
      visit(*rule);
    }
    visit_if(test.level == CaseLevel::should, rules["leaves-values-alone"]);
  }
  if (test.conversion.to.is_place) {
    visit_if(is_on_earth, rules["fair-stand-in"]);
    visit_if(features.has(geodetic_reference), rules["locates-target"]);
    visit_if(features.has(geodetic_reference) && !test.is_must(), rules["carries-uncertainty"]);
    return visit_if(features.has(address), rules["keeps-address"]);
  }
  visit_if(has_shape && !test.is_must(), rules["keeps-digits"]);
  visit_if(test.format() == Format::tlv_polk && features.has(sphere), rules["keeps-polk-altitude"]);
  visit_if(is_on_earth && test.format() == Format::xml, rules["keeps-shape"]);
  visit_if(is_on_earth && is_payload, rules["keeps-coordinates"]);
  visit_if(features.has(address) && is_payload, rules["keeps-civic-payload"]);
  visit_if(test.format() == Format::tlv_polk, rules["keeps-polk-payload"]);
  visit_if(features.has(address), rules["keeps-address"]);
  visit_if(features.has(language), rules["keeps-language"]);
  visit_if(features.has(extensions), rules["keeps-extension"]);
  visit_if(features.has(relative), rules["keeps-relative"]);
  visit_if(features.has(map), rules["keeps-map"]);
  visit_if(features.has(dynamic), rules["keeps-dynamic"]);
  visit_if(features.has(confidence), rules["keeps-confidence"]);
  visit_if(features.has(usage_rules), rules["keeps-usage-rules"]);
  visit_if(!(features & Features{timestamp, method, several_locations}).empty(),
           rules["keeps-envelope"]);
}

/// Sorts §4.10 after §4.9.
std::string sort_key(const Rule& rule) {
  std::string key;
  for (std::string_view rest = rule.spec; !rest.empty();) {
    const std::size_t digits = std::min(rest.find_first_not_of("0123456789"), rest.size());
    key += digits > 0 ? fmt::format("{:0>5}", rest.substr(0, digits)) : std::string(1, rest[0]);
    rest.remove_prefix(std::max<std::size_t>(digits, 1));
  }
  return key.append(" ").append(rule.id);
}

}  // namespace

RequirementResult::Status RequirementResult::status() const {
  if (std::ranges::count(causes, CaseLevel::must, &Cause::level) > 0) return Status::failed;
  if (!causes.empty()) return Status::warning;
  if (cases.faults() > 0) return Status::blocked;
  if (cases.of(Outcome::pass) > 0) {
    return cases.of(Outcome::unsupported) == 0 ? Status::passed : Status::partly_supported;
  }
  const bool has_cases =
      rule->unobservable.empty() || rule->unobservable == binds_an_implementation;
  return has_cases ? Status::not_run : Status::unobservable;
}

std::string_view name(RequirementResult::Status status) {
  constexpr auto names = std::to_array<std::string_view>(
      {"failed", "warning", "blocked", "passed", "partly supported", "not run", "not testable"});
  return names.at(static_cast<std::size_t>(status));
}

std::vector<RequirementResult> requirement_matrix(const Assessment& assessment) {
  std::vector<RequirementResult> rows;
  for (const Rule* rule : all_rules()) rows.push_back({rule});
  std::ranges::sort(rows, {}, [](const RequirementResult& row) { return sort_key(*row.rule); });
  std::unordered_map<std::string_view, RequirementResult*> row_of;
  for (RequirementResult& row : rows) row_of.emplace(row.rule->id, &row);

  for (const CaseResult& result : assessment.run.results) {
    const Case& test = *result.test;
    if (test.level == CaseLevel::interpretation) continue;
    for (const auto* ids : {&test.vector->meets, &test.vector->breaks}) {
      for (const std::string& id : *ids) row_of.at(id)->cases.add(result.outcome());
    }
    each_implementation_rule(test, [&](const Rule& rule) {
      // That rule is kept by any answer, also a wrong one.
      const bool is_answer = rule.id == "always-answers" && result.outcome() == Outcome::fail;
      row_of.at(rule.id)->cases.add(is_answer ? Outcome::pass : result.outcome());
    });
  }
  for (const Cause& cause : assessment.causes) {
    if (cause.level != CaseLevel::interpretation)
      row_of.at(cause.rule->id)->causes.push_back(&cause);
  }
  std::erase_if(rows, [](const RequirementResult& row) { return !row.rule->policy.empty(); });
  return rows;
}

}  // namespace pidflo::conformance
