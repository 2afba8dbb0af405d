#include <fmt/format.h>

#include "fixtures.hpp"
#include "json/json.hpp"
#include "meaning/compare.hpp"

namespace pidflo::conformance {
namespace {

/// Two lists of locations in the JSON model, and a part of the first difference between them.
struct Pair {
  std::string expected;
  std::string actual;
  std::string_view says = {};
  meaning::Comparison comparison = {};
};

Document document_of(const std::string& locations) {
  Findings findings;
  Document document = json::read(fmt::format(R"({{"locations": [{}]}})", locations), findings);
  EXPECT_FALSE(findings.refused()) << locations;
  return document;
}

std::string first_difference(const Document& expected, const Document& actual,
                             const meaning::Comparison& comparison) {
  const auto differences = meaning::compare(expected, actual, comparison);
  if (differences.empty()) return {};
  const auto& each = differences.front();
  return fmt::format("{}: {} / {}: {}", each.path, each.expected, each.actual, each.hint);
}

void check_pairs(const std::vector<Pair>& pairs) {
  for (const auto& [expected, actual, says, comparison] : pairs) {
    SCOPED_TRACE(fmt::format("{} against {}", expected, actual));
    const std::string found =
        first_difference(document_of(expected), document_of(actual), comparison);
    if (says.empty()) {
      EXPECT_EQ(found, "");
    } else {
      EXPECT_TRUE(has(found, says));
    }
  }
}

std::string civic(std::string_view addresses) {
  return fmt::format(R"({{"civic": [{}]}})", addresses);
}

std::string somewhere(std::string_view keys = R"("method": null)") {
  return fmt::format(R"({{"civic": [{{"A1": "NSW"}}], {}}})", keys);
}

std::string point(std::string_view position) {
  return fmt::format(R"({{"shapes": [{{"type": "Point", "position": [{}]}}]}})", position);
}

std::string ring(std::string_view vertices) {
  return fmt::format(R"({{"shapes": [{{"type": "Polygon", "vertices": [{}]}}]}})", vertices);
}

std::string ellipse(std::string_view major, std::string_view minor, std::string_view angle) {
  return fmt::format(R"({{"shapes": [{{"type": "Ellipse", "center": [1, 2], "semiMajorAxis": {},
                          "semiMinorAxis": {}, "orientation": {}}}]}})",
                     major, minor, angle);
}

std::string offset(std::string_view position, std::string_view map = R"("scale": null)") {
  return fmt::format(R"({{"relative": [{{"reference": {{"civic": [{{"LMK": "Door"}}]}},
                          "offset": {{"type": "Point", "position": [{}]}},
                          "map": {{"url": "https://example.com/m", "type": "image/png", {}}}}}]}})",
                     position, map);
}

constexpr meaning::Comparison from_tlv{Format::tlv_rfc7035};
constexpr meaning::Comparison to_xml{Format::json, Format::xml};

TEST(Meaning, ADefaultEqualsItsAbsence) {
  check_pairs({
      {somewhere(), somewhere(R"("usageRules": {"retransmissionAllowed": false})")},
      {somewhere(R"("confidence": {"percent": 95})"), somewhere()},
      {civic(R"({"lang": "i-default", "A1": "x"})"), civic(R"({"A1": "x"})")},
      {civic(R"({"lang": "sr-Latn-RS", "A1": "x"})"), civic(R"({"lang": "SR-rs", "A1": "x"})")},
      {offset("1, 2"), offset("1, 2", R"("offset": [0, 0], "orientation": 0)")},
      {offset("1, 2", R"("scale": [20])"), offset("1, 2", R"("scale": [20, 20])")},
      {point("0, 2"), point("-0.0, 2")},

      {somewhere(), somewhere(R"("usageRules": {"retransmissionAllowed": true})"), "usageRules"},
      {somewhere(R"("confidence": {"percent": 67})"), somewhere(), "confidence"},
      {civic(R"({"lang": "sr-Cyrl", "A1": "x"})"), civic(R"({"lang": "sr", "A1": "x"})"), "lang"},
      {offset("1, 2", R"("scale": [20, -20])"), offset("1, 2", R"("scale": [20])"), "scale"},
      {point("1, 2, 0"), point("1, 2"), "position"},
  });
}

TEST(Meaning, AddressesAreComparedByLanguage) {
  const std::string both = civic(R"({"lang": "de", "country": "DE", "A3": "München"},
                                    {"lang": "en", "country": "DE", "RD": "High"})");
  check_pairs({
      {both, civic(R"({"lang": "en", "country": "DE", "RD": "High",
                       "A3": {"value": "München", "lang": "de"}})")},
      {both, civic(R"({"lang": "en", "country": "DE", "RD": "High", "A3": "München"})"), "civic/0"},
      {civic(R"({"A1": "x"})"), civic(R"({"A1": "x"}, {"A1": "x"})"), "civic/1/A1: nothing"},
      {civic(R"({"A1": "x"}, {"A1": "x"})"), civic(R"({"A1": "x"})"), "", {.to = Format::dhcp4}},
      {civic(R"({"lang": "de", "A1": "x", "PLC": "bar"}, {"lang": "en", "A1": "y", "PLC": "bar"})"),
       civic(R"({"lang": "de", "A1": "x", "PLC": "bar"}, {"lang": "en", "A1": "y"})")},
      {civic(R"({"lang": "de", "A1": "x", "PLC": "bar"})"), civic(R"({"lang": "de", "A1": "x"})"),
       "bar"},
      {civic(R"({"A1": "x", "ROOM": "1"})"), civic(R"({"A1": "x"})"), R"(ROOM: "1" / nothing)"},
      {civic(R"({"A1": "x"})"), civic(R"({"A1": "x", "country": "US"})"), "country: nothing"},
      {civic(R"({"A1": "x"})"), civic(R"({"A1": "X"})"), "A1"},
  });
}

