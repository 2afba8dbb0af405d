#pragma once

#include <optional>
#include <string>
#include <vector>

#include "causes/cause.hpp"
#include "run/known_failures.hpp"
#include "run/verdict.hpp"
#include "suite/selection.hpp"

namespace pidflo::conformance {

/// A run with its verdicts: all that a report shows. The suite must outlive it.
struct Assessment {
  const Suite* suite = nullptr;
  Run run;
  std::optional<KnownFailures> known_failures;
  bool is_complete = false;  ///< Whether the run could earn a profile.
  std::vector<ProfileResult> profiles;
  std::vector<Cause> causes;  ///< They point into `run`, so an assessment is moved and not copied.
  std::vector<std::string> stale;       ///< A message for each outdated known failure.
  std::vector<std::string> objections;  ///< Why the run fails. Empty if it succeeds.
  /// What would be objected to, were the list of known failures not of an earlier edition.
  std::vector<std::string> notices;
  std::vector<Tier> tiers;  ///< Those that the run was narrowed to.

  std::string date;
  std::vector<std::string> program_words;  ///< The command line up to a `--filter`.
  std::vector<std::string> adapter_words;  ///< The rest of it.

  bool is_known(const CaseResult& result) const;

  /// Whether the list of known failures is of an edition that did not yet judge this result so.
  bool is_newer_than_list(const CaseResult& result) const;

  /// Whether this result alone makes the run fail.
  bool is_blocking(const CaseResult& result) const;

  std::size_t count(Verdict verdict) const;

  /// How many profiles are conformant, or have earned the tiers that the run was narrowed to.
  std::size_t earned() const;

  /// The shell command that runs one case again.
  std::string rerun_command(const Case& test) const;
};

Assessment assess(const Suite& suite, const Selection& selection, Run run,
                  std::optional<KnownFailures> known_failures = {});

}  // namespace pidflo::conformance
