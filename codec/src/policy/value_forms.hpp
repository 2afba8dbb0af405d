#pragma once

#include <algorithm>
#include <string_view>

#include "text/strings.hpp"

// Forms that an address policy may demand of a value.

namespace pidflo::policy {

template <std::size_t Count>
bool has_digits(std::string_view value) {
  return value.size() == Count && std::ranges::all_of(value, is_digit);
}

bool is_whole_number(std::string_view value);

/// False for a number in words or with the word for floor, such as "2nd" or "Floor 2".
bool is_bare_floor(std::string_view value);

bool is_capitals(std::string_view value);

/// A short word in capitals may be an initialism, and a name may start with a number.
bool is_mixed_case(std::string_view value);

/// Free of controls, of characters without width, and of every space but U+0020.
bool is_visible(std::string_view value);

}  // namespace pidflo::policy
