// The quick way from a binary64 to text, for the magnitudes that coordinates and lengths have.
//
// It finds the shortest digits as print_binary32.cpp does. At these magnitudes the scaled gap fits
// 64 bits exactly, so one product decides. The digits are stored a word at a time, with no branch
// on how many of them count:
//
//   digits     15088312 34500000 0    the last that is not 0 gives the length
//   text       150.88312345           the first word is stored again, from the point on

#include "number/print_quick.hpp"

#ifdef __SIZEOF_INT128__

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>

#include "number/digit_words.hpp"
#include "number/power_of_ten.hpp"
#include "number/tie.hpp"

namespace pidflo::numeric {
namespace {

// From 2^-23 up to 2^23 there is no exponent to print, and the point is not beyond the first word.
constexpr int widest_exponent = 23;

/// The gap between doubles of one binary exponent is `gap` / 2^64 / 10^`places`.
struct ExactScale {
  std::uint64_t gap;
  int places;
};

constexpr auto exact_scales = [] {
  constexpr Uint128 one = Uint128{1} << 96;
  std::array<ExactScale, 2 * std::size_t{widest_exponent}> table{};
  for (int exponent = -widest_exponent; exponent < widest_exponent; ++exponent) {
    Uint128 gap = one >> (52 - exponent);
    int places = 0;
    for (; gap * 10 < one; gap *= 10) ++places;
    table[widest_exponent + exponent] = {static_cast<std::uint64_t>(gap >> 32), places};
  }
  return table;
}();

/// (`whole` + `tenths` / 10) / 10^`places`, where `whole` has 15 or 16 digits.
struct LongDigits {
  std::uint64_t whole;
  int tenths;
  int places;
};

std::optional<LongDigits> shortest_long_digits(std::uint64_t bits) {
  constexpr std::uint64_t hidden_bit = std::uint64_t{1} << 52;
  constexpr std::uint64_t half = std::uint64_t{1} << 63;
  const std::uint64_t fraction = bits % hidden_bit;
  const std::uint64_t index = (bits >> 52 & 0x7ff) - (1023 - widest_exponent);
  if (fraction == 0 || index >= exact_scales.size()) return std::nullopt;

  // Neither end of the span is ever a whole number, since each is an odd multiple of half a gap.
  const auto [gap, places] = exact_scales[index];
  const Uint128 value = Uint128{hidden_bit + fraction} * gap;
  const Uint128 upper = value + gap / 2;
  const bool spans_whole = static_cast<std::uint64_t>(upper) < gap;
  const Uint128 tenths = Uint128{static_cast<std::uint64_t>(value)} * 10 + half;
  if (static_cast<std::uint64_t>(tenths) == 0) return std::nullopt;  // Two tenths are as near.
  return LongDigits{static_cast<std::uint64_t>(upper >> 64),
                    static_cast<int>(tenths >> 64) & (spans_whole - 1), places};
}

/// Returns the end of the text.
char* write_long_digits(char* out, const LongDigits& digits) {
  const int first_count = 7 + (digits.whole >= 1'000'000'000'000'000);
  const auto leading = static_cast<std::uint32_t>(digits.whole / 100'000'000);
  const auto trailing = static_cast<std::uint32_t>(digits.whole % 100'000'000);
  const std::uint64_t first = spread_digits(leading) >> 8 * (8 - first_count);
  const std::uint64_t second = spread_digits(trailing);
  const int whole_count = first_count + 8;
  const int count =
      std::max({count_digits(first), (first_count + count_digits(second)) & -(second != 0),
                (whole_count + 1) & -(digits.tenths != 0)});
  const int point = whole_count - digits.places;
  const int before = std::max(point, 0);

  out += std::max(1 - point, 0);
  store_digits(out, before > 0 ? first : 0);
  store_digits(out + before + 1, first >> 8 * before);
  store_digits(out + first_count + 1, second);
  out[whole_count + 1] = static_cast<char>('0' + digits.tenths);
  out[point] = '.';
  return out + std::max(count, before) + (count > before);
}

}  // namespace

bool try_append_binary64(std::string& out, double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  const auto digits = shortest_long_digits(bits);
  if (!digits || is_normal_binary32_tie(value) || !can_store_digit_words) return false;
  append_over_zeros(out, bits >> 63,
                    [&](char* first) { return write_long_digits(first, *digits); });
  return true;
}

}  // namespace pidflo::numeric

#else

bool pidflo::numeric::try_append_binary64(std::string& /*out*/, double /*value*/) { return false; }

#endif
