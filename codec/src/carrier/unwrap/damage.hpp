#pragma once

#include <string_view>

#include "carrier/payload.hpp"

// What a tool may have done to pasted XML that cannot be undone, and leaves it well-formed.

namespace pidflo::carrier {

/// A line that is only a number and cuts a value in two is the size of a chunk or a segment.
bool is_cut_by_sizes(std::string_view text);

/// Warns of each value that a tool seems to have changed. `was_logged` is that of its excerpt.
void doubt_pasted_values(Payload& payload, bool was_logged);

}  // namespace pidflo::carrier
