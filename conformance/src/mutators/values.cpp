#include "mutators/values.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <string_view>

namespace pidflo::fuzz {
namespace {

// clang-format off
constexpr auto boundary_numbers = std::to_array<std::string_view>({
    "0", "-0", "1", "-1", "2", "3", "90", "-90", "90.0000001", "180", "-180", "179.9999999", "360",
    "100", "16777217", "18446744073709551616", "0.1", "20.", ".5", "+5", "03.07500",
    "1e2", "1.5E-3", "-2.5e+1", "1e-45", "1e-40", "3.4028235e38", "3.4028236e38", "1e308", "1e309",
    "5e-324", "1e-999", "NaN", "INF", "-INF", "inf", "1e", "0x10", "1,5", "--1", "."});

constexpr auto awkward_pieces = std::to_array<std::string_view>({
    "&", "<", ">", "\"", "'", "]]>", "&amp;", "<b>", "\\", "%s%n", "%", "#", " ", "  ", "\t", "\n",
    "\r", "\x01", "\x7f", "\xff", "\xc0\xaf", "\xed\xa0\x80", "\uffff", "\u0085", "\u00a0", "ü", "ß",
    "東京", "𠮷", "A", "z", "7", "-", ":", "/"});

constexpr auto meaningful_words = std::to_array<std::string_view>({
    "", "en", "de", "en-AU", "ja-Hani", "sr-Cyrl-RS", "i-default", "x-a", "Latn", "Cyrl", "US", "AU",
    "us", "true", "false", "yes", "no", "unknown", "normal", "rectangular", "open", "closed", "GPS",
    "tuple", "device", "person", "WGS84", "NAD83+NAVD88", "NAD83+MLLW", "Point", "Circle", "Sphere",
    "Ellipse", "Polygon", "Prism", "2007-06-22T20:57:29Z", "2024-02-29T24:00:00.5-14:00",
    "image/png", "text/plain; charset=\"a b\"", "https://example.com/a?b=1&c=2", "http://[::1]/",
    "pres:a@example.com", "urn:example:ext gate 36B"});
// clang-format on

/// The midpoint of two neighbouring binary32 values, or a decimal just beside it. A double cannot
/// tell those apart, so they expose whatever rounds twice.
std::string near_binary32_tie(Random& random) {
  const auto significand = static_cast<double>(random.from_to(1 << 23, (1 << 24) - 1)) + 0.5;
  const double tie = std::ldexp(significand, static_cast<int>(random.below(14)) - 27);
  std::array<char, 48> buffer{};
  const std::string digits(
      buffer.data(),
      std::to_chars(buffer.data(), buffer.data() + buffer.size(), tie, std::chars_format::fixed, 32)
          .ptr);
  const std::size_t last = digits.find_last_not_of('0');
  if (random.one_in(3)) return digits.substr(0, last + 1);
  if (random.one_in(2)) return digits + '1';
  return digits.substr(0, last) + "49999999999999999999";  // A midpoint's last digit is 5.
}

std::string random_decimal(Random& random) {
  std::string digits = std::to_string(random.below(random.one_in(2) ? 90 : 1000));
  if (random.one_in(4)) return digits;
  digits += '.';
  for (std::size_t count = random.from_to(1, random.one_in(4) ? 24 : 7); count > 0; --count) {
    digits += static_cast<char>('0' + random.below(10));
  }
  return digits;
}

/// At or beside the limit of some integer type.
std::string near_integer_limit(Random& random) {
  constexpr auto widths = std::to_array({7, 8, 15, 16, 31, 32, 53, 63});
  return std::to_string((std::uint64_t{1} << random.pick(widths)) - 1 + random.below(3));
}

std::string long_text(Random& random) {
  constexpr auto lengths = std::to_array<std::size_t>({63, 127, 240, 252, 254, 510});
  const std::size_t length = random.pick(lengths) + random.below(4);
  const std::string_view piece = random.one_in(2) ? "x" : "é";
  std::string text;
  while (text.size() < length) text += piece;
  return text;
}

}  // namespace

std::string awkward_number(Random& random) {
  if (random.one_in(3)) return std::string(random.pick(boundary_numbers));
  const char* sign = random.one_in(4) ? "-" : "";
  if (random.one_in(6)) return sign + near_integer_limit(random);
  return sign + (random.one_in(2) ? near_binary32_tie(random) : random_decimal(random));
}

std::string awkward_binary32(Random& random) {
  constexpr auto boundaries =
      std::to_array<std::uint32_t>({0, 1, 0x007fffff, 0x00800000, 0x42b40000, 0x42b40001,
                                    0x43340000, 0x43b40000, 0x7f7fffff, 0x7f800000, 0x7fc00000});
  auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(random.below(100'000)) / 1000);
  if (random.one_in(3)) bits = random.pick(boundaries);
  if (random.one_in(8)) bits = static_cast<std::uint32_t>(random.next());
  if (random.one_in(4)) bits ^= 0x80000000;
  return {static_cast<char>(bits >> 24), static_cast<char>(bits >> 16),
          static_cast<char>(bits >> 8), static_cast<char>(bits)};
}

std::string awkward_text(Random& random) {
  if (random.one_in(3)) return std::string(random.pick(meaningful_words));
  if (random.one_in(4)) return long_text(random);
  std::string text;
  for (std::size_t count = random.from_to(1, 3); count > 0; --count) {
    text += random.pick(awkward_pieces);
  }
  return text;
}

void disturb_bytes(std::string& bytes, Random& random) {
  const std::size_t at = random.below(bytes.size() + 1);
  const std::size_t count = random.from_to(1, 8);
  switch (at == bytes.size() ? 0 : random.below(7)) {
    case 0:
      bytes.insert(at, count, random.one_in(2) ? '\0' : random.byte());
      break;
    case 1:
      bytes.erase(at, count);
      break;
    case 2:
      bytes.insert(at, bytes.substr(at, count));
      break;
    case 3:
      bytes.resize(at);
      break;
    case 4:
      bytes[at] = random.byte();
      break;
    case 5:
      bytes[at] = static_cast<char>(bytes[at] + (random.one_in(2) ? 1 : -1));
      break;
    default:
      bytes[at] = static_cast<char>(bytes[at] ^ 1 << random.below(8));
  }
}

}  // namespace pidflo::fuzz
