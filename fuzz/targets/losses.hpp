#pragma once

#include <vector>

#include "pidflo/location.hpp"

namespace pidflo::fuzz {

/// Takes out of both documents what a conversion reported as lost, so that the rest can be
/// compared. Throws `Violation` for a loss that does not say its part, or that no writer may have.
void discount_losses(const std::vector<Finding>& findings, Document& before, Document& after);

}  // namespace pidflo::fuzz
