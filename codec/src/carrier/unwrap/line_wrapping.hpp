#pragma once

#include "carrier/lines.hpp"

namespace pidflo::carrier {

/// Undoes one layer of what was done to each line, or returns nothing if none shows. What different
/// writers put into one log is kept apart, so that no location is made of the lines of two.
std::vector<Excerpt> unwrap_lines(const Excerpt& excerpt);

/// Whether the first line ends in something like `^M`.
bool has_visible_line_end(std::string_view text);

}  // namespace pidflo::carrier
