#pragma once

#include <span>

#include "carrier/message/body.hpp"

namespace pidflo::carrier {

/// Whether the message starts an emergency call, or carries additional data for one.
bool concerns_emergency_call(const Message& message);

/// Holds a whole SIP message to the policy `emergency`.
void check_emergency_call(const Message& message, std::span<const Part> parts,
                          const LineIndex& lines, Findings& findings);

}  // namespace pidflo::carrier
