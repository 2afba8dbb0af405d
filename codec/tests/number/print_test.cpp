#include <gtest/gtest.h>

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <random>
#include <vector>

#include "checks.hpp"
#include "decimals.hpp"
#include "number/number_text.hpp"

namespace pidflo::testing {
namespace {

TEST(NumberText, IsPlainAtOrdinaryMagnitudesInBothPrecisions) {
  for (const std::string text : {"0",
                                 "-0",
                                 "1",
                                 "433",
                                 "-734",
                                 "10.6",
                                 "0.5",
                                 "0.3",
                                 "-0.005",
                                 "150.883",
                                 "4120",
                                 "1000000",
                                 "12345678",
                                 "1234567.5",
                                 "-10.0000105",
                                 "0.0000001",
                                 "-0.00000012345679",
                                 "9.9e-8",
                                 "1e-10",
                                 "999999900000000",
                                 "1e15",
                                 "-1.5e20",
                                 "3.4028235e38",
                                 "1.1754944e-38",
                                 "1e-45"}) {
    const Number number = by_c_library(text);
    EXPECT_EQ(Number(number.binary64()).text(), text);
    EXPECT_EQ(Number::from_binary32(number.binary32()).text(), text);
  }
}

TEST(NumberText, IsAsLongAsThePrecisionNeeds) {
  EXPECT_EQ(Number::from_binary32(0.1F).text(), "0.1");
  EXPECT_EQ(Number(0.1F).text(), "0.10000000149011612");
  EXPECT_EQ(Number(std::numeric_limits<double>::max()).text(), "1.7976931348623157e308");
  EXPECT_EQ(Number(std::numeric_limits<double>::denorm_min()).text(), "5e-324");
}

TEST(NumberText, StaysOnItsSideOfABinary32Tie) {
  const auto reprinted = [](const char* text) { return by_c_library(text).text(); };
  EXPECT_EQ(reprinted("16777217"), "16777217");
  EXPECT_EQ(reprinted("7.038531e-26"), "7.038531e-26");
  // Doubles are 3.7e-9 apart here, so a step of 1e-9 changes the binary32 alone.
  EXPECT_EQ(reprinted("16777217.0000000001"), "16777217.000000001");
  EXPECT_EQ(reprinted("-16777218.9999999999"), "-16777218.999999999");
}

TEST(NumberText, SpellsNonFiniteValuesAsXmlSchemaDoes) {
  constexpr float infinity = std::numeric_limits<float>::infinity();
  EXPECT_EQ(Number(infinity).text(), "INF");
  EXPECT_EQ(Number::from_binary32(-infinity).text(), "-INF");
  EXPECT_EQ(Number::from_binary32(-std::nanf("")).text(), "NaN");
  EXPECT_EQ(decimal_text(std::nan("")), "NaN");
}

TEST(NumberText, AppendsAfterWhatIsThere) {
  std::string out = "x=";
  append_number(out, Number::from_binary32(-10.6F));
  append_number(out, -2.5);
  EXPECT_EQ(out, "x=-10.6-2.5");
}

TEST(NumberText, HasADecimalFormWithoutExponent) {
  EXPECT_EQ(decimal_text(-1.5e20), "-150000000000000000000");
  EXPECT_EQ(decimal_text(Number::from_binary32(1.25e-10F)), "0.000000000125");
  EXPECT_EQ(decimal_text(5e-324), "0." + std::string(323, '0') + "5");
}

TEST(NumberText, ReadsBackInBothPrecisionsOnASeededSample) {
  for (const std::string& text : random_decimals(5491, 10'000)) {
    const Number number = by_c_library(text);
    ASSERT_TRUE(same_bits(by_c_library(number.text()), number)) << text;
    ASSERT_TRUE(same_bits(by_c_library(decimal_text(number)), number)) << text;
  }
}

TEST(NumberText, IsShortestForASeededSampleOfDoubles) {
  EXPECT_EQ(check_printing(random_doubles(7035, 20'000)), std::nullopt);
}

TEST(NumberText, IsShortestForASeededSampleOfEveryBinary32Exponent) {
  std::mt19937 random(4119);
  std::vector<float> values;
  for (std::uint32_t exponent = 0; exponent < 255; ++exponent) {
    for (const std::uint32_t fraction : {0, 1, 0x400000, 0x7fffff}) {
      values.push_back(std::bit_cast<float>(exponent << 23 | fraction));
    }
    for (int i = 0; i < 300; ++i) {
      const auto sign_and_fraction = static_cast<std::uint32_t>(random() & 0x807fffff);
      values.push_back(std::bit_cast<float>(exponent << 23 | sign_and_fraction));
    }
  }
  EXPECT_EQ(check_round_trip(values), std::nullopt);

  // The general writer must spell them as the quick one does.
  for (const float value : values) {
    if (std::abs(value) < 1e-7F || std::abs(value) >= 1e15F) continue;
    const Number number = Number::from_binary32(value);
    ASSERT_EQ(number.text(), decimal_text(number));
  }
}

}  // namespace
}  // namespace pidflo::testing
