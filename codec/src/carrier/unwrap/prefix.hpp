#pragma once

#include <optional>

#include "carrier/unwrap/evidence.hpp"

// What a logger or a mail program puts before each line. A prefix is given by one example, and
// matches any other with different digits or padding, since times and counters change.

namespace pidflo::carrier {

/// The rest of the line, if it starts with the prefix.
std::optional<std::string_view> after_prefix(std::string_view prefix, std::string_view line);

/// The start of the first line's lead that recurs on the next lines, outside any value.
std::string_view prefix_at(Lines lines);

/// For text without a landmark: what every line starts with, if that ends as prefixes do.
std::string_view prefix_of_all(Lines lines);

/// Whether a line that does not match has a prefix of the same kind all the same.
bool is_from_another_writer(std::string_view prefix, std::string_view line);

}  // namespace pidflo::carrier
