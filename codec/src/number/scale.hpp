#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "number/power_of_ten.hpp"
#include "number/tie.hpp"
#include "pidflo/number.hpp"

// The last step of every CPU path: from digits and a power of ten to both roundings. The binary64
// is rounded once, and a cast gives the binary32 unless that is a tie. On a tie, or in any doubt,
// these append nothing and return false.

namespace pidflo::numeric {

/// As many digits as a double always holds exactly.
inline constexpr unsigned max_exact_digits = 15;

/// As many digits as 64 bits always hold.
inline constexpr unsigned max_digits = 19;

/// `[count]` makes room in an integer for `count` more digits.
inline constexpr std::array<std::uint64_t, 9> digit_room{
    1, 10, 100, 1'000, 10'000, 100'000, 1'000'000, 10'000'000, 100'000'000};

/// `[negative][places]`. A negative operand sets the sign without a branch, even that of zero.
inline constexpr auto signed_powers = [] {
  std::array<std::array<double, max_exact_digits + 1>, 2> table{};
  double power = 1;
  for (unsigned places = 0; places <= max_exact_digits; ++places, power *= 10) {
    table[0][places] = power;
    table[1][places] = -power;
  }
  return table;
}();

/// Appends ±`digits` / 10^`places`, for up to `max_exact_digits`. Both operands are then exact, so
/// the division is the only rounding.
inline bool append_quotient(bool negative, std::uint64_t digits, std::size_t places,
                            std::vector<Number>& numbers) {
  const double value =
      static_cast<double>(static_cast<std::int64_t>(digits)) / signed_powers[negative][places];
  if (is_normal_binary32_tie(value)) [[unlikely]]
    return false;
  numbers.push_back(Number::from_roundings(value, static_cast<float>(value)));
  return true;
}

static_assert(99 + max_digits <= max_power_of_ten, "a two-digit exponent must be in the table");

/// Appends ±`digits` × 10^`power`, for any digits and a power within `max_power_of_ten`.
inline bool append_product(bool negative, std::uint64_t digits, int power,
                           std::vector<Number>& numbers) {
  const double magnitude = times_power_of_ten(digits, power);
  if (magnitude == 0 || magnitude > std::numeric_limits<float>::max() ||
      may_be_binary32_tie(magnitude)) [[unlikely]]
    return false;
  const double value = magnitude * signed_powers[negative][0];
  numbers.push_back(Number::from_roundings(value, static_cast<float>(value)));
  return true;
}

}  // namespace pidflo::numeric
