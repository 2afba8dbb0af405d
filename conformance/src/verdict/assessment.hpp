#pragma once

#include <optional>
#include <string>
#include <vector>

#include "causes/cause.hpp"
#include "verdict/known_failures.hpp"
#include "verdict/verdict.hpp"

namespace pidflo::conformance {

/// What makes a run fail, beyond its `must` cases.
struct Gate {
  std::optional<KnownFailures> known_failures;
  CaseLevel fail_on = CaseLevel::must;  ///< The lowest level whose faults count.
};

/// A run with its verdicts: all that a report shows. The suite must outlive it.
struct Assessment {
  const Suite* suite = nullptr;
  Run run;
  std::optional<KnownFailures> known_failures;
  CaseLevel fail_on = CaseLevel::must;
  bool is_complete = false;  ///< Whether the run could earn a profile.
  std::vector<ProfileResult> profiles;
  std::vector<Cause> causes;  ///< They point into `run`, so an assessment is moved and not copied.
  std::vector<std::string> stale;       ///< A message for each outdated known failure.
  std::vector<std::string> objections;  ///< Why the run fails. Empty if it succeeds.
  /// What would be objected to, were the list of known failures not of an earlier edition.
  std::vector<std::string> notices;
  std::string program = "pidflo-conform";  ///< As it was invoked.

  const Selection& selection() const { return run.setup.selection; }

  bool is_known(const CaseResult& result) const;

  /// Whether the list of known failures is of an edition that did not yet judge this result so.
  bool is_newer_than_list(const CaseResult& result) const;

  /// Whether this result alone makes the run fail.
  bool is_blocking(const CaseResult& result) const;

  std::size_t count(Verdict verdict) const;

  /// How many profiles are conformant, or have earned the tiers that the run was narrowed to.
  std::size_t earned() const;

  /// A shell command that shows this fault again, and fails.
  std::string rerun_command(const CaseResult& result) const;
};

Assessment assess(const Suite& suite, Run run, FollowUps& follow_ups, Gate gate = {});

}  // namespace pidflo::conformance
