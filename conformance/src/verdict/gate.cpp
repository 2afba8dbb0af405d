#include "verdict/gate.hpp"

#include <algorithm>

namespace pidflo::conformance {
namespace {

bool excuses_any_mark(const KnownFailures::Excuses::value_type& excuse) {
  return excuse.second.contains(std::string(KnownFailures::any_mark));
}

}  // namespace

Gate::Gate(std::optional<KnownFailures> list, CaseLevel fail_on)
    : list_(std::move(list)), fail_on_(fail_on) {
  if (!list_) return;
  excuses_ = list_->excuses();
  is_exact_ = !list_->names_cases && std::ranges::none_of(excuses_, excuses_any_mark);
}

bool Gate::is_listed(const Case& test) const {
  return excuses_.contains(KnownFailures::key_of(test.id));
}

std::vector<Mark> Gate::unlisted_marks(const CaseResult& result) const {
  std::vector<Mark> marks = result.marks();
  if (marks.empty()) return marks;
  const auto listed = excuses_.find(KnownFailures::key_of(result.test->id));
  if (listed == excuses_.end()) return marks;
  if (excuses_any_mark(*listed)) return {};
  std::erase_if(marks, [&](const Mark& mark) { return listed->second.contains(mark.digest); });
  return marks;
}

bool Gate::is_known(const CaseResult& result) const {
  return result.outcome() != Outcome::pass && is_listed(*result.test) &&
         (unlisted_marks(result).empty() || is_newer_than_list(result));
}

bool Gate::is_newer_than_list(const CaseResult& result) const {
  if (!list_) return false;
  const std::vector<Mark> marks = unlisted_marks(result);
  return !marks.empty() && std::ranges::min(marks, {}, &Mark::since).since > list_->edition;
}

bool Gate::is_blocking(const CaseResult& result) const {
  const Case& test = *result.test;
  const bool is_demanded = test.level <= fail_on_ && is_fault(result.outcome());
  if (!list_) return is_demanded || result.is_unsafe;
  // Below `must`, a broken rule stays a warning. Another place, a refusal or a crash does not.
  return std::ranges::any_of(unlisted_marks(result), [&](const Mark& mark) {
    return mark.since <= list_->edition &&
           (test.is_must() || is_demanded || (is_exact_ && !mark.is_breach()));
  });
}

}  // namespace pidflo::conformance
