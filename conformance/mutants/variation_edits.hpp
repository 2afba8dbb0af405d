#pragma once

#include "variation.hpp"

// The edits that variations of several formats share.

namespace pidflo::mutants {

/// Turns each ellipse and ellipsoid by 180°, where that takes no rounding.
void opposite_end_of_axis(Document& document, Conversion);

/// Leaves out retransmission-allowed where it is false.
void omits_forbidden_retransmission(Document& document, Conversion);

/// Repeats the single scale of a map for each axis.
void scale_for_each_axis(Document& document, Conversion);

}  // namespace pidflo::mutants
