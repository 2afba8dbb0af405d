#include "report/requirements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// A key that puts §4.9 before §4.10: each number comes after its length.
std::string clause_order(const Rule& rule) {
  const std::string text = fmt::format("{} {}", rule.spec, rule.id);
  std::string key;
  for (auto at = text.begin(); at != text.end();) {
    const auto end = is_digit(*at) ? std::find_if_not(at, text.end(), is_digit) : at + 1;
    if (is_digit(*at)) key += static_cast<char>('0' + (end - at));
    key.append(at, end);
    at = end;
  }
  return key;
}

}  // namespace

RequirementResult::Status RequirementResult::status() const {
  if (by_level.at(CaseLevel::must).faults() > 0) return Status::failed;
  if (by_level.at(CaseLevel::should).faults() > 0) return Status::warning;
  if (by_level.at(CaseLevel::interpretation).faults() > 0) return Status::differs;
  const std::size_t passed = meeting.of(Outcome::pass) + breaking.of(Outcome::pass);
  if (passed == 0) return rule->unobservable.empty() ? Status::not_run : Status::unobservable;
  return passed == meeting.total() + breaking.total() ? Status::passed : Status::partly_supported;
}

std::string_view name(RequirementResult::Status status) {
  constexpr auto names = std::to_array<std::string_view>(
      {"failed", "warning", "differs", "passed", "partly supported", "not run", "not testable"});
  return names.at(static_cast<std::size_t>(status));
}

std::vector<RequirementResult> requirement_matrix(const Run& run) {
  std::vector<RequirementResult> rows;
  std::unordered_map<std::string_view, std::size_t> row_of;
  for (const Rule* rule : all_rules()) {
    row_of.emplace(rule->id, rows.size());
    rows.push_back({rule});
  }
  for (const CaseResult& result : run.results) {
    const auto count = [&](const std::vector<std::string>& ids, Tally RequirementResult::* tally) {
      for (const std::string& id : ids) {
        RequirementResult& row = rows[row_of.at(id)];
        (row.*tally).add(result.outcome());
        row.by_level.add(result);
      }
    };
    count(result.test->vector->meets, &RequirementResult::meeting);
    count(result.test->vector->breaks, &RequirementResult::breaking);
  }
  std::ranges::sort(rows, {}, [](const RequirementResult& row) { return clause_order(*row.rule); });
  return rows;
}

}  // namespace pidflo::conformance
