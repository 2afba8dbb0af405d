#include "meaning/hints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <numbers>
#include <optional>

#include "json/mapping.hpp"
#include "text/strings.hpp"

namespace pidflo::meaning {
namespace {

constexpr double degrees_per_radian = 180 / std::numbers::pi;

std::string network_bytes(Number number) {
  const auto bits = std::bit_cast<std::uint32_t>(number.binary32());
  std::string bytes;
  for (const int shift : {24, 16, 8, 0}) bytes += static_cast<char>(bits >> shift);
  return bytes;
}

std::string reversed(std::string bytes) {
  std::ranges::reverse(bytes);
  return bytes;
}

bool is_close(double a, double b) { return std::abs(a - b) <= 1e-6 * std::abs(a); }

/// A fault, known by what it does to each number that it touches.
struct Symptom {
  bool (*shows)(Number expected, Number actual);
  std::string_view hint;
};

constexpr auto symptoms = std::to_array<Symptom>({
    {[](Number e, Number a) { return e.binary32() == a.binary32(); },
     "only about seven digits are right: keep numbers in binary64"},
    {[](Number e, Number a) { return e.binary32() == -a.binary32(); }, "the sign is wrong"},
    {[](Number e, Number a) { return network_bytes(e) == reversed(network_bytes(a)); },
     "the four bytes are reversed: floats are big-endian, not little-endian (RFC 7035 §4.5)"},
    {[](Number e, Number a) {
       return static_cast<Number>(e.binary64()).binary32() == a.binary32();
     },
     "one ulp off, by double rounding: convert the digits straight to binary32, as strtof does"},
    {[](Number e, Number a) { return ulps_between(e.binary32(), a.binary32()) == 1; },
     "one ulp off: round once, to nearest with ties to even; double rounding and truncation miss"},
    {[](Number e, Number a) { return is_close(e.binary64(), a.binary64() * degrees_per_radian); },
     "this is the angle in radians; convert it to degrees"},
    {[](Number e, Number a) { return is_close(e.binary64() * degrees_per_radian, a.binary64()); },
     "an angle in degrees was taken for radians"},
    {[](Number e, Number a) {
       return a.text().size() < e.text().size() &&
              std::abs(e.binary64() - a.binary64()) <= 1e-4 * std::abs(e.binary64());
     },
     "digits were lost: print enough of them to identify the number"},
});

void collect_numbers(const json::Value& value, std::vector<Number>& numbers) {
  if (const auto* number = value.as<Number>()) numbers.push_back(*number);
  if (const auto* items = value.as<json::Array>()) {
    for (const json::Value& item : *items) collect_numbers(item, numbers);
  }
  if (const auto* members = value.as<json::Object>()) {
    for (const json::Member& member : *members) collect_numbers(member.value, numbers);
  }
}

std::string byte_order_hint(const Document& expected, std::string_view output) {
  std::vector<Number> numbers;
  collect_numbers(*json::to_json(expected).find("locations"), numbers);
  for (const Number number : numbers) {
    const std::string right = network_bytes(number);
    const std::string wrong = reversed(right);
    if (output.find(wrong) != std::string::npos && output.find(right) == std::string::npos) {
      return fmt::format(
          "floats are written little-endian: {} appears as {}, but is {} in network byte order "
          "(RFC 7035 §4.5)",
          number.text(), to_hex(wrong, " "), to_hex(right, " "));
    }
  }
  return {};
}

std::optional<Format> other_dialect(Format format) {
  if (format == Format::tlv_rfc7035) return Format::tlv_draft05;
  if (format == Format::tlv_draft05) return Format::tlv_rfc7035;
  return std::nullopt;
}

bool same_meaning(const std::optional<Document>& expected, const std::optional<Document>& actual,
                  const Comparison& comparison) {
  return expected && actual && compare(*expected, *actual, comparison).empty();
}

std::string dialect_hint(std::string_view what_happened, Format dialect) {
  return fmt::format(
      "{} the other dialect, {}: map offset, orientation and scale are types 129 to 131 in "
      "RFC 7035, and 128 to 130 in draft -05",
      what_happened, name(dialect));
}

}  // namespace

std::string number_hint(std::span<const Number> expected, std::span<const Number> actual,
                        const NumberMatch& match) {
  if (expected.size() != actual.size()) return {};
  if (expected.size() > 1 && !match(expected[0], actual[0]) && match(expected[0], actual[1]) &&
      match(expected[1], actual[0])) {
    return "the axes are swapped: latitude comes before longitude, and east before north";
  }
  for (const Symptom& symptom : symptoms) {
    const auto explained = [&](Number e, Number a) { return match(e, a) || symptom.shows(e, a); };
    if (std::ranges::equal(expected, actual, explained)) return std::string(symptom.hint);
  }
  return {};
}

std::string encoding_hint(Codec& codec, const Document& expected, std::string_view input,
                          std::string_view output, const Comparison& comparison) {
  const auto written = codec.read(comparison.to, output).value;
  if (same_meaning(expected, written, comparison)) return {};

  if (const auto dialect = other_dialect(comparison.to)) {
    if (same_meaning(expected, codec.read(*dialect, output).value, comparison)) {
      return dialect_hint("the output is in", *dialect);
    }
  }
  if (const auto dialect = other_dialect(comparison.from)) {
    if (same_meaning(codec.read(*dialect, input).value, written, comparison)) {
      return dialect_hint("the input was read as", *dialect);
    }
  }
  return is_binary(comparison.to) ? byte_order_hint(expected, output) : "";
}

}  // namespace pidflo::meaning
