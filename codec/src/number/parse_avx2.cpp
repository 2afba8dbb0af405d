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
// A longer token, such as the 17 digits of a printed double, takes a second window. More than 19
// digits, a leading plus, an exponent of three digits, ties and every error are left to
// `parse_list_general`.

#include "number/cpu_paths.hpp"

#ifdef PIDFLO_AVX2

#include <immintrin.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "number/parse_general.hpp"
#include "number/scale.hpp"
#include "number/words.hpp"

namespace pidflo::numeric {
namespace {

constexpr unsigned window_size = 16;

/// The most characters of a token that one window takes. The last lane is for its end.
constexpr unsigned head_size = window_size - 1;

/// As a shuffle, it gives for each lane the lane to copy. A negative index gives zero.
using Lanes = std::array<std::int8_t, window_size>;

/// A table to look a character up in by its low four bits, in which the `members` must differ.
constexpr Lanes set_of(std::string_view members) {
  Lanes set{-1};  // A zero in lane 0 would make NUL a member.
  for (const char member : members) set[member % window_size] = member;
  return set;
}

constexpr Lanes blank_set = set_of(" \t\n\r");
constexpr Lanes digit_set = set_of("0123456789");
constexpr Lanes point_set = set_of(".");
constexpr Lanes digit_values{0, 1, 2, 3, 4, 5, 6, 7, 8, 9};

/// `[end][point]` moves the characters before `end` to the right edge and drops the one at `point`.
constexpr auto digit_shuffles = [] {
  std::array<std::array<Lanes, window_size>, window_size> table{};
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
  std::array<Lanes, window_size> table{};
  for (int count = 0; count < 16; ++count) {
    for (int lane = 0; lane < 16; ++lane) {
      table[count][lane] = static_cast<std::int8_t>(lane < count ? 16 - count + lane : -1);
    }
  }
  return table;
}();

[[PIDFLO_AVX2]] inline __m128i load(const void* bytes) {
  return _mm_loadu_si128(static_cast<const __m128i*>(bytes));
}

/// The last 16 characters, at the right edge. A padded copy would cost as much as parsing a pair.
[[PIDFLO_AVX2]] inline __m128i load_tail(std::string_view text) {
  if (text.size() >= window_size) return load(text.data() + text.size() - window_size);
  const auto high = static_cast<long long>(last_word(text));
  if (text.size() < word_size) return _mm_set_epi64x(high, 0);
  const auto low = static_cast<long long>(load_word(&text.front()));
  const auto missing_bits = static_cast<int>(8 * (window_size - text.size()));
  return _mm_sllv_epi64(_mm_set_epi64x(high, low), _mm_cvtsi32_si128(missing_bits));
}

/// The 16 characters from `first`. If fewer are `left`, they come from `tail`, and zeros follow.
[[PIDFLO_AVX2]] inline __m128i window_at(const char* first, std::size_t left, __m128i tail) {
  return left >= window_size ? load(first) : _mm_shuffle_epi8(tail, load(&tail_shuffles[left]));
}

/// A bit for each lane that holds a member of `set`.
[[PIDFLO_AVX2]] inline unsigned lanes_in(const Lanes& set, __m128i window) {
  return _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_shuffle_epi8(load(&set), window), window));
}

