#include "checks.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string_view>
#include <vector>

#include "number/cpu_paths.hpp"
#include "number/number_text.hpp"
#include "number/tie.hpp"
#include "text/strings.hpp"

namespace pidflo::testing {
namespace {

bool same_binary32(Number a, Number b) {
  return std::bit_cast<std::uint32_t>(a.binary32()) == std::bit_cast<std::uint32_t>(b.binary32());
}

std::uint64_t significant_digits(std::string_view text) {
  std::uint64_t digits = 0;
  for (const char c : text) {
    if (c == 'e') break;
    if (is_digit(c)) digits = digits * 10 + (c - '0');
  }
  while (digits != 0 && digits % 10 == 0) digits /= 10;
  return digits;
}

bool has_idle_fraction(std::string_view text) {
  text = text.substr(0, text.find('e'));
  return text.back() == '.' || (text.back() == '0' && text.find('.') != std::string_view::npos);
}

template <typename Float>
std::optional<std::string> check_shortest(Float value, std::string_view text) {
  std::array<char, 32> buffer{};
  const std::string_view shortest(buffer.data(),
                                  std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                                std::chars_format::scientific)
                                      .ptr);
  if (significant_digits(text) == significant_digits(shortest) && !has_idle_fraction(text)) {
    return std::nullopt;
  }
  return fmt::format("{} is printed as {}", shortest, text);
}

template <typename Same>
std::optional<std::string> check_list(std::string_view list, const std::vector<Number>& expected,
                                      Same same) {
  std::vector<Number> numbers;
  numbers.reserve(expected.size());
  for (const numeric::CpuPath& path : numeric::cpu_paths()) {
    numbers.clear();
    if (const auto token = path.parse_list(list, numbers)) {
      return fmt::format("{} refuses {}", path.name, *token);
    }
    if (numbers.size() != expected.size()) {
      return fmt::format("{} finds {} numbers of {}", path.name, numbers.size(), expected.size());
    }
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      if (same(numbers[i], expected[i])) continue;
      return fmt::format("{} reads {} ({:a}) as {} ({:a})", path.name, expected[i].binary64(),
                         expected[i].binary32(), numbers[i].binary64(), numbers[i].binary32());
    }
  }
  return std::nullopt;
}

}  // namespace

bool same_bits(Number a, Number b) {
  return same_binary32(a, b) &&
         std::bit_cast<std::uint64_t>(a.binary64()) == std::bit_cast<std::uint64_t>(b.binary64());
}

Number by_c_library(const std::string& text) {
  return Number::from_roundings(std::strtod(text.c_str(), nullptr),
                                std::strtof(text.c_str(), nullptr));
}

std::optional<std::string> check_parsing(std::span<const std::string> texts) {
  std::string list;
  std::vector<Number> expected;
  for (const std::string& text : texts) {
    list.append(text).append(" ");
    expected.push_back(by_c_library(text));
  }
  return check_list(trim(list), expected, same_bits);
}

std::optional<std::string> check_round_trip(std::span<const float> values) {
  std::string list;
  std::vector<Number> expected;
  expected.reserve(values.size());
  for (const float value : values) {
    const std::size_t start = list.size();
    expected.push_back(Number::from_binary32(value));
    append_number(list, expected.back());
    if (auto fault = check_shortest(value, std::string_view(list).substr(start))) return fault;
    list += ' ';
  }
  return check_list(trim(list), expected, same_binary32);
}

std::optional<std::string> check_printing(std::span<const double> values) {
  for (const double value : values) {
    if (numeric::may_be_binary32_tie(value)) continue;
    const std::string text = Number(value).text();
    if (auto fault = check_shortest(value, text)) return fault;
    const bool is_plain = std::abs(value) >= 1e-7 && std::abs(value) < 1e15;
    if (is_plain && text != decimal_text(value)) {
      return fmt::format("{} is printed as {}", decimal_text(value), text);
    }
  }
  return std::nullopt;
}

}  // namespace pidflo::testing
