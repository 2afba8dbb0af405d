#pragma once

#include <span>

#include "carrier/message/body.hpp"

namespace pidflo::carrier {

/// Those that the user has added to the usual ones.
using EmergencyNumbers = std::span<const std::string>;

bool names_emergency_service(std::string_view uri, EmergencyNumbers numbers);

bool starts_emergency_call(const Message& message, EmergencyNumbers numbers);

/// Whether the message starts an emergency call, or carries additional data for one.
bool concerns_emergency_call(const Message& message, EmergencyNumbers numbers);

/// Holds a whole SIP message to the policy `emergency`.
void check_emergency_call(const Message& message, std::span<const Part> parts,
                          EmergencyNumbers numbers, const LineIndex& lines, Findings& findings);

/// Does the same for a block that came from its URI, and nothing for any other text.
void check_fetched_block(std::string_view xml, const LineNumbers& lines, Findings& findings);

}  // namespace pidflo::carrier
