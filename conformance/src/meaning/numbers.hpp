#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "json/value.hpp"
#include "meaning/compare.hpp"

namespace pidflo::meaning {

/// Decides whether two numbers count as the same.
struct NumberMatch {
  bool as_binary32 = false;
  Tolerance tolerance;

  bool operator()(Number expected, Number actual) const;
};

/// How many steps of binary32 lie between two values.
std::uint64_t ulps_between(float a, float b);

/// The binary32, with its most significant byte first.
std::string network_bytes(Number number);

/// A number, or the items of a list that holds only numbers. Empty for any other value.
std::vector<Number> numbers_of(const json::Value& value);

}  // namespace pidflo::meaning
