#include "report/feature_table.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace pidflo::conformance {
namespace {

struct Evidence {
  Tally all;
  std::size_t ordinary = 0;  ///< Answered `core` cases.
  std::size_t ordinary_losses = 0;
  bool has_own_cause = false;

  FeatureResult::Status status() const {
    using enum FeatureResult::Status;
    if (all.of(Outcome::unsupported) == all.total()) return not_supported;
    const bool is_mostly_lost =
        ordinary > 0 ? 2 * ordinary_losses > ordinary : 2 * all.faults() > all.total();
    return has_own_cause || is_mostly_lost ? fails : works;
  }
};

/// The features that a difference at this path spoils. A whole part that is missing spoils all.
std::optional<Features> features_at(std::string_view path) {
  using enum Feature;
  static const Features geometry = {
      point,  circle,           sphere,  ellipse, ellipsoid,  arc_band,   polygon,
      prism,  three_dimensions, radians, nad83,   option_123, option_144, geodetic_reference,
      floors, compound};
  static const std::vector<std::pair<std::string_view, Features>> parts = {
      {"/map", {map}},
      {"/dynamic", {dynamic}},
      {"/confidence", {confidence}},
      {"/timestamp", {timestamp}},
      {"/method", {method}},
      {"/usageRules", {usage_rules}},
      {"/what", {what}},
      {"/elin", {elin}},
      {"/centerpoint", {centerpoint}},
      {"/validFor", {valid_for}},
      {"/extensions", {extensions}},
      {"/lang", {language, script, several_languages}},
      {"/civicFirst", {compound}},
      {"/civic/", {address, floors, compound, long_option, several_languages}},
      {"/offset", geometry | Features{relative}},
      {"/shapes", geometry},
      {"/lci", geometry},
      {"/datum", {nad83}},
      {"/entity", {}},
      {"/holder", {}},
      {"/id", {}},
      {"/deviceId", {}}};
  for (const auto& [key, features] : parts) {
    if (path.find(key) != std::string_view::npos) return features;
  }
  return std::nullopt;
}

/// Those of the case's features that do not come through.
Features features_lost(const CaseResult& result, Features features) {
  const Judgement& judgement = result.judgement;
  if (!is_fault(result.outcome())) return {};
  if (judgement.differences.empty() || judgement.is_unreadable) return features;
  Features lost;
  for (const meaning::Difference& each : judgement.differences) {
    if (each.kind == meaning::Difference::Kind::breach) continue;
    lost = lost | features_at(each.path).value_or(features);
  }
  return lost;
}

using EvidenceTable = std::map<Conversion, std::array<Evidence, feature_names.size()>>;

bool shows_a_feature(const CaseResult& result) {
  return result.test->is_must() && result.test->vector->tier != Tier::safety &&
         result.test->vector->expect != Expect::reject;
}

/// A cause is about a feature if nine in ten of its cases have it. Of several such features the
/// rarest is meant, since the others only come with it.
void blame_feature(const Cause& cause, EvidenceTable& table) {
  std::map<Conversion, std::pair<std::size_t, std::array<std::size_t, feature_names.size()>>>
      counts;
  for (const CaseResult* result : cause.results) {
    if (!shows_a_feature(*result)) continue;
    auto& [total, by_feature] = counts[result->test->conversion];
    const Features features = result->test->features();
    ++total;
    for (std::size_t i = 0; i < by_feature.size(); ++i)
      by_feature[i] += features.has(static_cast<Feature>(i));
  }
  for (const auto& [conversion, count] : counts) {
    Evidence* rarest = nullptr;
    for (std::size_t i = 0; i < feature_names.size(); ++i) {
      Evidence& evidence = table[conversion][i];
      if (10 * count.second[i] < 9 * count.first) continue;
      if (rarest == nullptr || evidence.all.total() < rarest->all.total()) rarest = &evidence;
    }
    if (rarest != nullptr) rarest->has_own_cause = true;
  }
}

}  // namespace

std::vector<FeatureResult> feature_table(const Assessment& assessment) {
  EvidenceTable table;
  for (const CaseResult& result : assessment.run.results) {
    if (!shows_a_feature(result)) continue;
    const Features features = result.test->features();
    const Features lost = features_lost(result, features);
    auto& row = table[result.test->conversion];
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (!features.has(static_cast<Feature>(i))) continue;
      row[i].all.add(result.outcome());
      if (result.test->vector->tier != Tier::core || result.outcome() == Outcome::unsupported)
        continue;
      ++row[i].ordinary;
      row[i].ordinary_losses += lost.has(static_cast<Feature>(i));
    }
  }
  for (const Cause& cause : assessment.causes) blame_feature(cause, table);

  std::vector<FeatureResult> results;
  for (const auto& [conversion, row] : table) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (row[i].all.total() > 0)
        results.push_back({conversion, static_cast<Feature>(i), row[i].status(), row[i].all});
    }
  }
  return results;
}

}  // namespace pidflo::conformance
