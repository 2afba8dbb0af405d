#include "meaning/numbers.hpp"

#include <bit>
#include <cmath>
#include <cstdlib>

#include "bytes/byte_writer.hpp"

namespace pidflo::meaning {

bool NumberMatch::operator()(Number expected, Number actual) const {
  if (expected == actual) return true;
  if (std::abs(expected.binary64() - actual.binary64()) <= tolerance.absolute) return true;
  return (as_binary32 || tolerance.ulps > 0) && std::isfinite(expected.binary32()) &&
         ulps_between(expected.binary32(), actual.binary32()) <= tolerance.ulps;
}

std::uint64_t ulps_between(float a, float b) {
  const auto rank = [](float value) {
    const std::int64_t magnitude = std::bit_cast<std::uint32_t>(std::abs(value));
    return std::signbit(value) ? -magnitude : magnitude;
  };
  return std::abs(rank(a) - rank(b));
}

std::string network_bytes(Number number) {
  ByteWriter out;
  out.put_u32(std::bit_cast<std::uint32_t>(number.binary32()));
  return std::move(out).bytes();
}

std::vector<Number> numbers_of(const json::Value& value) {
  if (const auto* number = value.as<Number>()) return {*number};
  std::vector<Number> numbers;
  if (const auto* items = value.as<json::Array>()) {
    for (const json::Value& item : *items) {
      if (item.as<Number>() == nullptr) return {};
      numbers.push_back(*item.as<Number>());
    }
  }
  return numbers;
}

}  // namespace pidflo::meaning
