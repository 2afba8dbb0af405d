#include "verdict/stale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// Holds the entries of the list against what ran.
class StaleFinder {
 public:
  explicit StaleFinder(const Assessment& assessment)
      : assessment_(assessment),
        list_(*assessment.gate.list()),
        has_all_cases_(assessment.suite->is_built_in() &&
                       assessment.suite->edition() >= list_.edition) {
    for (const CaseResult& result : assessment.run.results)
      results_.emplace(KnownFailures::key_of(result.test->id), &result);
  }

  StaleEntries find() const {
    StaleEntries stale;
    for (const KnownFailures::Entry& entry : list_.entries) {
      const auto [fault, is_by_correction] = list_.names_cases ? of_case(entry) : of_cause(entry);
      if (fault.empty()) continue;
      stale.by_correction += is_by_correction ? 1 : 0;
      stale.messages.push_back(
          fmt::format("{}:{}: {} {}", list_.file_name, entry.line, printable(entry.id), fault));
    }
    return stale;
  }

 private:
  struct Staleness {
    std::string fault;
    bool is_by_correction = false;
  };

  Staleness of_case(const KnownFailures::Entry& entry) const {
    const auto found = results_.find(entry.excuses.begin()->first);
    if (found == results_.end()) {
      if (!assessment_.suite->has_case(entry.id))
        return {has_all_cases_ ? "is not a case of this suite" : ""};
      return {assessment_.ran_everything() ? "is in a profile that is not claimed" : ""};
    }
    const CaseResult& result = *found->second;
    const bool is_lowered = list_.edition < latest_edition && !result.test->is_must();
    if (result.outcome() == Outcome::pass)
      return {"passes now", is_lowered || result.since > list_.edition};
    return {is_lowered ? "is no longer a must case" : "", true};
  }

  Staleness of_cause(const KnownFailures::Entry& entry) const {
    const auto gone = std::ranges::count_if(
        entry.excuses, [&](const auto& excuse) { return is_gone(excuse.first, excuse.second); });
    if (gone == 0) return {};
    return {
        fmt::format("no longer shows in {} of its {}", gone, counted(entry.excuses.size(), "case")),
        list_.edition != assessment_.suite->edition()};
  }

  bool is_gone(const std::string& key, const std::set<std::string>& digests) const {
    const auto found = results_.find(key);
    if (found == results_.end()) return has_all_cases_ && assessment_.ran_everything();
    // A case that got worse has an objection of its own.
    if (assessment_.gate.is_blocking(*found->second)) return false;
    const std::vector<Mark> marks = found->second->marks();
    return std::ranges::any_of(digests, [&](const std::string& digest) {
      return digest == KnownFailures::any_mark
                 ? marks.empty()
                 : std::ranges::count(marks, digest, &Mark::digest) == 0;
    });
  }

  const Assessment& assessment_;
  const KnownFailures& list_;
  bool has_all_cases_;
  std::unordered_map<std::string, const CaseResult*> results_;  ///< By key.
};

}  // namespace

StaleEntries find_stale_entries(const Assessment& assessment) {
  return StaleFinder(assessment).find();
}

}  // namespace pidflo::conformance
