#pragma once

#include <chrono>
#include <memory>
#include <optional>
#include <span>

#include "run/runner.hpp"

namespace pidflo::conformance {

/// Questions that are asked after a run, mostly to explain its failures. They fail no case. Each
/// is asked once and recorded, so without an adapter the record gives the same answers.
class FollowUps {
 public:
  /// The adapter is asked for no longer than `time`. The plan must outlive this.
  FollowUps(const RunPlan& plan, std::chrono::duration<double> time);

  /// From now on, the adapter gets this many more requests. Starting it counts as several.
  void allow(std::size_t requests) { requests_left_ = requests; }

  /// Nothing if there is no adapter, or the allowance is spent.
  std::optional<Answer> ask(const Case& test);

  /// As `ask`, unless the record has the answer that the case got in the run.
  std::optional<Answer> recall_or_ask(const Case& test);

  /// Asks an adapter that has just started, and has seen only the `earlier` cases.
  std::optional<Answer> ask_afresh(std::span<const Case* const> earlier, const Case& test);

 private:
  std::optional<Answer> answer(const std::string& question, bool is_afresh,
                               std::span<const Case* const> earlier, const Case& test);

  const RunPlan& plan_;
  std::chrono::steady_clock::time_point deadline_;
  std::size_t requests_left_ = 0;
  std::map<std::string, Answer, std::less<>> answers_;
  std::unique_ptr<Adapter> adapter_;
};

}  // namespace pidflo::conformance
