// Reads numbers eight characters at a time, in ordinary 64-bit words.
//
// The sign, the point and the count of digits vary from one number to the next, so a branch on any
// of them is often mispredicted. Here they are arithmetic:
//
//   word       4 0 7 _ 1 5 0 .    an addition marks the first character that is no digit
//   shifted    0 0 0 0 0 4 0 7    a shift drops it and all that follow
//   value      407                three products join the digits
//
// More than 19 digits, a leading plus, an exponent of three digits, ties and every error are left
// to `parse_list_general`.

#include "number/cpu_paths.hpp"
#include "number/parse_general.hpp"

#if defined(__SIZEOF_INT128__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__

#include <bit>
#include <cstddef>
#include <cstdint>

#include "number/scale.hpp"
#include "number/words.hpp"
#include "text/strings.hpp"

namespace pidflo::numeric {
namespace {

constexpr std::uint64_t each_byte(std::uint8_t byte) { return byte * 0x0101'0101'0101'0101U; }

/// A text that reads as if blanks followed it. Only its last word is copied.
class PaddedText {
 public:
  explicit PaddedText(std::string_view text)
      : text_(text), tail_{last_word(text), each_byte(' ')} {}

  char operator[](std::size_t at) const { return text_[at]; }

  /// The eight characters from `at`, the first in the lowest byte. `at` may be the text's end.
  std::uint64_t word(std::size_t at) const {
    const char* const tail = reinterpret_cast<const char*>(&tail_);
    const auto beyond = static_cast<std::ptrdiff_t>(at + word_size - text_.size());
    return load_word(beyond <= 0 ? text_.data() + at : tail + beyond);
  }

 private:
  // Written in one store, because a load that spans two recent stores must wait for both.
  using TwoWords [[gnu::vector_size(2 * word_size)]] = std::uint64_t;

  std::string_view text_;
  TwoWords tail_;
};

/// The value of eight digits, the first in the lowest byte.
constexpr std::uint64_t join_bytes(std::uint64_t ones) {
  const std::uint64_t twos = ones * (10 << 8 | 1) >> 8 & 0x00ff'00ff'00ff'00ff;
  const std::uint64_t fours = twos * (100 << 16 | 1) >> 16 & 0x0000'ffff'0000'ffff;
  return fours * (std::uint64_t{10'000} << 32 | 1) >> 32;
}
static_assert(join_bytes(0x0807'0605'0403'0201) == 12'345'678);

/// Only 0 to 9 stay below 0x80. A carry out of a byte spoils none before the first stop.
constexpr std::uint64_t stops_in(std::uint64_t digits) {
  return (digits | (digits + each_byte(0x76))) & each_byte(0x80);
}

struct DigitRun {
  std::uint64_t value;  // Wraps round beyond `max_digits`.
  std::size_t count;
  char stop;  // The character after the run.
};

/// Reads the digits from `at`, if any, as a continuation of `value`, and moves `at` past them.
inline DigitRun read_digits(const PaddedText& text, std::size_t& at, std::uint64_t value = 0) {
  const std::size_t start = at;
  std::uint64_t digits = text.word(at) ^ each_byte('0');
  while (stops_in(digits) == 0) [[unlikely]] {
    value = value * digit_room[word_size] + join_bytes(digits);
    at += word_size;
    digits = text.word(at) ^ each_byte('0');
  }
  const unsigned stop_bit = std::countr_zero(stops_in(digits));  // The top bit of its byte.
  const std::uint64_t shifted = digits << 8 << (63 - stop_bit);  // One shift could pass 63.
  at += stop_bit / 8;
  return {value * digit_room[stop_bit / 8] + join_bytes(shifted), at - start,
          static_cast<char>(digits >> (stop_bit - 7) ^ '0')};
}

/// Reads the "5" to "-99" that ends a token after its "e".
inline std::optional<int> read_exponent(const PaddedText& text, std::size_t& at) {
  const auto sign = static_cast<char>(text.word(at));
  const int negative = sign == '-';
  at += negative | (sign == '+');
  const DigitRun run = read_digits(text, at);
  if (run.count < 1 || run.count > 2 || !is_blank(run.stop)) return std::nullopt;
  return static_cast<int>(run.value) * (1 - 2 * negative);
}

/// Appends the value of the token at `at` and moves `at` to its end, or gives up.
inline bool append_next_token(const PaddedText& text, std::size_t& at,
                              std::vector<Number>& numbers) {
  const bool negative = text[at] == '-';
  at += negative;
  const DigitRun whole = read_digits(text, at);
  at += whole.stop == '.';
  const auto [digits, places, stop] = read_digits(text, at, whole.value);
  const std::size_t count = whole.count + places;
  if (count < 1 || count > max_digits) return false;

  int power = -static_cast<int>(places);
  if (is_blank(stop)) {
    if (count <= max_exact_digits) return append_quotient(negative, digits, places, numbers);
  } else {
    const auto exponent = (stop | 0x20) == 'e' ? read_exponent(text, ++at) : std::nullopt;
    if (!exponent) return false;
    power += *exponent;
  }
  return append_product(negative, digits, power, numbers);
}

}  // namespace

std::optional<std::string_view> parse_list_portable(std::string_view text,
                                                    std::vector<Number>& numbers) {
  const PaddedText padded(text);
  for (std::size_t at = 0; at < text.size(); ++at) {
    const std::size_t start = at;
    if (is_blank(text[at]) || append_next_token(padded, at, numbers)) [[likely]]
      continue;
    const std::string_view token = first_token(text.substr(start));
    if (const auto refused = parse_list_general(token, numbers)) return refused;
    at = start + token.size();
  }
  return std::nullopt;
}

}  // namespace pidflo::numeric

#else

std::optional<std::string_view> pidflo::numeric::parse_list_portable(std::string_view text,
                                                                     std::vector<Number>& numbers) {
  return parse_list_general(text, numbers);
}

#endif
