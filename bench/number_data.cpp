#include "number_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <random>

#include "text/strings.hpp"

namespace pidflo::bench {
namespace {

double uniform_within(std::mt19937& random, double limit) {
  return (static_cast<double>(random()) / std::mt19937::max() * 2 - 1) * limit;
}

std::string short_decimal(std::mt19937& random) {
  const double value = uniform_within(random, 1000);
  return fmt::format("{:.{}f}", value, random() % 3);
}

std::string coordinate(std::mt19937& random) {
  const double value = uniform_within(random, 180);
  return fmt::format("{:#.{}g}", value, 6 + random() % 4);
}

std::string random_binary32(std::mt19937& random) {
  while (true) {
    const auto value = std::bit_cast<float>(static_cast<std::uint32_t>(random()));
    if (std::isfinite(value)) return fmt::format("{}", value);
  }
}

/// The shortest text of a binary64, which is what Java, JavaScript and Python print.
std::string long_coordinate(std::mt19937& random) {
  while (true) {
    std::string text = fmt::format("{}", uniform_within(random, 180));
    const std::string_view significant =
        std::string_view(text).substr(text.find_first_not_of("-0."));
    if (std::ranges::count_if(significant, is_digit) >= 16) return text;
  }
}

NumberData generate(std::string_view name, std::string (*next)(std::mt19937&)) {
  std::mt19937 random(7035);
  NumberData data{name};
  while (data.texts.size() < 50'000) {
    data.texts.push_back(next(random));
    data.floats.push_back(std::strtof(data.texts.back().c_str(), nullptr));
    data.doubles.push_back(std::strtod(data.texts.back().c_str(), nullptr));
  }
  return data;
}

}  // namespace

const std::vector<NumberData>& binary32_data() {
  static const std::vector<NumberData> all{generate("short", short_decimal),
                                           generate("coordinates", coordinate),
                                           generate("random", random_binary32)};
  return all;
}

const std::vector<NumberData>& binary64_data() {
  static const std::vector<NumberData> all{generate("long", long_coordinate)};
  return all;
}

}  // namespace pidflo::bench
