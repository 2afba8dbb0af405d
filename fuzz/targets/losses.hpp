#pragma once

#include <vector>

#include "pidflo/location.hpp"

namespace pidflo::fuzz {

/// Takes out of both documents what a conversion reported as lost, so that the rest can be
/// compared. Returns false if a loss reaches too far for that, as when a circle becomes a box.
bool discount_losses(const std::vector<Finding>& losses, Document& before, Document& after);

}  // namespace pidflo::fuzz
