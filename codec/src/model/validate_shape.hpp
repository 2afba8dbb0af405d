#pragma once

#include "model/findings.hpp"
#include "model/shape.hpp"

namespace pidflo {

/// The part of `validate` that concerns one shape.
void validate_shape(const Shape& shape, Frame frame, Findings& findings);

}  // namespace pidflo
