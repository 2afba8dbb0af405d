#pragma once

#include "carrier/lines.hpp"
#include "carrier/message/calls.hpp"
#include "carrier/payload.hpp"

// Finds locations in text as people paste it. Text is taken as it stands, unless a wrapping shows
// outside its values. That one layer is then undone, and the result is searched in the same way.

namespace pidflo::carrier {

/// Finds messages, XML, hex and the JSON model in a file. Returns whether it saw a message.
bool unwrap_file(std::string_view text, Calls& calls, const Sink& sink,
                 std::uint32_t first_line = 1);

/// Finds XML in the body of a message.
void unwrap_body(std::string_view body, const LineIndex& lines, const Sink& sink);

}  // namespace pidflo::carrier
