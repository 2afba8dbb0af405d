#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>

namespace pidflo {

/// A coordinate, length or angle, held at both precisions that the formats use.
///
/// XML carries decimal text and the TLV form binary32. Going from one to the other by way of a
/// double rounds twice and can miss the nearest value (RFC 7035 §4.5), so a number read from text
/// keeps both results, each rounded once from the digits.
class Number {
 public:
  constexpr Number() = default;

  /// A computed value. Implicit, so that a shape can be written with literals.
  constexpr Number(double value) : binary64_(value), binary32_(narrow(value)) {}

  /// A value from the wire. It prints as the shortest text that identifies the binary32.
  static constexpr Number from_binary32(float value) { return {value, value, true}; }

  /// Two roundings of one decimal text.
  static constexpr Number from_roundings(double binary64, float binary32) {
    return {binary64, binary32, false};
  }

  /// Reads one xs:double. Refuses blanks, NaN, INF and whatever overflows a double.
  static std::optional<Number> parse(std::string_view text);

  constexpr double binary64() const { return binary64_; }

  /// Infinite if the value is too large for a binary32.
  constexpr float binary32() const { return binary32_; }

  constexpr bool is_binary32() const { return is_binary32_; }

  /// The shortest text that `parse` reads back as an equal number. Valid in XML and in JSON.
  std::string text() const;

  /// Compares at the precision of the coarser side.
  friend constexpr bool operator==(const Number& a, const Number& b) {
    return a.binary32_ == b.binary32_ &&
           (a.is_binary32_ || b.is_binary32_ || a.binary64_ == b.binary64_);
  }

 private:
  constexpr Number(double binary64, float binary32, bool is_binary32)
      : binary64_(binary64), binary32_(binary32), is_binary32_(is_binary32) {}

  // A cast beyond the range of float is undefined in C++, though not in IEEE 754.
  static constexpr float narrow(double value) {
    constexpr double overflow = 0x1.ffffffp127;
    if (value >= overflow) return std::numeric_limits<float>::infinity();
    if (value <= -overflow) return -std::numeric_limits<float>::infinity();
    return static_cast<float>(value);
  }

  double binary64_ = 0;
  float binary32_ = 0;
  bool is_binary32_ = false;
};

}  // namespace pidflo
