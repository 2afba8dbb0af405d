#include "verdict/assessment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// Returns how many of the stale lines fail the run. The others are stale by our corrections.
std::size_t find_stale_lines(Assessment& assessment) {
  const Selection& selection = assessment.selection();
  const KnownFailures& known = *assessment.known_failures;
  std::unordered_map<std::string_view, const CaseResult*> results;
  for (const CaseResult& result : assessment.run.results) results.emplace(result.test->id, &result);
  const bool ran_everything =
      assessment.is_complete && selection.profiles.empty() && selection.tiers.empty();
  const bool has_all_cases =
      assessment.suite->is_built_in() && assessment.suite->edition() >= known.edition;

  std::size_t failing = 0;
  for (const auto& [id, line] : known.lines) {
    std::string_view fault;
    bool is_by_correction = false;
    if (const auto found = results.find(id); found != results.end()) {
      const CaseResult& result = *found->second;
      const bool is_lowered = known.edition < latest_edition && !result.test->is_must();
      is_by_correction = is_lowered || result.since > known.edition;
      if (is_lowered) fault = "is no longer a must case";
      if (result.outcome() == Outcome::pass) fault = "passes now";
    } else if (!assessment.suite->has_case(id)) {
      if (has_all_cases) fault = "is not a case of this suite";
    } else if (ran_everything) {
      fault = "is in a profile that is not claimed";
    }
    if (fault.empty()) continue;
    failing += is_by_correction ? 0 : 1;
    assessment.stale.push_back(
        fmt::format("{}:{}: {} {}", known.file_name, line, printable(id), fault));
  }
  return failing;
}

/// Whether the run was given up only after every case that the list of known failures knows.
bool ended_beyond_list(const Assessment& assessment) {
  const Run& run = assessment.run;
  return !run.abandoned.empty() && !run.results.empty() && assessment.known_failures &&
         assessment.suite->is_built_in() &&
         assessment.known_failures->edition < assessment.suite->edition() &&
         run.results.back().test->since > assessment.known_failures->edition;
}

/// Whether only what is newer than the list of known failures keeps the profile from being earned.
bool is_earned_in_listed_edition(const Assessment& assessment, const ProfileResult& profile) {
  bool has_newer_shortfall = ended_beyond_list(assessment);
  for (const CaseResult& result : assessment.run.results) {
    const Case& test = *result.test;
    if (test.profile != profile.name || !test.is_must() || result.outcome() == Outcome::pass)
      continue;
    if (!assessment.is_newer_than_list(result)) return false;
    has_newer_shortfall = true;
  }
  return has_newer_shortfall && profile.verdict != Verdict::not_claimed;
}

std::string why_nothing_ran(const Assessment& assessment) {
  const Selection& selection = assessment.selection();
  if (!assessment.run.results.empty()) return "the adapter supports none of the cases";
  if (assessment.suite->select(selection).empty()) return "no case is selected";
  return "the adapter declares no conversion that a selected case needs";
}

void object_to_profiles(Assessment& assessment) {
  const Selection& selection = assessment.selection();
  if (!selection.profiles.empty()) {
    for (const ProfileResult& profile : assessment.profiles) {
      if (profile.earns(selection.tiers)) continue;
      std::vector<std::string> verdicts;
      verdicts.reserve(selection.tiers.size());
      for (const Tier tier : selection.tiers) {
        verdicts.push_back(
            fmt::format("\"{}\" for {}", name(profile.at(tier).verdict), name(tier)));
      }
      if (verdicts.empty()) verdicts.push_back(quote(name(profile.verdict)));
      (is_earned_in_listed_edition(assessment, profile) ? assessment.notices
                                                        : assessment.objections)
          .push_back(fmt::format("--profile demands {}, and its verdict is {}", profile.name,
                                 joined(verdicts, " and ")));
    }
  } else if (assessment.is_complete && assessment.earned() == 0 && !assessment.known_failures) {
    assessment.objections.emplace_back("no profile is earned");
  }
}

