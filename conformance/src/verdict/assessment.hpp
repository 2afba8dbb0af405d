#pragma once

#include <string>
#include <vector>

#include "causes/cause.hpp"
#include "verdict/gate.hpp"
#include "verdict/verdict.hpp"

namespace pidflo::conformance {

/// A run with its verdicts: all that a report shows. The suite must outlive it.
struct Assessment {
  const Suite* suite = nullptr;
  Run run;
  Gate gate;
  bool is_complete = false;  ///< Whether the run could earn a profile.
  std::vector<ProfileResult> profiles;
  std::vector<Cause> causes;  ///< They point into `run`, so an assessment is moved and not copied.
  std::vector<std::string> stale;       ///< A message for each outdated known failure.
  std::vector<std::string> objections;  ///< Why the run fails. Empty if it succeeds.
  std::vector<std::string> notices;     ///< Remarks that fail nothing.
  std::string build;  ///< What the user calls the tested build. May be empty, like `tester`.
  std::string tester;
  std::string program = "pidflo-conform";  ///< As it was invoked.

  const Selection& selection() const { return run.setup.selection; }

  bool is_sample() const { return !run.setup.sample_folder.empty(); }

  /// Whether no profile and no tier was left out either.
  bool ran_everything() const;

  std::size_t count(Verdict verdict) const;

  /// How many profiles are conformant, or have earned the tiers that the run was narrowed to.
  std::size_t earned() const;

  /// A shell command that shows this fault again, and fails.
  std::string rerun_command(const CaseResult& result) const;
};

Assessment assess(const Suite& suite, Run run, FollowUps& follow_ups, Gate gate = {});

}  // namespace pidflo::conformance
