#pragma once

#include "verdict/assessment.hpp"

namespace pidflo::conformance {

/// Replaces the gate, and with it the objections, the notices and the stale lines.
void apply_gate(Assessment& assessment, Gate gate);

}  // namespace pidflo::conformance
