#pragma once

#include <vector>

#include "meaning/compare.hpp"

namespace pidflo::conformance {

/// If one common mistake in locating `document` leads to the place that was `found`, that becomes
/// the only difference. It changes no verdict.
void explain_by_locating_slip(const Document& document, const Place& found,
                              std::vector<meaning::Difference>& differences);

}  // namespace pidflo::conformance
