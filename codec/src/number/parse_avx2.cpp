// All the vector code of the project.
//
// A scalar parser loses its time to mispredicted branches: is there a sign, is there a point, is
// there another digit? Here a token of up to 15 characters is taken as one register, and none of
// those questions is a branch:
//
//   window     - 3 4 . 4 0 7 _ 1 5 0 . 8 8 3 _    comparisons give a bit mask for each class
//   shuffled   0 0 0 0 0 0 0 0 0 0 0 3 4 4 0 7    a table, by the places of the point and the end
//   value      34407 / -1000                      multiply-adds join the digits
//
// Both operands of the division are exact, so it gives the correctly rounded binary64, and a cast
// then gives the binary32 unless that is a tie. Ties, longer tokens, a leading plus and every
// error are left to the portable path.

#include "number/cpu_paths.hpp"

#ifdef PIDFLO_AVX2

#include <immintrin.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "number/power_of_ten.hpp"
#include "number/tie.hpp"
#include "text/strings.hpp"

namespace pidflo::numeric {
namespace {

constexpr unsigned window_size = 16;

/// For each lane, the lane to copy. A negative index gives zero.
using Shuffle = std::array<std::int8_t, window_size>;

/// `[end][point]` moves the characters before `end` to the right edge and drops the one at `point`.
constexpr auto digit_shuffles = [] {
  std::array<std::array<Shuffle, window_size>, window_size> table{};
  for (int end = 0; end < 16; ++end) {
    for (int point = 0; point <= end; ++point) {
      for (int lane = 15, source = end - 1; lane >= 0; --lane, --source) {
        if (source == point) --source;
        table[end][point][lane] = static_cast<std::int8_t>(source);
      }
    }
  }
  return table;
}();

/// `[count]` moves the last `count` characters to the left edge.
constexpr auto tail_shuffles = [] {
  std::array<Shuffle, window_size> table{};
  for (int count = 0; count < 16; ++count) {
    for (int lane = 0; lane < 16; ++lane) {
      table[count][lane] = static_cast<std::int8_t>(lane < count ? 16 - count + lane : -1);
    }
  }
  return table;
}();

/// `[negative][end - point]`. Dividing by a negative power sets the sign, even of zero.
constexpr std::array<std::array<double, window_size>, 2> divisors{{
    {1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14},
    {-1, -1, -1e1, -1e2, -1e3, -1e4, -1e5, -1e6, -1e7, -1e8, -1e9, -1e10, -1e11, -1e12, -1e13,
     -1e14},
}};

[[PIDFLO_AVX2]] inline __m128i load(const void* bytes) {
  return _mm_loadu_si128(static_cast<const __m128i*>(bytes));
}

/// The last 16 characters, at the right edge, of a text that has at least 4. A padded copy would
/// cost as much as parsing a pair; four loads that stop at the text's start cost next to nothing.
[[PIDFLO_AVX2]] inline __m128i load_tail(std::string_view text) {
  const int size = static_cast<int>(std::min<std::size_t>(text.size(), window_size));
  const char* const first = text.data() + text.size() - size;
  const auto word = [&](int from_end) {
    const int offset = (size - from_end) * (size > from_end);  // g++ makes a branch of std::max.
    int value = 0;
    std::memcpy(&value, first + offset, sizeof value);
    return value;
  };
  const __m128i missing_bits =
      _mm_subs_epu8(_mm_setr_epi32(128, 96, 64, 32), _mm_set1_epi32(8 * size));
  return _mm_sllv_epi32(_mm_setr_epi32(word(16), word(12), word(8), word(4)), missing_bits);
}

/// The last `count` characters of `tail`, then blanks.
[[PIDFLO_AVX2]] inline __m128i tail_window(__m128i tail, std::size_t count) {
  const __m128i shuffle = load(&tail_shuffles[count]);
  return _mm_blendv_epi8(_mm_shuffle_epi8(tail, shuffle), _mm_set1_epi8(' '), shuffle);
}

[[PIDFLO_AVX2]] inline unsigned equal_lanes(__m128i a, __m128i b) {
  return _mm_movemask_epi8(_mm_cmpeq_epi8(a, b));
}

/// The four blanks differ in their low four bits, so one look-up finds them all.
[[PIDFLO_AVX2]] inline unsigned blank_lanes(__m128i window) {
  const __m128i blanks = _mm_setr_epi8(' ', 0, 0, 0, 0, 0, 0, 0, 0, '\t', '\n', 0, 0, '\r', 0, 0);
  return equal_lanes(_mm_shuffle_epi8(blanks, window), window);
}

/// Only the digits stay below 0x80: they become 0x76 to 0x7f.
[[PIDFLO_AVX2]] inline unsigned non_digit_lanes(__m128i window) {
  const __m128i values = _mm_xor_si128(window, _mm_set1_epi8('0'));
  return _mm_movemask_epi8(_mm_adds_epu8(values, _mm_set1_epi8(0x76)));
}

/// The digits before `end` as an integer. The subtraction saturates, so a sign counts as 0.
[[PIDFLO_AVX2]] inline std::int64_t join_digits(__m128i window, unsigned point, unsigned end) {
  const __m128i ones = _mm_shuffle_epi8(_mm_subs_epu8(window, _mm_set1_epi8('0')),
                                        load(&digit_shuffles[end][point]));
  const __m128i twos = _mm_maddubs_epi16(ones, _mm_set1_epi16(1 << 8 | 10));
  const __m128i fours = _mm_madd_epi16(twos, _mm_set1_epi32(1 << 16 | 100));
  const __m128i eights =
      _mm_madd_epi16(_mm_packus_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10'000));
  const std::int64_t both = _mm_cvtsi128_si64(eights);
  return (both & 0xffff'ffff) * 100'000'000 + (both >> 32);
}

/// The value of "e5" to "E-99".
inline std::optional<int> short_exponent(std::string_view text) {
  if (text.size() < 2 || (text[0] | 0x20) != 'e') return std::nullopt;
  const int negative = text[1] == '-';
  const std::size_t count = text.size() - 1 - (negative | (text[1] == '+'));
  const int ones = text.back() - '0';
  const int tens = (text[text.size() - 2] - '0') * (count == 2);
  if (count < 1 || count > 2 || ones < 0 || ones > 9 || tens < 0 || tens > 9) return std::nullopt;
  return (tens * 10 + ones) * (1 - 2 * negative);
}

/// Appends the value of `token`, which is also at the start of `window`, or gives up.
[[PIDFLO_AVX2]] inline bool append_token(std::string_view token, __m128i window,
                                         std::vector<Number>& numbers) {
  const unsigned negative = token[0] == '-';
  const unsigned stops = non_digit_lanes(window) ^ negative;
  const unsigned point_lane = _blsi_u32(stops) & equal_lanes(window, _mm_set1_epi8('.'));
  const unsigned point = _tzcnt_u32(stops);  // Equals `end` if there is none.
  const unsigned end = _tzcnt_u32(stops ^ point_lane);
  const unsigned has_point = point_lane != 0;
  if (end == negative + has_point) [[unlikely]]
    return false;  // No digit.
  const std::int64_t digits = join_digits(window, point, end);

  double value = 0;
  if (end == token.size()) [[likely]] {
    value = static_cast<double>(digits) / divisors[negative][end - point];
    if (is_normal_binary32_tie(value)) [[unlikely]]
      return false;
  } else {
    const auto exponent = short_exponent(token.substr(end));
    if (!exponent) return false;
    const auto magnitude =
        times_power_of_ten(digits, *exponent - static_cast<int>(end - point - has_point));
    if (!magnitude || may_be_binary32_tie(*magnitude)) return false;
    value = *magnitude * divisors[negative][0];
  }
  numbers.push_back(Number::from_roundings(value, _mm_cvtss_f32(_mm_cvtpd_ps(_mm_set_sd(value)))));
  return true;
}

}  // namespace

[[PIDFLO_AVX2]] std::optional<std::string_view> parse_list_avx2(std::string_view text,
                                                                std::vector<Number>& numbers) {
  if (text.size() < 4) return parse_list_portable(text, numbers);
  const __m128i tail = load_tail(text);
  for (std::size_t at = 0; at < text.size();) {
    const char* const first = text.data() + at;
    const std::size_t left = text.size() - at;
    const __m128i window = left >= window_size ? load(first) : tail_window(tail, left);
    const unsigned blanks = blank_lanes(window);
    std::size_t length = _tzcnt_u32(blanks);
    if (length == 0) [[unlikely]] {
      at += _tzcnt_u32(~blanks);
      continue;
    }
    if (blanks == 0 || !append_token({first, length}, window, numbers)) [[unlikely]] {
      length = std::find_if(first, first + left, is_blank) - first;
      if (const auto refused = parse_list_portable({first, length}, numbers)) return refused;
    }
    at += length + 1;
  }
  return std::nullopt;
}

}  // namespace pidflo::numeric

#endif
