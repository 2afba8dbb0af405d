#include "run/assessment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <unordered_map>
#include <unordered_set>

#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::vector<std::string> stale_entries(const Assessment& assessment, const Selection& selection) {
  std::unordered_map<std::string_view, Outcome> outcomes;
  for (const CaseResult& result : assessment.run.results) {
    outcomes.emplace(result.test->id, result.outcome());
  }
  std::unordered_set<std::string_view> existing;
  for (const Case& test : assessment.suite->cases()) existing.insert(test.id);
  const bool ran_everything = assessment.is_complete && selection.profiles.empty();

  std::vector<std::string> messages;
  for (const auto& [id, line] : assessment.known_failures->lines) {
    std::string_view fault;
    if (const auto found = outcomes.find(id); found != outcomes.end()) {
      if (found->second == Outcome::pass) fault = "passes now";
    } else if (!existing.contains(id)) {
      if (assessment.suite->is_built_in()) fault = "is not a case of this suite";
    } else if (ran_everything) {
      fault = "is in a profile that is not claimed";
    }
    if (fault.empty()) continue;
    messages.push_back(fmt::format("{}:{}: {} {}", assessment.known_failures->file_name, line,
                                   printable(id), fault));
  }
  return messages;
}

std::string why_nothing_ran(const Assessment& assessment, const Selection& selection) {
  if (!assessment.run.results.empty()) return "the adapter supports none of the cases";
  if (select_cases(*assessment.suite, selection).empty()) return "no case is selected";
  return "the adapter declares no conversion that a selected case needs";
}

void object_to_profiles(Assessment& assessment, const Selection& selection) {
  if (!selection.profiles.empty()) {
    for (const ProfileResult& profile : assessment.profiles) {
      if (profile.verdict == Verdict::conformant) continue;
      assessment.objections.push_back(fmt::format("--profile demands {}, and its verdict is \"{}\"",
                                                  profile.name, name(profile.verdict)));
    }
  } else if (assessment.is_complete && assessment.count(Verdict::conformant) == 0 &&
             !assessment.known_failures) {
    assessment.objections.emplace_back("no profile is earned");
  }
}

void gather_objections(Assessment& assessment, const Selection& selection) {
  const Run& run = assessment.run;
  std::vector<std::string>& objections = assessment.objections;
  if (!run.abandoned.empty()) objections.push_back("the run was given up: " + run.abandoned);

  const auto blocking = std::ranges::count_if(
      run.results, [&](const CaseResult& result) { return assessment.is_blocking(result); });
  if (blocking > 0) {
    objections.push_back(fmt::format("{} did not pass{}", counted(blocking, "must case"),
                                     assessment.known_failures ? ", beyond those known" : ""));
  }
  if (!assessment.stale.empty()) {
    objections.push_back(fmt::format("the list of known failures has {}",
                                     counted(assessment.stale.size(), "stale line")));
  }
  const auto ran = [](const CaseResult& result) {
    return result.outcome() != Outcome::unsupported;
  };
  if (run.abandoned.empty() && std::ranges::none_of(run.results, ran)) {
    objections.push_back("nothing ran: " + why_nothing_ran(assessment, selection));
  }
  object_to_profiles(assessment, selection);
}

}  // namespace

bool Assessment::is_known(const CaseResult& result) const {
  return known_failures && result.outcome() != Outcome::pass &&
         known_failures->lines.contains(result.test->id);
}

bool Assessment::is_blocking(const CaseResult& result) const {
  if (!result.test->is_must() || is_known(result)) return false;
  // A list of known failures is exact, so that losing support for a case is a regression too.
  return known_failures ? result.outcome() != Outcome::pass : is_fault(result.outcome());
}

std::vector<const CaseResult*> Assessment::failures() const {
  std::vector<const CaseResult*> found;
  for (const CaseResult& result : run.results) {
    if (is_fault(result.outcome()) || is_blocking(result)) found.push_back(&result);
  }
  std::ranges::sort(found, {}, [&](const CaseResult* result) {
    return std::tuple(is_known(*result), result->test->vector->level, result);
  });
  return found;
}

std::size_t Assessment::count(Verdict verdict) const {
  return std::ranges::count(profiles, verdict, &ProfileResult::verdict);
}

std::string Assessment::rerun_command(const Case& test) const {
  std::vector<std::string> words = program_words;
  words.insert(words.end(), {"--filter", test.id});
  words.insert(words.end(), adapter_words.begin(), adapter_words.end());
  return shell_line(words);
}

Assessment assess(const Suite& suite, const Selection& selection, Run run,
                  std::optional<KnownFailures> known_failures) {
  Assessment assessment{&suite, std::move(run), std::move(known_failures)};
  assessment.is_complete =
      suite.is_built_in() && !selection.is_partial() && assessment.run.abandoned.empty();
  assessment.profiles = judge_profiles(suite, select_profiles(suite, selection), assessment.run,
                                       assessment.is_complete);
  if (assessment.known_failures) assessment.stale = stale_entries(assessment, selection);
  gather_objections(assessment, selection);
  return assessment;
}

}  // namespace pidflo::conformance
