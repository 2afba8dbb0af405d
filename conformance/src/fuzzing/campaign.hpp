#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "adapter/child_process.hpp"
#include "causes/cause.hpp"
#include "suite/suite.hpp"

namespace pidflo::conformance {

struct CampaignTally {
  std::size_t inputs = 0;
  std::size_t judged = 0;       ///< The rest were open, or unsupported.
  std::size_t discoveries = 0;  ///< Causes that no selected case shows.
  std::size_t of_suite = 0;     ///< Causes that `run` shows, less the known ones.
  std::size_t repeats = 0;      ///< Failures like one of the suite, or one found earlier.
};

struct Fault {
  const Cause& cause;
  bool is_new;  ///< Whether only fuzzing shows it.
  /// One that has just failed in a fresh adapter. None if the fault needs earlier input.
  std::optional<Vector> vector;
};

struct CampaignPlan {
  Selection selection;
  RunPlan run;  ///< Starts the adapters.
  Seconds duration{};
  std::size_t most_inputs = SIZE_MAX;
  std::size_t most_discoveries = SIZE_MAX;
  std::uint64_t seed = 0;
  std::function<bool(const Cause&)> is_known;  ///< Those to pass over.
  std::function<void(const Fault&)> on_fault;
  std::function<void(const CampaignTally&)> on_progress;  ///< About once a second.
};

/// Mutates the inputs of the selected cases, and reports each cause once. At the first failure it
/// runs those cases, since only they can tell a new fault from an old one under another name. That
/// time is not counted. Throws `UsageError` if the adapter claims none of them.
CampaignTally run_campaign(const Suite& suite, Adapter& adapter, const CampaignPlan& plan);

}  // namespace pidflo::conformance
