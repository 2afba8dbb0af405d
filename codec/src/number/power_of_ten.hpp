#pragma once

#include <array>
#include <bit>
#include <cstdint>

// Decimal exponents for the quick parsers. Needs a compiler with 128-bit integers.

namespace pidflo::numeric {

__extension__ using Uint128 = unsigned __int128;

/// `significand` × 2^`exponent`, with the significand cut off after 63 bits.
struct PowerOfTen {
  std::uint64_t significand;
  int exponent;
};

inline constexpr int max_power_of_ten = 120;

inline constexpr auto powers_of_ten = [] {
  std::array<PowerOfTen, 2 * max_power_of_ten + 1> table{};
  // Working to 124 bits leaves room to multiply by ten, and keeps the errors far below bit 63.
  constexpr Uint128 top_bit = Uint128{1} << 123;
  for (const int step : {1, -1}) {
    Uint128 value = top_bit;
    int exponent = -62;
    for (int power = 0; power * step <= max_power_of_ten; power += step) {
      table[max_power_of_ten + power] = {static_cast<std::uint64_t>(value >> 61), exponent};
      value = step > 0 ? value * 10 : value / 10;
      for (; value >= 2 * top_bit; value /= 2) ++exponent;
      for (; value < top_bit; value *= 2) --exponent;
    }
  }
  return table;
}();

/// `digits` × 10^`power`, correctly rounded. Gives up, with 0, on the one value in some hundreds
/// that is too near the middle of two doubles.
inline double times_power_of_ten(std::uint64_t digits, int power) {
  const PowerOfTen ten = powers_of_ten[max_power_of_ten + power];
  const int shift = std::countl_zero(digits | 1);
  const auto product = static_cast<std::int64_t>(Uint128{digits << shift} * ten.significand >> 64);

  // Two truncations have lost less than 3. If both bounds round alike, so does all between them.
  const auto rounded = static_cast<double>(product);
  if (rounded != static_cast<double>(product + 3)) return 0;

  const std::uint64_t biased_exponent = 1023 + ten.exponent + 64 - shift;
  return rounded * std::bit_cast<double>(biased_exponent << 52);
}

}  // namespace pidflo::numeric
