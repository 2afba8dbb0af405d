#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "number/cpu_paths.hpp"

namespace pidflo::testing {
namespace {

/// Whether `value` is within half an ulp of `digits` / 10^`places`, by exact arithmetic: a midpoint
/// has 25 significant bits and 10^12 has 28, so their product fits a double.
bool is_within_half_an_ulp(float value, std::int64_t digits, int places) {
  double scale = 1;
  for (int i = 0; i < places; ++i) scale *= 10;
  const auto scaled_midpoint = [&](float towards) {
    return (double{value} + std::nextafter(value, towards)) / 2 * scale;
  };
  constexpr float infinity = std::numeric_limits<float>::infinity();
  const auto exact = static_cast<double>(digits);
  return scaled_midpoint(-infinity) <= exact && exact <= scaled_midpoint(infinity);
}

// RFC 7035 §4.5. Unlike the samples, this does not rely on another parser.
TEST(NumberRounding, IsNeverWorseThanHalfAnUlp) {
  EXPECT_TRUE(rc::check([] {
    const auto digits =
        *rc::gen::inRange<std::int64_t>(-999'999'999'999'999, 999'999'999'999'999) >>
        *rc::gen::resize(100, rc::gen::inRange(0, 45));
    const int places = *rc::gen::resize(100, rc::gen::inRange(0, 13));

    std::string plain = std::to_string(std::abs(digits));
    if (std::ssize(plain) < places) plain.insert(0, places - plain.size(), '0');
    plain.insert(plain.size() - places, ".").insert(0, digits < 0 ? "-" : "");
    const std::string list = plain + " " + std::to_string(digits) + "e-" + std::to_string(places);

    for (const numeric::CpuPath& path : numeric::cpu_paths()) {
      std::vector<Number> numbers;
      RC_ASSERT(!path.parse_list(list, numbers).has_value());
      RC_ASSERT(numbers.size() == 2U);
      for (const Number& number : numbers) {
        RC_ASSERT(is_within_half_an_ulp(number.binary32(), digits, places));
      }
    }
  }));
}

}  // namespace
}  // namespace pidflo::testing
