#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/number.hpp"

namespace pidflo {

/// Appends the numbers of a white-space separated xs:double list to `numbers`. Stops at the first
/// token that `Number::parse` would refuse, and returns that token.
[[nodiscard]] std::optional<std::string_view> parse_number_list(std::string_view text,
                                                                std::vector<Number>& numbers);

/// Appends `number.text()`.
void append_number(std::string& out, Number number);

/// As `Number::text`, but never with an exponent: an xs:decimal.
std::string decimal_text(Number number);

}  // namespace pidflo
