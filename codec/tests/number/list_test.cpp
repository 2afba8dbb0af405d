#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "checks.hpp"
#include "decimals.hpp"
#include "number/cpu_paths.hpp"
#include "number/number_text.hpp"
#include "text/strings.hpp"

namespace pidflo::testing {
namespace {

// XML Schema Part 2 §3.2.5.1, less INF and NaN.
bool is_xs_double(std::string_view text) {
  const auto skip = [&](std::string_view characters, std::size_t most) {
    const std::size_t count = std::min({text.find_first_not_of(characters), text.size(), most});
    text.remove_prefix(count);
    return count;
  };
  const auto skip_digits = [&] { return skip("0123456789", text.size()); };
  skip("+-", 1);
  std::size_t digits = skip_digits();
  if (skip(".", 1) > 0) digits += skip_digits();
  if (digits == 0) return false;
  if (skip("eE", 1) == 0) return text.empty();
  skip("+-", 1);
  return skip_digits() > 0 && text.empty();
}

struct ListReading {
  std::vector<Number> numbers;
  std::optional<std::string_view> refused;
};

ListReading expected_reading(std::string_view list) {
  ListReading reading;
  for (list = trim(list); !list.empty(); list = trim(list)) {
    const std::string_view token = list.substr(0, list.find_first_of(" \t\r\n"));
    const Number number = by_c_library(std::string(token));
    if (!is_xs_double(token) || std::isinf(number.binary64())) return {reading.numbers, token};
    reading.numbers.push_back(number);
    list.remove_prefix(token.size());
  }
  return reading;
}

::testing::AssertionResult reads_correctly(std::string_view list) {
  const ListReading expected = expected_reading(list);
  for (const numeric::CpuPath& path : numeric::cpu_paths()) {
    std::vector<Number> numbers;
    const auto refused = path.parse_list(list, numbers);
    if (refused != expected.refused || (refused && refused->data() != expected.refused->data()) ||
        !std::ranges::equal(numbers, expected.numbers, same_bits)) {
      return ::testing::AssertionFailure() << path.name << " misreads " << quote(list);
    }
  }
  return ::testing::AssertionSuccess();
}

TEST(NumberList, AppendsUpToTheFirstBadToken) {
  std::vector<Number> numbers{1};
  EXPECT_EQ(parse_number_list("\r\n\t433 -734  10.6\n", numbers), std::nullopt);
  EXPECT_EQ(parse_number_list("5 1,5 6", numbers), "1,5");
  EXPECT_EQ(parse_number_list({}, numbers), std::nullopt);
  EXPECT_TRUE(numbers == (std::vector<Number>{1, 433, -734, 10.6, 5}));
}

TEST(NumberList, FollowsTheGrammarOnEveryShortText) {
  std::vector<std::string> texts{""};
  for (std::size_t i = 0; i < texts.size(); ++i) {
    const std::string text = texts[i];
    ASSERT_TRUE(reads_correctly(text));
    if (text.size() == 6) continue;
    for (const char c : {'7', '-', '+', '.', 'e', ' '}) texts.push_back(text + c);
  }
}

TEST(NumberList, TellsEveryByteFromDigitsAndBlanks) {
  for (const std::string_view list :
       {"-1.5e-12 20", "12.345678901234 -6e7 8.25E+10 100",
        "-73.99069756654683 1.2345678901234567E-5 40.716683007560874", "1.5 -2"}) {
    for (std::size_t at = 0; at < list.size(); ++at) {
      std::string changed(list);
      for (int byte = 0; byte < 256; ++byte) {
        changed[at] = static_cast<char>(byte);
        ASSERT_TRUE(reads_correctly(changed));
      }
    }
  }
}

TEST(NumberList, TakesThePointAnywhereInTokensOfAnyLength) {
  const std::string digits = "98765432109876543210987654321098";
  for (std::size_t count = 1; count <= digits.size(); ++count) {
    for (std::size_t point = 0; point <= count + 1; ++point) {
      std::string token = digits.substr(0, count);
      if (point <= count) token.insert(point, ".");
      for (const char* suffix :
           {"", "e-99", "e99", "E+5", "e", "e100", ".5", " 1", "\n                    2"}) {
        ASSERT_TRUE(reads_correctly(token + suffix));
        ASSERT_TRUE(reads_correctly("-" + token + suffix));
      }
    }
  }
}

TEST(NumberList, HandlesTiesZerosAndOverflow) {
  EXPECT_TRUE(reads_correctly("7.038531e-26 -7.038531e-26 16777217 16777219 9007199254740993"));
  EXPECT_TRUE(reads_correctly("1e23 -0 -0.0 0e5 -0e-5 1e-46 3.4028236e38 -1e39 1e309 1"));
}

// Too rare for a random sample: short plain decimals whose double is a tie although they are not.
TEST(NumberList, RoundsShortDecimalsBesideATieOnce) {
  for (const char* text : {".82363161444664", ".22908965498209", ".94100221991539"}) {
    const Number number = by_c_library(text);
    ASSERT_NE(Number(number.binary64()).binary32(), number.binary32());
    EXPECT_TRUE(reads_correctly(text));
  }
}

TEST(NumberList, BreaksLongBinary64TiesToEven) {
  const std::pair<const char*, double> cases[] = {{"9007199254740993", 0x1p53},
                                                  {"9007199254740995", 0x1p53 + 4},
                                                  {"4503599627370496.5", 0x1p52},
                                                  {"4.5035996273704975e15", 0x1p52 + 2},
                                                  {"2251799813685248.25", 0x1p51},
                                                  {"2251799813685248.26", 0x1p51 + 0.5},
                                                  {"-1125899906842624.375", -0x1p50 - 0.5},
                                                  {"-1125899906842624.374", -0x1p50 - 0.25},
                                                  {"9223372036854776832", 0x1p63},
                                                  {"9223372036854776833", 0x1p63 + 2048}};
  for (const auto& [text, value] : cases) {
    ASSERT_EQ(by_c_library(text).binary64(), value) << text;
    EXPECT_TRUE(reads_correctly(text));
  }
}

TEST(NumberList, RoundsLongHalfwayDecimalsOnceToEachWidth) {
  const auto texts = long_halfway_decimals(4119, 60'000);
  EXPECT_EQ(check_parsing(texts), std::nullopt);

  const auto rounded_twice = std::ranges::count_if(texts, [](const std::string& text) {
    const Number number = by_c_library(text);
    return Number(number.binary64()).binary32() != number.binary32();
  });
  EXPECT_GT(rounded_twice, 1000) << "the sample has lost its hard cases";
}

TEST(NumberList, HandlesLongZerosAndDigitsBeyond64Bits) {
  EXPECT_TRUE(reads_correctly("0.0000000000000000 -0.0000000000000000 .0000000000000000001e-99"));
  EXPECT_TRUE(reads_correctly("9999999999999999999 9999999999999999999e99 .9999999999999999999"));
  // 2^64 + 1, which wraps round to 1.
  EXPECT_TRUE(reads_correctly("18446744073709551617 18.446744073709551617"));
}

TEST(NumberList, RefusesLongTokensWithoutDigitsOrWithAGapInThem) {
  for (const char* text :
       {"-.e00000000000001", "e123456789012345", "1234567890123e-1.5", "1234567890123xe1"}) {
    EXPECT_TRUE(reads_correctly(text));
  }
}

// The pages on both sides of the text are unreadable, so one byte too many is a crash.
TEST(NumberList, ReadsNothingOutsideTheText) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  void* const pages = mmap(nullptr, 3 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  ASSERT_NE(pages, MAP_FAILED);
  char* const first = static_cast<char*>(pages) + page;
  ASSERT_EQ(mprotect(first, page, PROT_READ | PROT_WRITE), 0);

  const std::string_view list =
      "1 -2.5e-7 150.883\n                  +4 0.12345678901234567 6e1 7 "
      "1.234567890123456e78901234567890123";
  for (std::size_t start = 0; start < list.size(); ++start) {
    for (std::size_t size = 0; start + size <= list.size(); ++size) {
      for (char* const place : {first, first + page - size}) {
        list.copy(place, size, start);
        EXPECT_TRUE(reads_correctly({place, size}));
      }
    }
  }
  munmap(pages, 3 * page);
}

}  // namespace
}  // namespace pidflo::testing
