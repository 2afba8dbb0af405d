#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "run/record.hpp"
#include "run/result.hpp"
#include "suite/suite.hpp"

namespace pidflo::conformance {

struct Run {
  RunSetup setup;
  std::vector<CaseResult> results;  ///< In the order of the cases.
  std::string abandoned;            ///< Why the run ended early, if it did.
  std::size_t unanswered = 0;       ///< Cases that were due, and have no result.
};

struct Progress {
  std::size_t done = 0;
  std::size_t total = 0;
  std::size_t faults = 0;
};

/// Where the answers come from: a record, an adapter, or the adapter for what the record lacks.
struct RunPlan {
  std::function<std::unique_ptr<Adapter>()> start_adapter;  ///< Called once for each job.
  std::size_t jobs = 1;
  const Record* record = nullptr;
  RecordWriter* writer = nullptr;
  /// Called after each case, by one thread at a time.
  std::function<void(const Progress&)> on_progress;
};

/// Runs the selected cases whose profile the product claims. It completes the setup with the
/// product's identity and the suite's. Throws what `Claims` throws, and what `start_adapter` throws
/// the first time.
Run run_cases(const Suite& suite, RunSetup setup, const RunPlan& plan);

}  // namespace pidflo::conformance
