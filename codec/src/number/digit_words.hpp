#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

// What the quick printers share. A word holds eight decimal digits, the first in its lowest byte.

namespace pidflo::numeric {

inline constexpr bool can_store_digit_words = std::endian::native == std::endian::little;

/// Splits each group of `groups` into its quotient by `divisor` and, `bits` higher, its remainder.
constexpr std::uint64_t split_groups(std::uint64_t groups, std::uint64_t quotients,
                                     std::uint64_t divisor, int bits) {
  return (groups << bits) + quotients * (1 - (divisor << bits));
}

/// The word for a value below 10^8. The products divide by 100 and by 10.
constexpr std::uint64_t spread_digits(std::uint32_t value) {
  const std::uint64_t fours = split_groups(value, value / 10'000, 10'000, 32);
  const std::uint64_t twos = split_groups(fours, fours * 10'486 >> 20 & 0x7f'0000'007f, 100, 16);
  return split_groups(twos, twos * 103 >> 10 & 0x000f'000f'000f'000f, 10, 8);
}
static_assert(spread_digits(12'345'678) == 0x0807'0605'0403'0201);

/// How many digits come before a word's trailing zeros, but at least one.
constexpr int count_digits(std::uint64_t word) { return (63 - std::countl_zero(word | 1)) / 8 + 1; }

inline void store_digits(char* out, std::uint64_t word) {
  word |= 0x3030'3030'3030'3030;
  std::memcpy(out, &word, sizeof word);
}

/// Appends the sign, and what `write(first)` leaves before the end that it returns. It writes over
/// zeros, so it need not write its own, and what a number does not need may land beyond that end.
template <typename Write>
void append_over_zeros(std::string& out, bool negative, Write write) {
  constexpr std::string_view zeros = "00000000000000000000000000000000";
  const std::size_t start = out.size();
  out.append(zeros);
  char* const first = out.data() + start;
  *first = static_cast<char>('0' - negative * ('0' - '-'));
  out.erase(write(first + negative) - out.data());
}

}  // namespace pidflo::numeric
