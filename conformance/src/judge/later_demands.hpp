#pragma once

#include <vector>

#include "meaning/compare.hpp"
#include "suite/case.hpp"

namespace pidflo::conformance {

/// What comparison by meaning passes over, and editions after the first do not.
std::vector<meaning::Difference> later_differences(const Case& test, const Document& expected,
                                                   const Document& actual, std::string_view output);

}  // namespace pidflo::conformance
