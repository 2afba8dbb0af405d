#include "verdict/objections.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/wording.hpp"
#include "text/strings.hpp"
#include "verdict/stale.hpp"

namespace pidflo::conformance {
namespace {

/// What the list's edition could not have known is only a notice, so an upgrade breaks no gate.
void object(Assessment& assessment, std::string message, bool is_newer_than_list = false) {
  if (is_newer_than_list) {
    message += "; this counts only once the list of known failures is written again";
  }
  (is_newer_than_list ? assessment.notices : assessment.objections).push_back(std::move(message));
}

/// Whether the run was given up only after every case that the list of known failures knows.
bool ended_beyond_list(const Assessment& assessment) {
  const Run& run = assessment.run;
  return !run.abandoned.empty() && !run.results.empty() && assessment.gate.list() &&
         assessment.suite->is_built_in() &&
         assessment.gate.list()->edition < assessment.suite->edition() &&
         run.results.back().test->since > assessment.gate.list()->edition;
}

/// Whether only what is newer than the list of known failures keeps the profile from being earned.
bool is_earned_in_listed_edition(const Assessment& assessment, const ProfileResult& profile) {
  bool has_newer_shortfall = ended_beyond_list(assessment);
  for (const CaseResult& result : assessment.run.results) {
    const Case& test = *result.test;
    if (test.profile != profile.name || !test.is_must() || result.outcome() == Outcome::pass)
      continue;
    if (!assessment.gate.is_newer_than_list(result)) return false;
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

/// Whether a profile on request is selected only by patterns that mean other conversions too. Such
/// a pattern may be older than the profile.
bool is_only_swept_in(const Assessment& assessment, const std::string& profile) {
  const Suite& suite = *assessment.suite;
  const Conversion own = *suite.profiles().at(profile).conversions.begin();
  const auto is_alike = [&](const std::string& other) {
    return suite.profiles().at(other).conversions.contains(own);
  };
  const auto aims_at_it = [&](const std::string& pattern) {
    return fits_pattern(pattern, profile) &&
           std::ranges::all_of(suite.select_profiles({{pattern}}), is_alike);
  };
  return own.is_on_request() && std::ranges::none_of(assessment.selection().profiles, aims_at_it);
}

void object_to_profiles(Assessment& assessment) {
  const Selection& selection = assessment.selection();
  if (!selection.profiles.empty()) {
    for (const ProfileResult& profile : assessment.profiles) {
      // An exact list says all that is expected of a profile.
      const bool is_gated = assessment.gate.is_exact() && profile.verdict != Verdict::not_claimed;
      if (is_gated || profile.earns(selection.tiers)) continue;
      if (profile.verdict == Verdict::not_claimed && is_only_swept_in(assessment, profile.name))
        continue;
      std::vector<std::string> verdicts;
      verdicts.reserve(selection.tiers.size());
      for (const Tier tier : selection.tiers) {
        verdicts.push_back(
            fmt::format("\"{}\" for {}", name(profile.at(tier).verdict), name(tier)));
      }
      if (verdicts.empty()) verdicts.push_back(quote(name(profile.verdict)));
      object(assessment,
             fmt::format("--profile demands {}, and its verdict is {}", profile.name,
                         joined(verdicts, " and ")),
             is_earned_in_listed_edition(assessment, profile));
    }
  } else if (assessment.is_complete && assessment.earned() == 0 && !assessment.gate.list()) {
    assessment.objections.emplace_back("no profile is earned");
  }
}

void object_to_gaps(Assessment& assessment) {
  const Run& run = assessment.run;
  const auto ran = [](const CaseResult& each) { return each.outcome() != Outcome::unsupported; };
  if (!run.abandoned.empty()) {
    object(assessment, "the run was given up: " + run.abandoned, ended_beyond_list(assessment));
  } else if (run.unanswered > 0) {
    object(assessment,
           fmt::format("the records have no answer to {} of the {} selected; is a shard missing, "
                       "or a run unfinished?",
                       run.unanswered, counted(run.unanswered + run.results.size(), "case")));
  } else if (std::ranges::none_of(run.results, ran)) {
    object(assessment, "nothing ran: " + why_nothing_ran(assessment));
  }
}

void object_to_failures(Assessment& assessment) {
  std::size_t failed = 0;
  std::size_t lesser = 0;
  std::size_t unsafe = 0;
  std::size_t unsupported = 0;
  for (const CaseResult& result : assessment.run.results) {
    (result.test->is_must() ? failed
     : result.is_unsafe     ? unsafe
                            : lesser) += assessment.gate.is_blocking(result) ? 1 : 0;
    unsupported += result.test->is_must() && result.outcome() == Outcome::unsupported ? 1 : 0;
  }
  if (failed > 0) {
    const std::string split =
        fmt::format(": {} failed, crashed or timed out, and {} unsupported", failed, unsupported);
    object(assessment, fmt::format("{} did not pass{}", counted(failed + unsupported, "must case"),
                                   unsupported > 0 ? split : ""));
  }
  if (unsafe > 0)
    object(assessment, counted(unsafe, "lesser case") + " crashed or hung, which costs safety");
  if (lesser > 0) object(assessment, "--fail-on counts " + counted(lesser, "further failure"));
}

void object_to_unknown_failures(Assessment& assessment) {
  const Gate& gate = assessment.gate;
  std::vector<const CaseResult*> unlisted;
  std::vector<const CaseResult*> worse;
  std::vector<const CaseResult*> lesser;
  std::size_t newer = 0;
  for (const CaseResult& result : assessment.run.results) {
    const Case& test = *result.test;
    newer += test.is_must() && gate.is_newer_than_list(result) ? 1 : 0;
    if (!gate.is_blocking(result)) continue;
    (gate.is_listed(test) ? worse : test.is_must() ? unlisted : lesser).push_back(&result);
  }
  const auto object_to = [&](const std::vector<const CaseResult*>& results, std::string_view noun,
                             std::string_view verb) {
    if (results.empty()) return;
    const CaseResult& first = *results.front();
    object(assessment,
           fmt::format("{} {}, such as {} ({})", counted(results.size(), noun), verb,
                       first.test->id, printable(gate.unlisted_marks(first).front().subject)));
  };
  object_to(unlisted, "must case", "did not pass, beyond those known");
  object_to(worse, "known failure", "failed in a new way");
  object_to(lesser, "lesser case", "did not pass, beyond those known");
  if (newer > 0) {
    object(assessment,
           fmt::format("{} did not pass by demands newer than edition {}",
                       counted(newer, "must case"), gate.list()->edition),
           true);
  }
}

void object_to_list(Assessment& assessment) {
  auto [messages, corrected] = find_stale_entries(assessment);
  if (const std::size_t failing = messages.size() - corrected; failing > 0)
    object(assessment, "the list of known failures has " + counted(failing, "stale line"));
  if (corrected > 0) {
    object(assessment,
           fmt::format("corrections to the suite made {} stale", counted(corrected, "line")), true);
  }
  assessment.stale = std::move(messages);

  std::vector<std::string_view> given_up;
  for (const ProfileResult& profile : assessment.profiles) {
    if (profile.verdict == Verdict::not_claimed &&
        assessment.gate.list()->profiles.contains(profile.name)) {
      given_up.push_back(profile.name);
    }
  }
  if (!given_up.empty())
    object(assessment, "the product no longer claims " + joined(given_up, ", "));
  if (!assessment.gate.is_exact()) {
    assessment.notices.emplace_back(
        "the list of known failures excuses a case however it fails; rewriting it in a whole run, "
        "with --write-known-failures, makes the gate stricter");
  }
}

}  // namespace

void apply_gate(Assessment& assessment, Gate gate) {
  assessment.gate = std::move(gate);
  assessment.objections.clear();
  assessment.notices.clear();
  assessment.stale.clear();
  object_to_gaps(assessment);
  if (assessment.gate.list()) {
    object_to_unknown_failures(assessment);
    object_to_list(assessment);
  } else {
    object_to_failures(assessment);
  }
  object_to_profiles(assessment);
}

}  // namespace pidflo::conformance
