#include "meaning/hints.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "json/mapping.hpp"
#include "meaning/numbers.hpp"
#include "text/strings.hpp"

namespace pidflo::meaning {
namespace {

void collect_numbers(const json::Value& value, std::vector<Number>& numbers) {
  if (const auto* number = value.as<Number>()) numbers.push_back(*number);
  if (const auto* items = value.as<json::Array>()) {
    for (const json::Value& item : *items) collect_numbers(item, numbers);
  }
  if (const auto* members = value.as<json::Object>()) {
    for (const json::Member& member : *members) collect_numbers(member.value, numbers);
  }
}

EncodingHint byte_order_hint(const Document& expected, std::string_view output) {
  std::vector<Number> numbers;
  collect_numbers(*json::to_json(expected).find("locations"), numbers);
  for (const Number number : numbers) {
    const std::string right = network_bytes(number);
    const std::string wrong(right.rbegin(), right.rend());
    if (output.find(wrong) != std::string::npos && output.find(right) == std::string::npos) {
      return {
          only(Slip::byte_order),
          fmt::format(
              "floats are written little-endian: {} appears as {}, but is {} in network byte order "
              "(RFC 7035 §4.5)",
              number.text(), to_hex(wrong, " "), to_hex(right, " "))};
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

EncodingHint dialect_hint(std::string_view what_happened, Format dialect) {
  return {only(Slip::other_dialect),
          fmt::format(
              "{} the other dialect, {}: map offset, orientation and scale are types 129 to 131 in "
              "RFC 7035, and 128 to 130 in draft -05",
              what_happened, name(dialect))};
}

}  // namespace

EncodingHint encoding_hint(Codec& codec, const Document& expected, std::string_view input,
                           std::string_view output, const Comparison& comparison) {
  if (!other_dialect(comparison.to) && !other_dialect(comparison.from)) return {};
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
  return other_dialect(comparison.to) ? byte_order_hint(expected, output) : EncodingHint();
}

}  // namespace pidflo::meaning
