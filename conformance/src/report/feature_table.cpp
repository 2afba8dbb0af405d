#include "report/feature_table.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>

namespace pidflo::conformance {
namespace {

struct Evidence {
  Tally all;
  std::size_t ordinary = 0;  ///< Answered `core` cases.
  std::size_t ordinary_faults = 0;
  std::size_t ordinary_faults_of_form = 0;
  bool has_own_cause = false;

  FeatureResult::Status status() const {
    using enum FeatureResult::Status;
    if (all.of(Outcome::unsupported) == all.total()) return not_supported;
    const bool is_mostly_wrong = ordinary > 0
                                     ? 2 * (ordinary_faults - ordinary_faults_of_form) > ordinary
                                     : 2 * all.faults() > all.total();
    if (has_own_cause || is_mostly_wrong) return fails;
    return 2 * ordinary_faults > ordinary ? blocked : works;
  }
};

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
  std::unordered_set<const CaseResult*> beyond_form;
  for (const Cause& cause : assessment.causes) {
    if (!cause.what.starts_with("breaks/"))
      beyond_form.insert(cause.results.begin(), cause.results.end());
  }
  EvidenceTable table;
  for (const CaseResult& result : assessment.run.results) {
    if (!shows_a_feature(result)) continue;
    const Features features = result.test->features();
    auto& row = table[result.test->conversion];
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (!features.has(static_cast<Feature>(i))) continue;
      row[i].all.add(result.outcome());
      if (result.test->vector->tier != Tier::core || result.outcome() == Outcome::unsupported)
        continue;
      ++row[i].ordinary;
      row[i].ordinary_faults += is_fault(result.outcome());
      row[i].ordinary_faults_of_form +=
          is_fault(result.outcome()) && !beyond_form.contains(&result);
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
