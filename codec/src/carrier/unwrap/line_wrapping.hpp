#pragma once

#include "carrier/lines.hpp"

namespace pidflo::carrier {

using Parts = std::vector<Excerpt>;

/// Undoes one layer of what was done to each line, or returns nothing if none shows. What different
/// writers put into one log is kept apart, so that no location is made of the lines of two.
/// `is_whole` is false for such a part, which may be any remnant of a log.
Parts unwrap_lines(const Excerpt& excerpt, bool is_whole);

/// Such as `^M`, if the line ends in it.
std::string_view visible_line_end(std::string_view line);

}  // namespace pidflo::carrier