TEST(Meaning, TheEnvelopeIsComparedWhereItIsExpected) {
  const std::string noon = somewhere(R"("timestamp": "2020-01-01T12:00:00Z")");
  check_pairs({
      {somewhere(), somewhere(R"("holder": "device", "id": "a", "deviceId": "mac:1", "what": 2)")},
      {noon, somewhere(R"("timestamp": "2020-01-01T13:00:00.000+01:00")")},
      {somewhere(R"("status": "open", "foreignXml": ["<a xmlns='urn:a'/>"])"), somewhere()},
      {somewhere(R"("what": 1, "validFor": 60)"), somewhere(), "", to_xml},

      {noon, somewhere(R"("timestamp": "2020-01-01T12:00:00+01:00")"), "timestamp"},
      {somewhere(R"("id": "a")"), somewhere(R"("id": "b")"), "id"},
      {somewhere(R"("validFor": 60)"), somewhere(), "validFor"},
      {somewhere(), somewhere(R"("method": "GPS")"), "method: nothing"},
      {somewhere(), somewhere() + "," + somewhere(), "/locations/1: nothing"},
  });
}

TEST(Meaning, XmlMayReorderHoldersOfDifferentKindsOnly) {
  const std::string device = somewhere(R"("holder": "device", "id": "d")");
  const std::string first = somewhere(R"("holder": "tuple", "id": "t1")");
  const std::string second = somewhere(R"("holder": "tuple", "id": "t2")");
  check_pairs({
      {device + "," + first, first + "," + device, "", to_xml},
      {device + "," + first, first + "," + device, "holder"},
      {first + "," + second, second + "," + first, "id", to_xml},
  });
}

TEST(Meaning, PrecisionFollowsTheFormats) {
  constexpr meaning::Comparison from_dhcp{Format::dhcp4};
  constexpr meaning::Comparison one_ulp{Format::tlv_rfc7035, Format::json, {.ulps = 1}};
  constexpr meaning::Comparison near{Format::xml, Format::json, {.absolute = 0.01}};
  check_pairs({
      {point("10.6, 2"), point("10.600000381469727, 2"), "", from_tlv},
      {point("10.6, 2"), point("10.600000381469727, 2"), "binary64"},
      {offset("10.6, 2"), offset("10.600000381469727, 2"), "", from_dhcp},
      {point("10.6, 2"), point("10.600000381469727, 2"), "binary64", from_dhcp},
      {point("1, 2"), point("1.0000001, 2"), "", one_ulp},
      {point("1, 2"), point("1.0000002, 2"), "position", one_ulp},
      {point("1, 2"), point("1.009, 2"), "", near},
      {point("1, 2"), point("1.011, 2"), "position", near},
      {offset("1e39, 2"), offset("2e39, 2"), "position", from_tlv},
  });
}

TEST(Meaning, ARingMayStartAnywhereButNotTurnClockwise) {
  const std::string counter_clockwise = ring("[0, 0], [0, 1], [1, 1]");
  const std::string clockwise = ring("[0, 0], [1, 1], [0, 1]");
  check_pairs({
      {counter_clockwise, ring("[1, 1], [0, 0], [0, 1]")},
      {clockwise, counter_clockwise},
      {counter_clockwise, clockwise, "reversed"},
      {ring("[0, 179], [0, -179], [1, -179]"), ring("[0, 179], [1, -179], [0, -179]"), "reversed"},
      {ring("[0, 0], [0, 1], [1, 1], [1, 0]"), counter_clockwise, "a vertex is missing"},
      {counter_clockwise, ring("[0, 0], [0, 1], [1, 2]"), "vertices/2"},
  });

  Document closed = document_of(counter_clockwise);
  auto& vertices = std::get<Polygon>(closed.locations[0].baseline.shapes[0]).vertices;
  vertices.push_back(vertices.front());
  EXPECT_TRUE(has(first_difference(document_of(counter_clockwise), closed, {}), "closing point"));
}

TEST(Meaning, HintsNameTheLikelyCause) {
  check_pairs({
      {point("1, 2"), point("2, 1"), "axes are swapped"},
      {point("-0.5, 2"), point("0.5, 2"), "sign"},
      // 100 is 42c80000, and 0000c842 is 51266 times 2^-149.
      {offset("100, 0"), offset("7.1839e-41, 0"), "little-endian", from_tlv},
      {offset("16777217.0000000001, 0"), offset("16777216, 0"), "by double rounding", from_tlv},
      {offset("16777218, 0"), offset("16777216, 0"), "one ulp off: round once", from_tlv},
      {ellipse("9", "5", "90"), ellipse("9", "5", "1.5707963"), "angle in radians"},
      {ellipse("9", "5", "1"), ellipse("9", "5", "57.29578"), "taken for radians"},
      {ellipse("9", "5", "30"), ellipse("30", "5", "9"), "the value of orientation"},
      {point("48.123456, 2"), point("48.1235, 2"), "digits were lost"},
      {point("1, 2"), ellipse("9", "5", "30"), R"(shapes/0: {"type":"Point")"},
  });
}

}  // namespace
}  // namespace pidflo::conformance
