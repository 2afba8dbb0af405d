#pragma once

#include <string_view>
#include <vector>

#include "carrier/lines.hpp"
#include "carrier/message/body.hpp"
#include "carrier/message/calls.hpp"
#include "carrier/message/framing.hpp"
#include "carrier/payload.hpp"

namespace pidflo::carrier {

struct MessageOptions {
  Calls& calls;
  BodySearch search;  ///< Handed in, since what unwraps a body also finds messages.
};

/// What is wrong with a message, then each location in it. Nothing for a message that has nothing
/// to do with location, whatever its faults. `why_cut` says what happened to one that is not whole.
std::vector<Payload> read_message(const Message& message, MessageOptions options,
                                  const LineIndex& lines = {},
                                  std::string_view why_cut = "the file lacks the rest");

/// Reports a location in captured bytes that belong to no message.
std::optional<Payload> report_stray_location(std::string_view text);

}  // namespace pidflo::carrier