void object_to_list(Assessment& assessment) {
  const std::size_t failing = find_stale_lines(assessment);
  if (failing > 0) {
    assessment.objections.push_back(
        fmt::format("the list of known failures has {}", counted(failing, "stale line")));
  }
  if (const std::size_t corrected = assessment.stale.size() - failing; corrected > 0) {
    assessment.notices.push_back(
        fmt::format("corrections to the suite made {} stale", counted(corrected, "line")));
  }
  const auto newer = std::ranges::count_if(assessment.run.results, [&](const CaseResult& result) {
    return result.test->is_must() && result.outcome() != Outcome::pass &&
           !assessment.is_known(result) && assessment.is_newer_than_list(result);
  });
  if (newer > 0) {
    assessment.notices.push_back(fmt::format("{} did not pass by demands newer than edition {}",
                                             counted(newer, "must case"),
                                             assessment.known_failures->edition));
  }
}

void gather_objections(Assessment& assessment) {
  const Run& run = assessment.run;
  std::vector<std::string>& objections = assessment.objections;
  if (!run.abandoned.empty()) {
    (ended_beyond_list(assessment) ? assessment.notices : objections)
        .push_back("the run was given up: " + run.abandoned);
  } else if (run.unanswered > 0) {
    objections.push_back(
        fmt::format("the records have no answer to {} of the {} selected; is a shard missing, or a "
                    "run unfinished?",
                    run.unanswered, counted(run.unanswered + run.results.size(), "case")));
  }
  std::size_t blocking = 0;
  std::size_t lesser = 0;
  std::size_t unsupported = 0;
  for (const CaseResult& result : run.results) {
    (result.test->is_must() ? blocking : lesser) += assessment.is_blocking(result) ? 1 : 0;
    unsupported += result.test->is_must() && result.outcome() == Outcome::unsupported ? 1 : 0;
  }
  if (blocking > 0 && (assessment.known_failures || unsupported == 0)) {
    objections.push_back(fmt::format("{} did not pass{}", counted(blocking, "must case"),
                                     assessment.known_failures ? ", beyond those known" : ""));
  } else if (blocking > 0) {
    objections.push_back(
        fmt::format("{} did not pass: {} failed, crashed or timed out, and {} unsupported",
                    counted(blocking + unsupported, "must case"), blocking, unsupported));
  }
  if (lesser > 0)
    objections.push_back(fmt::format("--fail-on counts {}", counted(lesser, "further failure")));
  if (assessment.known_failures) object_to_list(assessment);
  const auto ran = [](const CaseResult& result) {
    return result.outcome() != Outcome::unsupported;
  };
  if (run.unanswered == 0 && run.abandoned.empty() && std::ranges::none_of(run.results, ran)) {
    objections.push_back("nothing ran: " + why_nothing_ran(assessment));
  }
  object_to_profiles(assessment);
}

}  // namespace

bool Assessment::is_known(const CaseResult& result) const {
  return known_failures && result.outcome() != Outcome::pass &&
         known_failures->lines.contains(result.test->id);
}

bool Assessment::is_newer_than_list(const CaseResult& result) const {
  return known_failures && std::max(result.test->since, result.since) > known_failures->edition;
}

bool Assessment::is_blocking(const CaseResult& result) const {
  if (!result.test->is_must()) return result.test->level <= fail_on && is_fault(result.outcome());
  if (is_known(result) || is_newer_than_list(result)) return false;
  // A list of known failures is exact, so that losing support for a case is a regression too.
  return known_failures ? result.outcome() != Outcome::pass : is_fault(result.outcome());
}

std::size_t Assessment::count(Verdict verdict) const {
  return std::ranges::count(profiles, verdict, &ProfileResult::verdict);
}

std::size_t Assessment::earned() const {
  return std::ranges::count_if(
      profiles, [&](const ProfileResult& each) { return each.earns(selection().tiers); });
}

std::string Assessment::rerun_command(const CaseResult& result) const {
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
  Assessment assessment{&suite, std::move(run), std::move(gate.known_failures), gate.fail_on};
  assessment.is_complete = suite.is_built_in() && !assessment.selection().is_partial() &&
                           assessment.run.abandoned.empty() && assessment.run.unanswered == 0;
  assessment.profiles = judge_profiles(suite, assessment.run, assessment.is_complete);
  assessment.causes = find_causes(suite, assessment.run, follow_ups);
  if (!assessment.is_complete) {
    for (Cause& cause : assessment.causes) cause.earns.clear();
  }
  gather_objections(assessment);
  return assessment;
}

}  // namespace pidflo::conformance
