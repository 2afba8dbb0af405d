// The quick way from a binary32 to text, with no branch on the sign or on the count of digits.
//
// Choose the power of ten that makes the gap between neighbouring floats at least 0.1 and less
// than 1. The texts that read back as the value span one such gap, so they include at most one
// whole number. If they do, it is the shortest; if not, the nearest tenth is. This is the
// observation behind Giulietti's Schubfach, which 24 bits let us apply in one 64-bit product.

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <optional>

#include "number/digit_words.hpp"
#include "number/print_quick.hpp"

namespace pidflo::numeric {
namespace {

// Fixed point: 24 bits before the point and 40 after.
constexpr std::uint64_t fixed_one = std::uint64_t{1} << 40;

/// The gap between floats of one binary exponent is `gap` × 10^`power`.
struct Scale {
  std::uint64_t gap;
  int power;
};

constexpr auto scales = [] {
  constexpr int unit_gap = 150;  // The biased exponent at which floats are 1 apart.
  std::array<Scale, 255> table{};
  for (const int step : {1, -1}) {
    double gap = 0.1;
    int power = 1;
    for (int exponent = unit_gap; exponent > 0 && exponent < 255; exponent += step) {
      table[exponent] = {static_cast<std::uint64_t>(gap * fixed_one), power};
      gap = step > 0 ? gap * 2 : gap / 2;
      if (gap < 0.1 || gap >= 1) {
        gap = step > 0 ? gap / 10 : gap * 10;
        power += step;
      }
    }
  }
  return table;
}();

/// (`whole` + `tenths` / 10) × 10^`power`, where `whole` has six to eight digits.
struct Digits {
  std::uint32_t whole;
  std::uint32_t tenths;
  int power;
};

constexpr bool is_near_whole(std::uint64_t fixed) {
  // A gap is out by about one unit, and is multiplied by less than 2^24 and then by ten.
  constexpr std::uint64_t error = std::uint64_t{1} << 28;
  return (fixed + error) % fixed_one < 2 * error;
}

std::optional<Digits> shortest_digits(std::uint32_t bits) {
  constexpr std::uint32_t hidden_bit = 1 << 23;
  const std::uint32_t fraction = bits % hidden_bit;
  const std::uint32_t exponent = bits >> 23 & 0xff;
  if (fraction == 0 || exponent == 0 || exponent == 0xff) return std::nullopt;

  const auto [gap, power] = scales[exponent];
  const std::uint64_t value = (hidden_bit + fraction) * gap;
  const std::uint64_t lower = value - gap / 2;
  const std::uint64_t upper = value + gap / 2;
  const std::uint64_t tenths = value % fixed_one * 10 + fixed_one / 2;
  if (is_near_whole(lower) || is_near_whole(upper) || is_near_whole(tenths)) return std::nullopt;

  const std::uint64_t spans_whole = upper / fixed_one - lower / fixed_one;
  return Digits{static_cast<std::uint32_t>(upper / fixed_one),
                static_cast<std::uint32_t>(tenths / fixed_one & (spans_whole - 1)), power};
}

/// Where the parts of a text go. A table, because compilers make branches of the conditions.
struct Layout {
  std::uint8_t zeros;          // Before the digits: 3 in 0.005.
  std::uint8_t before;         // Digits before the point: 0 in 0.005.
  std::int8_t point;           // From the first digit: -2 in 0.005.
  std::uint8_t exponent_size;  // 0 in 0.005.
  std::array<char, 4> exponent;
};

constexpr int farthest_point = 39;

constexpr auto layouts = [] {
  std::array<Layout, 2 * farthest_point + 1> table{};
  for (int point = -farthest_point; point <= farthest_point; ++point) {
    Layout& layout = table[farthest_point + point];
    layout.point = static_cast<std::int8_t>(is_ordinary_magnitude(point) ? point : 1);
    layout.zeros = static_cast<std::uint8_t>(std::max(1 - layout.point, 0));
    layout.before = std::max<std::int8_t>(layout.point, 0);
    if (is_ordinary_magnitude(point)) continue;

    const auto add = [&](int c) { layout.exponent[layout.exponent_size++] = static_cast<char>(c); };
    const int magnitude = std::max(point - 1, 1 - point);
    add('e');
    if (point < 1) add('-');
    if (magnitude >= 10) add('0' + magnitude / 10);
    add('0' + magnitude % 10);
  }
  return table;
}();

/// Returns the end of the text.
char* write_digits(char* out, const Digits& digits) {
  const int whole_count = 6 + (digits.whole >= 1'000'000) + (digits.whole >= 10'000'000);
  const std::uint64_t word = spread_digits(digits.whole) >> 8 * (8 - whole_count);
  const int count =
      std::max(count_digits(word), (whole_count + 1) * static_cast<int>(digits.tenths != 0));
  const Layout& layout = layouts[farthest_point + whole_count + digits.power];
  const int before = layout.before;

  out += layout.zeros;
  store_digits(out, word);
  store_digits(out + before + 1, word >> 4 * before >> 4 * before);  // One shift could pass 63.
  out[before] = '0';
  out[whole_count + (whole_count >= before)] = static_cast<char>('0' + digits.tenths);
  out[layout.point] = '.';
  out += std::max(count, before) + (count > before);
  std::memcpy(out, layout.exponent.data(), layout.exponent.size());
  return out + layout.exponent_size;
}

}  // namespace

bool try_append_binary32(std::string& out, float value) {
  const auto bits = std::bit_cast<std::uint32_t>(value);
  const auto digits = shortest_digits(bits);
  if (!digits || !can_store_digit_words) return false;
  append_over_zeros(out, bits >> 31, [&](char* first) { return write_digits(first, *digits); });
  return true;
}

}  // namespace pidflo::numeric
