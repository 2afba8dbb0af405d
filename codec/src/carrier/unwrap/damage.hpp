#pragma once

#include "carrier/payload.hpp"
#include "carrier/unwrap/xml_islands.hpp"

// What a tool may have done to pasted XML that cannot be undone, or not with certainty.

namespace pidflo::carrier {

/// Why it is not read, if it lacks a part or shows a wrapping that is not undone.
std::string why_unreadable(const Island& island);

/// Where text shows the end tag of a place, however its brackets are written, or XML that is
/// still quoted-printable; or `npos`.
std::size_t find_end_of_place(std::string_view text);

/// Adds a warning for each value that a tool may have changed.
Payload with_doubts(Payload payload, History history);

}  // namespace pidflo::carrier
