#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "adapter/adapter.hpp"
#include "judge/judge.hpp"
#include "suite/suite.hpp"

namespace pidflo::conformance {

struct CaseResult {
  const Case* test = nullptr;
  Judgement judgement;
  Answer answer;  ///< Kept only for a fault, and shortened if long.

  Outcome outcome() const { return judgement.outcome; }
};

struct Run {
  Identity identity;
  std::vector<CaseResult> results;  ///< In the order of the cases.
  std::string abandoned;            ///< Why the run ended early, if it did.
};

struct RunPlan {
  std::function<std::unique_ptr<Adapter>()> start_adapter;  ///< Called once for each job.
  std::size_t jobs = 1;
  /// Called after each case, by one thread at a time.
  std::function<void(std::size_t done, std::size_t total, std::size_t faults)> on_progress;
};

/// Runs those of the cases whose profile the adapter claims. Throws what `Claims` throws, and what
/// `start_adapter` throws the first time.
Run run_cases(const Suite& suite, std::span<const Case* const> cases, const RunPlan& plan);

}  // namespace pidflo::conformance
