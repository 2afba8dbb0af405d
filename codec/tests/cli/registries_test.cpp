#include <fmt/format.h>

#include "command.hpp"

namespace pidflo::testing {
namespace {

std::string advice(const std::string& input) {
  return pidflo({"check", "--verbose", "-"}, input).out;
}

std::string advice_on(std::string_view place_type, std::string_view method) {
  return advice(fmt::format(
      R"({{"locations": [{{"method": "{}", "civic": [{{"country": "US", "PLC": "{}"}}]}}]}})",
      method, place_type));
}

TEST(Registries, SuggestTheNearMissInAnyFormat) {
  EXPECT_TRUE(contains(advice("6307 02554b 03024c61"), "warning: \"UK\" is not in ISO 3166-1"));
  EXPECT_TRUE(contains(advice("6307 02554b 03024c61"), "GB is probably meant"));
  EXPECT_TRUE(contains(advice_on("Theatre", "GPS"), "[place-type-registered"));
  EXPECT_TRUE(contains(advice_on("Train Station", "GPS"), "train-station is probably meant"));
  EXPECT_FALSE(contains(advice_on("nonsense", "GPS"), "probably meant"));
  EXPECT_TRUE(contains(advice_on("library", "AGPS"), "A-GPS is probably meant"));
  EXPECT_FALSE(contains(advice_on("library", "wiremap"), "method-registered"));
}

}  // namespace
}  // namespace pidflo::testing
