#pragma once

#include <string_view>
#include <vector>

#include "verdict/assessment.hpp"

namespace pidflo::conformance {

/// One row of the requirement matrix: a rule, and the cases that exercise it.
struct RequirementResult {
  enum class Status {
    failed,   ///< A cause breaks it.
    warning,  ///< A cause that only `should` cases show breaks it.
    blocked,  ///< Some of its cases failed, for other reasons.
    passed,
    partly_supported,
    not_run,
    unobservable,
  };

  const Rule* rule = nullptr;
  Tally cases;
  std::vector<const Cause*> causes;  ///< Those that break it.

  Status status() const;
};

std::string_view name(RequirementResult::Status status);

/// A row for each rule, in the order of specifications and sections.
std::vector<RequirementResult> requirement_matrix(const Assessment& assessment);

}  // namespace pidflo::conformance
