#include "json/value.hpp"

#include <gtest/gtest.h>

#include <bit>
#include <limits>

#include "pidflo/codec.hpp"
#include "support/support.hpp"

namespace pidflo::json {
namespace {

using namespace std::string_view_literals;

Value parsed(std::string_view text) {
  Findings findings;
  return parse(text, findings).value();
}

/// The one finding for text that is refused.
Finding syntax_fault(std::string_view text) {
  Findings findings;
  EXPECT_FALSE(parse(text, findings)) << text;
  EXPECT_TRUE(findings.refused());
  EXPECT_EQ(findings.list().size(), 1U);
  return findings.list().at(0);
}

std::uint32_t binary32_bits(const Value& value) {
  return std::bit_cast<std::uint32_t>(value.as<Number>()->binary32());
}

TEST(JsonParse, RoundsEachNumberOnceFromItsDigits) {
  const auto cases = std::to_array<std::pair<std::string, std::uint32_t>>({
      {"7.038531e-26", 0x15ae43fd},
      {"16777217.0000000001", 0x4b800001},
      {"16777217", 0x4b800000},
      {"1152921573326323713", 0x5d800001},   // 2^60 + 2^36 + 1, which fits 64 bits
      {"18446745173221179393", 0x5f800001},  // 2^64 + 2^40 + 1, which does not
      {"-0", 0x80000000},
      {"-0.5E+0", 0xbf000000},
  });
  for (const auto& [text, bits] : cases) {
    EXPECT_EQ(binary32_bits(parsed(text)), bits) << text;
    EXPECT_EQ(binary32_bits(parsed("[true," + text + "]").as<Array>()->at(1)), bits) << text;
    EXPECT_EQ(binary32_bits(*parsed("{\"e\":" + text + "\n}").find("e")), bits) << text;
  }
}

TEST(JsonParse, RefusesANumberThatOverflows) {
  const Finding finding = syntax_fault("[1,\n-1e999]");
  EXPECT_EQ(finding.rule->id, "number-finite");
  EXPECT_EQ(finding.where(), "line 2");
  EXPECT_EQ(finding.message, "the number \"-1e999\" is too large");
}

TEST(JsonParse, RemembersTheLineOfEachValue) {
  const Value root = parsed("\n[1\n,\"a\",\r\n\n{\n},null\n]");
  std::vector<std::uint32_t> lines{root.line};
  for (const Value& item : *root.as<Array>()) lines.push_back(item.line);
  EXPECT_EQ(lines, (std::vector<std::uint32_t>{2, 2, 3, 5, 6}));
}

TEST(JsonParse, RefusesBadSyntax) {
  for (const std::string_view text :
       {""sv, " "sv, "{"sv, "[1,]"sv, "01"sv, "1."sv, "+1"sv, "NaN"sv, "{} {}"sv, "{}\0{}"sv,
        "1\0"sv, "\"\xff\""sv, R"("\ud800")"sv, "\"\t\""sv, "// no\n1"sv, "{1:2}"sv}) {
    EXPECT_EQ(syntax_fault(text).rule->id, "json-syntax") << text;
  }
}

TEST(JsonParse, NamesLineAndColumnWithoutEchoingTheInput) {
  const Finding finding = syntax_fault("{\n  \"a\": \x1b[31m}");
  EXPECT_EQ(finding.where(), "line 2");
  EXPECT_EQ(finding.message, "the JSON is broken at column 8: invalid literal");
}

TEST(JsonParse, FindsARepeatAmongManyKeys) {
  std::string text = "{";
  for (int i = 0; i < 50'000; ++i) text += fmt::format("\"k{}\":0,", i);
  const Finding finding = syntax_fault(text + "\n\"k\\u0037\":1}");
  EXPECT_EQ(finding.rule->id, "json-key-once");
  EXPECT_EQ(finding.where(), "line 2");
  EXPECT_EQ(finding.message, "the key \"k7\" appears twice in one object");
}

TEST(JsonParse, LimitsNesting) {
  const std::string deepest = std::string(max_depth, '[') + std::string(max_depth, ']');
  EXPECT_EQ(serialize(parsed(deepest), Layout::one_line), deepest);
  EXPECT_EQ(syntax_fault("[" + deepest + "]").rule->id, "limit-depth");
}

TEST(JsonValue, SetReplacesInPlaceAndAppends) {
  Value value;
  value.set("b", 1);
  value.set("a", true);
  value.set("b", "two");
  EXPECT_EQ(serialize(value, Layout::one_line), R"({"b":"two","a":true})");
  EXPECT_EQ(value.find("c"), nullptr);
  EXPECT_EQ(Value(5).find("a"), nullptr);
}

TEST(JsonSerialize, KeepsShortListsOfNumbersOnOneLine) {
  EXPECT_EQ(serialize(parsed(R"({"ring":[[1,2.5],[-0,4]],"none":[],"empty":{},"words":["a"]})"),
                      Layout::indented),
            R"({
  "ring": [
    [1, 2.5],
    [-0, 4]
  ],
  "none": [],
  "empty": {},
  "words": [
    "a"
  ]
})");
}

TEST(JsonSerialize, AlwaysGivesValidJson) {
  EXPECT_EQ(serialize("\"\\\n\0\x1b\x7f é\xff\xe2\x80\xa8"sv, Layout::one_line),
            "\"\\\"\\\\\\n\\u0000\\u001b\\u007f é\xef\xbf\xbd\\u2028\"");
  EXPECT_EQ(serialize(Number(std::numeric_limits<double>::infinity()), Layout::one_line), "null");
}

}  // namespace
}  // namespace pidflo::json
