#include "report/feature_table.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace pidflo::conformance {
namespace {

struct FeatureTally {
  Tally all;
  std::size_t ordinary = 0;  ///< Answered `core` cases.
  std::size_t ordinary_losses = 0;
  bool has_own_cause = false;

  FeatureResult::Status status() const {
    using enum FeatureResult::Status;
    if (all.of(Outcome::unsupported) == all.total()) return not_supported;
    const bool is_mostly_lost =
        ordinary > 0 ? 2 * ordinary_losses > ordinary : 2 * all.faults() > all.total();
    if (has_own_cause || is_mostly_lost) return fails;
    return all.faults() > all.of(Outcome::pass) ? blocked : works;
  }
};

/// Those of a case's features that a wrong value of this field spoils.
Features spoilt_by(const meaning::Field& field, Features features) {
  using enum Feature;
  if (field.feature == language) return {language, script, several_languages};
  if (field.feature == address) return {address, floors, compound, long_option, several_languages};
  if (field.group == "location" || field.feature == relative) return features;
  if (field.feature) return {*field.feature};
  if (field.if_changed != Harm::wrong_place) return {};
  return {point,
          circle,
          sphere,
          ellipse,
          ellipsoid,
          arc_band,
          polygon,
          prism,
          three_dimensions,
          radians,
          nad83,
          option_123,
          option_144,
          geodetic_reference,
          floors,
          compound,
          field.group == "offset" ? relative : point};
}

/// Those of the case's features that do not come through.
Features features_lost(const CaseResult& result, Features features) {
  const Judgement& judgement = result.judgement;
  if (!is_fault(result.outcome())) return {};
  if (judgement.differences.empty() || judgement.is_unreadable) return features;
  Features lost;
  for (const meaning::Difference& each : judgement.differences) {
    if (each.kind == meaning::Difference::Kind::breach) continue;
    lost = lost | spoilt_by(meaning::field_at(each.path), features);
  }
  return lost;
}

using FeatureTallies = std::map<Conversion, std::array<FeatureTally, feature_names.size()>>;

bool shows_a_feature(const CaseResult& result) {
  return result.test->is_must() && result.test->vector->tier != Tier::safety &&
         result.test->vector->expect != Expect::reject;
}

}  // namespace

std::vector<FeatureResult> feature_table(const Assessment& assessment) {
  FeatureTallies table;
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
  for (const Cause& cause : assessment.causes) {
    for (const CaseResult* result : cause.results) {
      if (!cause.feature || !shows_a_feature(*result)) continue;
      table[result->test->conversion].at(static_cast<std::size_t>(*cause.feature)).has_own_cause =
          true;
    }
  }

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
