#include <gtest/gtest.h>

#include "polk/payload.hpp"
#include "reader.hpp"
#include "support/support.hpp"

// The vectors in corpus/vectors/polk hold the reader to each rule. These tests cover what a vector
// cannot say: whether pidflo itself recovers or refuses, where it points, and what it explains.

namespace pidflo::polk {
namespace {

Result<Document> read_bytes(std::string_view input, Trace* trace = nullptr) {
  Findings findings;
  Document document = Reader().read(Format::tlv_polk, input, findings, trace);
  return std::move(findings).result(std::move(document));
}

/// A triangle, with more TLVs after each of its points.
std::string triangle(std::string_view first, std::string_view second, std::string_view third) {
  return fmt::format("106=3 101=+0 102=+0 {} 101=+0 102=+1 {} 101=+1 102=+0 {}", first, second,
                     third);
}

struct Fault {
  std::string spelling;
  std::string rule;
  std::uint32_t offset;
};

void expect_sole_finding(const std::vector<Fault>& faults, bool recovers) {
  for (const Fault& fault : faults) {
    SCOPED_TRACE(fault.spelling);
    auto result = read_bytes(payload(fault.spelling));
    std::erase_if(result.findings,
                  [](const Finding& each) { return each.rule->id == "position-zero"; });
    EXPECT_EQ(result.value.has_value(), recovers);
    EXPECT_EQ(testing::rule_ids(result.findings), RuleIds{fault.rule});
    EXPECT_EQ(result.findings.at(0).origin.position, fault.offset);
  }
}

TEST(PolkRead, ReadsTheCircleOfTheDraftInBothWidths) {
  for (const char* hex : {"0065 06 2b33322e3531  0066 06 2d38362e3531  0069 02 3333",
                          "65 06 2b33322e3531  66 06 2d38362e3531  69 02 3333"}) {
    const auto result = read_bytes(testing::bytes(hex));
    EXPECT_EQ(testing::rule_ids(result.findings), RuleIds{});
    EXPECT_EQ(result.value.value().locations.at(0).baseline.shapes.at(0),
              Shape(Circle{{32.51, -86.51}, 33}));
  }
}

TEST(PolkRead, RecoversWhereThePlaceIsCertain) {
  expect_sole_finding(
      {
          {"101=1 102=+2", "polk-latitude-sign", 0},
          {"101=+1 102=2", "polk-longitude-sign", 5},
          {"101=+1 102=+2 103=3 104=1", "polk-altitude-sign", 10},
          {"101=+1 102=+2 103=3 104=3", "polk-unit-known", 14},
          {"101=+1 102=+2 103= 104=2", "civic-empty", 0},
          {"101=+1 102=+2 104=1", "polk-unit-has-altitude", 10},
          {"101=+1 102=+2 105=3 105=3", "polk-once", 14},
          {"101=+1 102=+2 107=+1 108=+2", "polk-point-no-centerpoint", 10},
          {"101=+1 102=+2 112=4294967296", "polk-valid-for-seconds", 10},
          {"101=+1 102=+2 103=3 104=2 27=3", "civic-once", 0},
          {"1=TX 40=urn:x_1st_v", "polk-civic-extension", 5},
          {"1=TX 0=en", "polk-type-assigned", 5},
          {"111=1 " + triangle("", "", ""), "polk-count-first", 4},
          {triangle("", "", "105=3"), "polk-polygon-no-radius", 34},
          {triangle("103=+5 104=1", "103=+5.0 104=1", ""), "polk-altitude-one-or-all", 33},
          {triangle("", "107=0 108=0", ""), "polk-centerpoint-last", 32},
      },
      true);
}

TEST(PolkRead, RefusesWhereThePlaceIsInDoubt) {
  expect_sole_finding(
      {
          {"101=+1,5 102=+2", "number-finite", 0},
          {"101=+1 102=+2 105=", "number-finite", 10},
          {"101=+1 102=+2 103=+3", "polk-altitude-has-unit", 10},
          {"101=+1 102=+2 103=+3 104=\x01", "polk-unit-known", 15},
          {"101=+1 102=+2 103=+3 104=1 104=2", "polk-one-unit", 19},
          {"101=+1 102=+2 105=3 105=4", "polk-once", 14},
          {"101=+1 102=+2 111=257", "polk-datum-known", 10},
          {"101=+1 102=+2 101=+3 102=+4", "polk-count-present", 0},
          {triangle("", "", "101=+2"), "polk-longitude-present", 0},
          {triangle("", "", "101=+2 102=+2"), "polk-count-matches", 0},
          {triangle("104=1 103=+5", "", ""), "polk-point-order", 18},
          {triangle("103=+5 104=1", "103=+6 104=1", ""), "polk-altitude-one-or-all", 33},
          {triangle("103=+5 104=1", "", "107=0 108=0 109=6 110=1"),
           "polk-centerpoint-second-altitude", 51},
          {triangle("103=+5 104=1", "103=+5 104=1", "103=5 104=2"), "polk-units-same", 52},
          {triangle("103=1 104=2", "103=1 104=2", "103=2 104=2"), "civic-once", 50},
      },
      false);
}

TEST(PolkRead, ReportsEveryFaultInOneRun) {
  EXPECT_EQ(testing::rule_ids(read_bytes(payload("101=1 102=x 111=9 112=-1")).findings),
            (RuleIds{"polk-latitude-sign", "number-finite", "polk-datum-known",
                     "polk-valid-for-seconds"}));
}

TEST(PolkRead, LimitsVertices) {
  std::string input = payload(fmt::format("106={}", max_vertices + 1));
  const std::string point = payload("101=+1 102=+2");
  for (std::size_t i = 0; i <= max_vertices; ++i) input += point;
  EXPECT_EQ(testing::rule_ids(read_bytes(input).findings), RuleIds{"limit-vertices"});
}

TEST(PolkExplain, PutsTheMeaningBesideEachValue) {
  Trace trace;
  read_bytes(payload("104=2 3=\x1b 300="), &trace);
  std::vector<std::string> lines;
  for (const TraceEntry& entry : trace) {
    lines.push_back(
        fmt::format("{}+{} {}: {}", entry.offset, entry.length, entry.label, entry.meaning));
  }
  EXPECT_EQ(lines, (std::vector<std::string>{
                       "0+3 104 altitude unit: 1 byte", "3+1 value: \"2\" (floors)",
                       "4+3 3 A3: 1 byte", "7+1 value: \"\\x1b\"", "8+3 300 unassigned: 0 bytes"}));
}

TEST(PolkExplain, CoversEveryByteWhereverThePayloadEnds) {
  const std::string whole = payload(triangle("103=+5 104=1", "", "19= 111=2 200=x"));
  for (std::size_t size = 0; size <= whole.size(); ++size) {
    Trace trace;
    read_bytes(whole.substr(0, size), &trace);
    std::size_t covered = 0;
    for (const TraceEntry& entry : trace) {
      EXPECT_EQ(entry.offset, covered);
      covered += entry.length;
    }
    EXPECT_EQ(covered, size);
  }
}

}  // namespace
}  // namespace pidflo::polk
