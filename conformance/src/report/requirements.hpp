#pragma once

#include <string_view>
#include <vector>

#include "pidflo/finding.hpp"
#include "run/verdict.hpp"

namespace pidflo::conformance {

/// One row of the requirement matrix: a rule, and the cases whose vectors cite it.
struct RequirementResult {
  enum class Status { failed, warning, differs, passed, partly_supported, not_run, unobservable };

  const Rule* rule = nullptr;
  Tally meeting;
  Tally breaking;
  LevelTallies by_level;

  Status status() const;
};

std::string_view name(RequirementResult::Status status);

/// A row for each rule, in the order of specifications and sections.
std::vector<RequirementResult> requirement_matrix(const Run& run);

}  // namespace pidflo::conformance
