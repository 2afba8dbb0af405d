#pragma once

#include <vector>

#include "adapter/adapter.hpp"
#include "judge/output_rules.hpp"
#include "meaning/compare.hpp"

namespace pidflo::conformance {

/// What is wrong with an output as it was written, although reading it and comparing its meaning
/// smooth that away. Each difference has its demand. `checked` has a document.
std::vector<meaning::Difference> differences_as_written(const Case& test, const Document& expected,
                                                        const CheckedOutput& checked,
                                                        const Answer& answer);

}  // namespace pidflo::conformance
