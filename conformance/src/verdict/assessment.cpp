#include "verdict/assessment.hpp"

#include <algorithm>

#include "io/wording.hpp"
#include "verdict/objections.hpp"

namespace pidflo::conformance {

bool Assessment::ran_everything() const {
  return is_complete && selection().profiles.empty() && selection().tiers.empty();
}

std::size_t Assessment::count(Verdict verdict) const {
  return std::ranges::count(profiles, verdict, &ProfileResult::verdict);
}

std::size_t Assessment::earned() const {
  return std::ranges::count_if(
      profiles, [&](const ProfileResult& each) { return each.earns(selection().tiers); });
}

std::string Assessment::rerun_command(const CaseResult& result) const {
  if (is_sample()) {
    return shell_line(std::vector<std::string>{program, "judge", "--filter", result.test->id,
                                               run.setup.sample_folder});
  }
  Selection narrowed{.filters = {result.test->id}};
  CaseLevel level = result.test->level;
  for (const Cause& cause : causes) {
    if (!cause.needs_earlier_input() || !std::ranges::binary_search(cause.results, &result))
      continue;
    // The input that spoils this case is known only for the example.
    narrowed.filters.clear();
    for (const Case* each : cause.earlier) narrowed.filters.push_back(each->id);
    narrowed.filters.push_back(cause.example().test->id);
    if (cause.replay == Cause::Replay::fails_only_in_run) narrowed = selection();
    level = cause.level;
  }

  std::vector<std::string> words = {program, "run"};
  for (const std::string& path : run.setup.vector_paths)
    words.insert(words.end(), {"--vectors", path});
  if (suite->edition() != latest_edition) {
    words.insert(words.end(), {"--edition", std::to_string(suite->edition())});
  }
  std::ranges::move(narrowed.words(), std::back_inserter(words));
  if (level != CaseLevel::must) words.insert(words.end(), {"--fail-on", std::string(name(level))});
  std::ranges::copy(run.setup.adapter_words, std::back_inserter(words));
  return shell_line(words);
}

Assessment assess(const Suite& suite, Run run, FollowUps& follow_ups, Gate gate) {
  Assessment assessment{&suite, std::move(run)};
  assessment.is_complete = suite.is_built_in() && !assessment.selection().is_partial() &&
                           assessment.run.abandoned.empty() && assessment.run.unanswered == 0;
  assessment.profiles = judge_profiles(suite, assessment.run, assessment.is_complete, follow_ups);
  assessment.causes = find_causes(suite, assessment.run, follow_ups);
  if (!assessment.is_complete) {
    for (Cause& cause : assessment.causes) cause.earns.clear();
  }
  apply_gate(assessment, std::move(gate));
  return assessment;
}

}  // namespace pidflo::conformance