/// The digits before `end` as an integer. A sign counts as 0.
[[PIDFLO_AVX2]] inline std::uint64_t join_digits(__m128i window, unsigned point, unsigned end) {
  const __m128i values = _mm_shuffle_epi8(load(&digit_values), window);
  const __m128i ones = _mm_shuffle_epi8(values, load(&digit_shuffles[end][point]));
  const __m128i twos = _mm_maddubs_epi16(ones, _mm_set1_epi16(1 << 8 | 10));
  const __m128i fours = _mm_madd_epi16(twos, _mm_set1_epi32(1 << 16 | 100));
  const __m128i eights =
      _mm_madd_epi16(_mm_packus_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10'000));
  const std::uint64_t both = _mm_cvtsi128_si64(eights);
  return (both & 0xffff'ffff) * 100'000'000 + (both >> 32);
}

/// The value of the "e5" to "E-99" that `token` has from `start`.
inline std::optional<int> short_exponent(std::string_view token, std::size_t start) {
  const std::size_t size = token.size() - start;
  if (size < 2 || (token[start] | 0x20) != 'e') return std::nullopt;
  const char sign = token[start + 1];
  const std::size_t extra_digits = size - 2 - (sign == '-' || sign == '+');
  const unsigned ones = token.back() - '0';
  const unsigned tens = (token[token.size() - 2] - '0') & -static_cast<unsigned>(extra_digits);
  if (extra_digits > 1 || ones > 9 || tens > 9) return std::nullopt;
  const int magnitude = static_cast<int>(tens * 10 + ones);
  return sign == '-' ? -magnitude : magnitude;
}

/// The part of a token before any exponent.
struct Mantissa {
  unsigned negative;
  unsigned has_point;
  unsigned point;  // Equals `end` if there is none.
  unsigned end;
  std::uint64_t digits;

  unsigned digit_count() const { return end - negative - has_point; }
  unsigned places() const { return end - point - has_point; }
};

/// Reads from the start of `window`, in which the token must end.
[[PIDFLO_AVX2]] inline Mantissa read_mantissa(char first, __m128i window) {
  const unsigned negative = first == '-';
  const unsigned stops = ~lanes_in(digit_set, window) ^ negative;
  const unsigned point_lane = _blsi_u32(stops) & lanes_in(point_set, window);
  const unsigned point = _tzcnt_u32(stops);
  const unsigned end = _tzcnt_u32(stops ^ point_lane);
  return {negative, point_lane != 0, point, end, join_digits(window, point, end)};
}

/// Appends the value of `token`, which starts with `mantissa`, by a product, or gives up.
inline bool append_scaled(std::string_view token, const Mantissa& mantissa,
                          std::vector<Number>& numbers) {
  const auto exponent = mantissa.end == token.size() ? 0 : short_exponent(token, mantissa.end);
  return exponent && append_product(mantissa.negative, mantissa.digits,
                                    *exponent - static_cast<int>(mantissa.places()), numbers);
}

/// Appends the value of `token`, which is also at the start of `window`, or gives up.
[[PIDFLO_AVX2]] inline bool append_token(std::string_view token, __m128i window,
                                         std::vector<Number>& numbers) {
  const Mantissa mantissa = read_mantissa(token[0], window);
  if (mantissa.digit_count() == 0) [[unlikely]]
    return false;
  if (mantissa.end != token.size()) [[unlikely]]
    return append_scaled(token, mantissa, numbers);
  return append_quotient(mantissa.negative, mantissa.digits, mantissa.places(), numbers);
}

/// The same for a token that has `head_size` characters in `head`, and ends within `rest`.
[[PIDFLO_AVX2]] inline bool append_long_token(std::string_view token, __m128i head, __m128i rest,
                                              std::vector<Number>& numbers) {
  Mantissa mantissa = read_mantissa(token[0], _mm_insert_epi8(head, 0, head_size));
  const unsigned more = mantissa.end == head_size ? _tzcnt_u32(~lanes_in(digit_set, rest)) : 0;
  mantissa.end += more;
  if (!mantissa.has_point) mantissa.point = mantissa.end;
  if (mantissa.digit_count() > max_digits) return false;  // With none, the exponent is too long.
  mantissa.digits = mantissa.digits * digit_room[more] + join_digits(rest, more, more);
  return append_scaled(token, mantissa, numbers);
}

}  // namespace

[[PIDFLO_AVX2]] std::optional<std::string_view> parse_list_avx2(std::string_view text,
                                                                std::vector<Number>& numbers) {
  const __m128i tail = load_tail(text);
  for (std::size_t at = 0; at < text.size();) {
    const char* const first = text.data() + at;
    const std::size_t left = text.size() - at;
    const __m128i window = window_at(first, left, tail);
    const unsigned blanks = lanes_in(blank_set, window);
    std::size_t length = std::min<std::size_t>(_tzcnt_u32(blanks), left);
    if (length == 0) [[unlikely]] {
      at += _tzcnt_u32(~blanks);
      continue;
    }
    bool appended = false;
    if (length <= head_size) [[likely]] {
      appended = append_token({first, length}, window, numbers);
    } else {
      const __m128i rest = window_at(first + head_size, left - head_size, tail);
      length = std::min<std::size_t>(head_size + _tzcnt_u32(lanes_in(blank_set, rest)), left);
      appended = length < head_size + window_size &&
                 append_long_token({first, length}, window, rest, numbers);
    }
    if (!appended) [[unlikely]] {
      const std::string_view token = first_token({first, left});
      if (const auto refused = parse_list_general(token, numbers)) return refused;
      length = token.size();
    }
    at += length + 1;
  }
  return std::nullopt;
}

}  // namespace pidflo::numeric

#endif
