#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "adapter/adapter.hpp"
#include "adapter/child_process.hpp"
#include "causes/cause.hpp"
#include "judge/judge.hpp"
#include "suite/suite.hpp"

namespace pidflo::conformance {

struct CampaignTally {
  std::size_t inputs = 0;
  std::size_t judged = 0;  ///< The rest were open, or unsupported.
  std::size_t discoveries = 0;
  std::size_t known = 0;  ///< Failures with a cause that was known, or found earlier.
};

struct CampaignPlan {
  Seconds duration{};
  std::size_t most_inputs = SIZE_MAX;
  std::size_t most_discoveries = SIZE_MAX;
  std::uint64_t seed = 0;
  RunPlan follow_ups;  ///< Starts the adapters that are asked for the cause of a failure.
  std::set<std::string> known_causes;  ///< The ids of those to pass over.
  /// The example is the smallest input that was found to show the cause. It lasts only for the
  /// call.
  std::function<void(const Cause&)> on_discovery;
  std::function<void(const CampaignTally&)> on_progress;  ///< About once a second.
};

/// Mutates the inputs of `seeds`, in each conversion that the adapter declares, and reports each
/// cause once. Throws `UsageError` if it declares none of theirs.
CampaignTally run_campaign(const Suite& suite, std::span<const Case* const> seeds, Adapter& adapter,
                           const CampaignPlan& plan);

}  // namespace pidflo::conformance
