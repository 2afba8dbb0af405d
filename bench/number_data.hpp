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
  std::vector<float> values;
};

/// "short" (-734, 10.6), "coordinates" (6 to 9 digits) and "random" (any finite binary32).
const std::vector<NumberData>& number_data();

}  // namespace pidflo::bench
