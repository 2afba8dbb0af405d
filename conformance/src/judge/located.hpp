#pragma once

#include <vector>

#include "judge/output_rules.hpp"
#include "meaning/compare.hpp"
#include "suite/case.hpp"

namespace pidflo::conformance {

/// What is wrong with an answer for the target `place`. `answer` has a document.
std::vector<meaning::Difference> differences_in_place(const Case& test,
                                                      const CheckedOutput& answer);

}  // namespace pidflo::conformance
