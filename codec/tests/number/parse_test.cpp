#include <gtest/gtest.h>

#include <bit>
#include <cstdint>
#include <limits>

#include "checks.hpp"
#include "decimals.hpp"
#include "pidflo/number.hpp"

namespace pidflo::testing {
namespace {

std::uint32_t binary32_bits(std::string_view text) {
  return std::bit_cast<std::uint32_t>(Number::parse(text).value().binary32());
}

TEST(NumberParse, AcceptsEverySpellingOfXsDouble) {
  const std::pair<const char*, double> cases[] = {
      {"20.", 20},   {".5", 0.5},    {"+5", 5},   {"03.07500", 3.075}, {"1.e5", 1e5},
      {"-.5E1", -5}, {"+.5e+01", 5}, {"1e-0", 1}, {"0e999999", 0},     {"1e0000000002", 100}};
  for (const auto& [text, value] : cases) {
    EXPECT_EQ(Number::parse(text).value().binary64(), value) << text;
  }
}

TEST(NumberParse, RefusesAllElse) {
  for (const char* text : {"",    " ",   " 1",   "1 ",  "1 2", "+",  "-",    ".",    "-.",
                           "+-5", "-+5", "++5",  "1e",  "1e+", "e5", ".e5",  "1e5.", "1.2.3",
                           "inf", "INF", "-INF", "NaN", "1,5", "1f", "0x10", "1_0",  "+inf"}) {
    EXPECT_FALSE(Number::parse(text)) << text;
  }
  EXPECT_FALSE(Number::parse({}));
}

TEST(NumberParse, RoundsOnceWhereADoubleWouldRoundTwice) {
  EXPECT_EQ(binary32_bits("7.038531e-26"), 0x15ae43fdU);
  EXPECT_EQ(binary32_bits("16777217.0000000001"), 0x4b800001U);
  EXPECT_EQ(binary32_bits("16777218.9999999999"), 0x4b800001U);
}

TEST(NumberParse, BreaksTiesToEven) {
  EXPECT_EQ(binary32_bits("16777217"), 0x4b800000U);
  EXPECT_EQ(binary32_bits("16777219"), 0x4b800002U);
}

TEST(NumberParse, KeepsTheSignOfZeroAndUnderflowsToIt) {
  EXPECT_TRUE(same_bits(Number::parse("-0").value(), -0.0));
  EXPECT_TRUE(same_bits(Number::parse("1e-999").value(), 0.0));
  EXPECT_TRUE(same_bits(Number::parse("-1e-99999999999999999999").value(), -0.0));
  // Half the least subnormal is 2^-150 = 7.00649232162408535...e-46.
  EXPECT_EQ(binary32_bits("7.0064923216240853e-46"), 0U);
  EXPECT_EQ(binary32_bits("7.0064923216240854e-46"), 1U);
}

TEST(NumberParse, OverflowsBinary32ToInfinityAndRefusesToOverflowBinary64) {
  // 2^128 - 2^103 lies halfway between the greatest binary32 and 2^128.
  EXPECT_EQ(binary32_bits("340282356779733661637539395458142568447"), 0x7f7fffffU);
  EXPECT_EQ(binary32_bits("340282356779733661637539395458142568448"), 0x7f800000U);
  EXPECT_EQ(binary32_bits("-1e39"), 0xff800000U);
  EXPECT_EQ(Number::parse("1.7976931348623158e308").value().binary64(),
            std::numeric_limits<double>::max());
  EXPECT_FALSE(Number::parse("1.7976931348623159e308"));
  EXPECT_FALSE(Number::parse("-1e99999999999999999999"));
}

TEST(NumberParse, AgreesWithTheCLibraryOnASeededSample) {
  const auto texts = random_decimals(7035, 60'000);
  EXPECT_EQ(check_parsing(texts), std::nullopt);

  std::size_t rounded_twice = 0;
  for (const std::string& text : texts) {
    const Number expected = by_c_library(text);
    ASSERT_TRUE(same_bits(Number::parse(text).value(), expected)) << text;
    rounded_twice += Number(expected.binary64()).binary32() != expected.binary32();
  }
  EXPECT_GT(rounded_twice, 1000U) << "the sample has lost its hard cases";
}

}  // namespace
}  // namespace pidflo::testing
