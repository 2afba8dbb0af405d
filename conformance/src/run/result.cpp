#include "run/result.hpp"

#include <algorithm>

namespace pidflo::conformance {
namespace {

constexpr int any_crash_unsafe_since = 3;

void hold_to_edition(CaseResult& result, int edition) {
  Judgement& judgement = result.judgement;
  std::vector<meaning::Difference>& differences = judgement.differences;
  std::erase_if(judgement.warnings,
                [&](const Rule* rule) { return demanded_since(*rule) > edition; });
  std::erase_if(judgement.marks, [&](const Mark& mark) { return mark.since > edition; });
  const auto is_later = [&](const auto& each) { return edition_of(each) > edition; };
  if (std::erase_if(differences, is_later) > 0 && differences.empty() && !judgement.is_unreadable) {
    judgement = {.warnings = judgement.warnings, .passes_since = judgement.passes_since};
  }

  if (judgement.outcome == Outcome::pass) {
    result.since = judgement.passes_since;
  } else if (!differences.empty() && !judgement.is_unreadable) {
    result.since = edition_of(std::ranges::min(differences, {}, edition_of));
  }
}

}  // namespace

std::vector<Mark> CaseResult::marks() const {
  if (outcome() == Outcome::pass) return {};
  std::vector<Mark> marks = judgement.marks;
  if (marks.empty())
    marks = {mark_of_answer(outcome() == Outcome::fail ? "refused" : name(outcome()))};
  for (Mark& mark : marks) mark.since = std::max({mark.since, since, test->since});
  return marks;
}

CaseResult result_of(const Case& test, Answer answer, Judge& judge, int edition) {
  constexpr std::size_t longest_kept = 16384;
  CaseResult result{&test, judge.judge(test, answer)};
  hold_to_edition(result, edition);
  if (!is_fault(result.outcome())) return result;
  result.is_unsafe = is_breakdown(result.outcome()) && edition >= any_crash_unsafe_since;

  if (answer.text.size() > longest_kept) {
    answer.text = answer.text.substr(0, longest_kept);
    result.judgement.reason += " (only the first 16 KiB of the answer are kept)";
  }
  result.answer = std::move(answer);
  return result;
}

}  // namespace pidflo::conformance
