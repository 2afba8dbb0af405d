#pragma once

#include <optional>
#include <string_view>

// What a logger or a mail program puts before each line. A prefix is given by one example, and
// matches any other with different digits or padding, since times and counters change.

namespace pidflo::carrier {

/// The rest of the line, if it starts with the prefix.
std::optional<std::string_view> after_prefix(std::string_view prefix, std::string_view line);

/// The longest start of `lead` that `line` shares, up to the end of a word.
std::string_view shared_prefix(std::string_view lead, std::string_view line);

/// Whether the line has the prefix of another process or thread of the same program.
bool is_from_a_sibling(std::string_view prefix, std::string_view line);

/// Whether a line that does not match has a prefix of the same kind all the same.
bool is_from_another_writer(std::string_view prefix, std::string_view line);

}  // namespace pidflo::carrier
