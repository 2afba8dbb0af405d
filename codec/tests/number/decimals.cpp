#include "decimals.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <cmath>
#include <cstdio>
#include <random>

namespace pidflo::testing {
namespace {

class DecimalSource {
 public:
  explicit DecimalSource(std::uint64_t seed) : random_(seed) {}

  std::string next() {
    std::string text = sign();
    return text += magnitude();
  }

  std::string next_long_halfway() {
    std::string text = between(0, 1) == 0 ? "" : "-";
    return text += spell_long(long_halfway());
  }

 private:
  int between(int least, int most) {
    return least + static_cast<int>(random_() % (static_cast<std::uint64_t>(most - least) + 1));
  }

  const char* sign() { return std::array{"", "", "", "-", "-", "-", "+"}[between(0, 6)]; }

  std::string digits(int most) {
    std::string text(between(1, most), '0');
    for (char& digit : text) digit = static_cast<char>(between('0', '9'));
    if (between(0, 3) > 0) text.insert(between(0, static_cast<int>(text.size())), ".");
    return text;
  }

  std::string with_exponent(std::string text, int least, int most) {
    const int exponent = between(least, most);
    text += between(0, 3) > 0 ? 'e' : 'E';
    return text + (between(0, 3) > 0 ? std::to_string(exponent) : fmt::format("{:+03}", exponent));
  }

  double midpoint(float least, float most) {
    const int bits = between(std::bit_cast<int>(least), std::bit_cast<int>(most) - 1);
    return (double{std::bit_cast<float>(bits)} + std::bit_cast<float>(bits + 1)) / 2;
  }

  double any_midpoint() { return midpoint(0, 0x1.fffffep127F); }

  // 112 places give every midpoint exactly; a further digit tips it over.
  std::string exact_midpoint_or_just_above() {
    std::string text = fmt::format("{:.112e}", any_midpoint());
    return text.insert(text.find('e'), between(0, 1) == 0 ? "0" : "1");
  }

  std::string rounded_midpoint(int most_places) {
    const double value = any_midpoint();
    return fmt::format("{:.{}e}", value, between(6, most_places));
  }

  std::string magnitude() {
    switch (between(0, 7)) {
      case 0:
        return digits(9);
      case 1:
        return digits(22);
      case 2:
        return with_exponent(digits(12), -99, 99);
      case 3:
        return with_exponent(digits(20), -345, 285);
      case 4:
        return exact_midpoint_or_just_above();
      case 5:
        return rounded_midpoint(24);
      case 6:  // This and the next are short enough for one vector window.
        return rounded_midpoint(9);
      default:
        const std::string text = fmt::format("{:.15f}", midpoint(1e-3F, 1e14F));
        return text.substr(0, between(14, 15));
    }
  }

  /// A binary64 midpoint from 2^`least` to 2^(`most` + 1). A long double holds its 54 bits.
  long double binary64_midpoint(int least, int most) {
    const std::uint64_t odd = random_() >> 10 | std::uint64_t{1} << 53 | 1;
    return std::ldexp(static_cast<long double>(odd), between(least, most) - 53);
  }

  long double long_halfway() {
    switch (between(0, 4)) {
      case 0:
        return midpoint(1e-2F, 1e8F);
      case 1:
        return any_midpoint();
      case 2:
        return binary64_midpoint(-6, 26);
      case 3:
        return binary64_midpoint(-260, 260);
      default:  // Only here do 19 digits give a binary64 midpoint exactly.
        return binary64_midpoint(50, 62);
    }
  }

  std::string spell_long(long double value) {
    const int count = between(16, 19);
    std::array<char, 32> buffer{};
    std::snprintf(buffer.data(), buffer.size(), "%.*Le", count - 1, value);
    const std::string rounded = buffer.data();
    const std::uint64_t nearest = std::stoull(rounded.front() + rounded.substr(2, count - 1));
    std::string text = std::to_string(nearest + between(-1, 1));

    const int size = static_cast<int>(text.size());
    const int point = std::stoi(rounded.substr(count + 2)) + 1 + size - count;
    if (point == size) return text;
    if (point > 0 && point < size) return text.insert(point, ".");
    if (point > -2 && point <= 0) return "0." + std::string(-point, '0') + text;
    const int shown = between(0, size);
    return fmt::format("{}e{}", text.insert(shown, "."), point - shown);
  }

  std::mt19937_64 random_;
};

}  // namespace

std::vector<std::string> random_decimals(std::uint64_t seed, std::size_t count) {
  DecimalSource source(seed);
  std::vector<std::string> texts(count);
  for (std::string& text : texts) text = source.next();
  return texts;
}

std::vector<std::string> long_halfway_decimals(std::uint64_t seed, std::size_t count) {
  DecimalSource source(seed);
  std::vector<std::string> texts(count);
  for (std::string& text : texts) text = source.next_long_halfway();
  return texts;
}

std::vector<double> random_doubles(std::uint32_t seed, std::size_t count) {
  std::mt19937_64 random(seed);
  std::vector<double> values;
  while (values.size() < count) {
    const std::uint64_t zero_bits = random() % 2 == 0 ? 0 : random() % 53;
    const std::uint64_t significand = (random() >> 11 | std::uint64_t{1} << 52) >> zero_bits
                                                                                       << zero_bits;
    double value =
        std::ldexp(static_cast<double>(significand), static_cast<int>(random() % 52) - 78);
    if (random() % 2 == 0) value = std::stod(fmt::format("{:.{}e}", value, random() % 16));
    if (random() % 4 == 0) value = std::nextafter(value, random() % 2 == 0 ? 0 : 2 * value);
    values.push_back(random() % 2 == 0 ? value : -value);
  }
  return values;
}

}  // namespace pidflo::testing
