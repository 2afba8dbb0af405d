#pragma once

#include <span>

#include "carrier/message/body.hpp"

namespace pidflo::carrier {

/// Whether a message has one of the headers of RFC 6442, or its status code.
bool uses_geolocation(const Message& message);

/// Holds a SIP message with a whole head to RFC 6442.
void check_geolocation(const Message& message, std::span<const Part> parts, const LineIndex& lines,
                       Findings& findings);

}  // namespace pidflo::carrier
