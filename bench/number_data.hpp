#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace pidflo::bench {

/// Too many numbers, and too varied in sign and length, for a branch predictor to learn.
struct NumberData {
  std::string_view name;
  std::vector<std::string> texts;
  /// By `strtof`.
  std::vector<float> floats;
  /// By `strtod`.
  std::vector<double> doubles;
};

/// "short" (-734, 10.6), "coordinates" (6 to 9 digits) and "random" (any finite binary32).
const std::vector<NumberData>& binary32_data();

/// "long" (16 or 17 digits), whose digits only a binary64 can hold.
const std::vector<NumberData>& binary64_data();

}  // namespace pidflo::bench
