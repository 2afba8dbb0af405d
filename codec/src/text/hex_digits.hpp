#pragma once

#include <optional>
#include <string_view>

#include "text/strings.hpp"

namespace pidflo {

constexpr bool is_hex_digit(char c) {
  return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'f');
}

/// The byte that one or two hex digits stand for.
constexpr std::optional<char> hex_byte(std::string_view digits) {
  if (digits.empty() || digits.size() > 2) return std::nullopt;
  int value = 0;
  for (const char c : digits) {
    if (!is_hex_digit(c)) return std::nullopt;
    value = value * 16 + (is_digit(c) ? c - '0' : to_lower(c) - 'a' + 10);
  }
  return static_cast<char>(value);
}

}  // namespace pidflo
