#include <dragonbox/dragonbox.h>
#include <fmt/format.h>

#include <cmath>
#include <cstdint>
#include <string>
#include <string_view>

#include "number/number_text.hpp"
#include "number/print_quick.hpp"
#include "number/tie.hpp"

namespace pidflo::numeric {
namespace {

/// A magnitude: `digits` × 10^`exponent`.
struct Decimal {
  std::uint64_t digits = 0;
  int exponent = 0;
};

template <typename Float>
Decimal shortest_decimal(Float magnitude) {
  if (magnitude == 0) return {};
  const auto decimal = jkj::dragonbox::to_decimal(magnitude, jkj::dragonbox::policy::sign::ignore);
  return {decimal.significand, decimal.exponent};
}

// On a binary32 tie the text must also fall on the side that the binary32 was rounded to. That
// leaves half the double's interval, which always holds a decimal of 18 digits.
Decimal shortest_decimal_at_tie(Number magnitude) {
  const auto reads_back = [&](Decimal decimal) {
    return Number::parse(fmt::format("{}e{}", decimal.digits, decimal.exponent)) == magnitude;
  };
  const Decimal shortest = shortest_decimal(magnitude.binary64());
  if (reads_back(shortest)) return shortest;

  const std::string text = fmt::format("{:.18e}", magnitude.binary64());
  const std::uint64_t digits = std::stoull(text.substr(0, 1) + text.substr(2, 18));
  int exponent = std::stoi(text.substr(21));
  for (std::uint64_t unit = 1'000'000'000'000'000'000; unit > 1; unit /= 10, --exponent) {
    for (const std::uint64_t near : {digits / unit, digits / unit + 1, digits / unit - 1}) {
      if (reads_back({near, exponent})) return {near, exponent};
    }
  }
  return shortest;  // The two roundings are not of one text.
}

Decimal shortest_decimal(Number number) {
  const double binary64 = std::abs(number.binary64());
  const float binary32 = std::abs(number.binary32());
  if (number.is_binary32()) return shortest_decimal(binary32);
  if (!may_be_binary32_tie(binary64)) return shortest_decimal(binary64);
  return shortest_decimal_at_tie(Number::from_roundings(binary64, binary32));
}

[[gnu::noinline]] void append_text(std::string& out, Number number, bool allow_exponent) {
  if (std::isnan(number.binary64())) {
    out += "NaN";
    return;
  }
  if (std::signbit(number.binary64())) out += '-';
  if (std::isinf(number.binary64())) {
    out += "INF";
    return;
  }
  const Decimal decimal = shortest_decimal(number);
  const fmt::format_int buffer(decimal.digits);  // A string would allocate for 16 digits or more.
  const std::string_view digits(buffer.data(), buffer.size());
  const int point = static_cast<int>(digits.size()) + decimal.exponent;
  if (allow_exponent && !is_ordinary_magnitude(point)) {
    out += digits.front();
    if (digits.size() > 1) out.append(".").append(digits, 1);
    out.append("e").append(std::to_string(point - 1));
  } else if (decimal.exponent >= 0) {
    out.append(digits).append(decimal.exponent, '0');
  } else if (point > 0) {
    out.append(digits, 0, point).append(".").append(digits, point);
  } else {
    out.append("0.").append(-point, '0').append(digits);
  }
}

}  // namespace
}  // namespace pidflo::numeric

namespace pidflo {

// Without the attribute, g++ calls the quick printers, which costs a fifth of their speed.
[[gnu::flatten]] void append_number(std::string& out, Number number) {
  const bool appended = number.is_binary32() ? numeric::try_append_binary32(out, number.binary32())
                                             : numeric::try_append_binary64(out, number.binary64());
  if (!appended) numeric::append_text(out, number, true);
}

std::string decimal_text(Number number) {
  std::string out;
  numeric::append_text(out, number, false);
  return out;
}

std::string Number::text() const {
  std::string out;
  append_number(out, *this);
  return out;
}

}  // namespace pidflo
