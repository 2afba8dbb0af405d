#include <fmt/format.h>

#include "binary/helpers.hpp"

namespace pidflo::binary_test {
namespace {

constexpr Format rfc = Format::tlv_rfc7035;

Location at_door(std::string_view offset) {
  return from_json(fmt::format(
      R"("relative": [{{"reference": {{"civic": [{{"LMK": "Door"}}]}}, "offset": {{{}}}}}])",
      offset));
}

Location with_reference(std::string_view members) {
  return from_json(fmt::format(
      R"("relative": [{{"reference": {{{}}}, "offset": {{"type": "Point", "position": [100, 70]}}}}])",
      members));
}

/// The small whole numbers as binary32.
std::string floats(std::initializer_list<int> values) {
  constexpr std::array words{"00000000", "3f800000", "40000000", "40400000",
                             "40800000", "40a00000", "40c00000", "40e00000"};
  std::string hex;
  for (const int value : values) hex += words.at(value);
  return hex;
}

TEST(TlvWrite, EveryShapeHasTheLayoutOfItsFigure) {
  const std::string ring = R"("vertices": [[1, 2, 7], [5, 3, 7], [4, 6, 7]])";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {R"("type": "Point", "position": [1, 2])", "7108" + floats({1, 2})},
      {R"("type": "Point", "position": [1, 2, 3])", "720c" + floats({1, 2, 3})},
      {R"("type": "Circle", "center": [1, 2], "radius": 3)", "730c" + floats({1, 2, 3})},
      {R"("type": "Sphere", "center": [1, 2, 3], "radius": 4)", "7410" + floats({1, 2, 3, 4})},
      {R"("type": "Ellipse", "center": [1, 2], "semiMajorAxis": 4, "semiMinorAxis": 3,
          "orientation": 5)",
       "7514" + floats({1, 2, 4, 3, 5})},
      {R"("type": "Ellipsoid", "center": [1, 2, 3], "semiMajorAxis": 5, "semiMinorAxis": 4,
          "verticalAxis": 6, "orientation": 7)",
       "761c" + floats({1, 2, 3, 5, 4, 7, 6})},
      {R"("type": "Polygon", "vertices": [[1, 2], [5, 3], [4, 6]])",
       "7718" + floats({1, 2, 5, 3, 4, 6})},
      {R"("type": "Polygon", )" + ring, "7824" + floats({1, 2, 7, 5, 3, 7, 4, 6, 7})},
      {R"("type": "Prism", "height": 3, )" + ring, "7928" + floats({3, 1, 2, 7, 5, 3, 7, 4, 6, 7})},
      {R"("type": "ArcBand", "center": [1, 2], "innerRadius": 3, "outerRadius": 4,
          "startAngle": 5, "openingAngle": 6)",
       "7a18" + floats({1, 2, 3, 4, 5, 6})},
  };
  for (const auto& [json, hex] : cases) {
    EXPECT_EQ(write_hex(rfc, at_door(json), {.keep_polygon_altitude = true}).value,
              compact(door + hex));
    EXPECT_EQ(location_in(rfc, door + hex), at_door(json));
  }
}

TEST(TlvWrite, DynamicDataStandsWithItsPlace) {
  const Location location = from_json(R"(
      "civic": [{"A1": "IL"}], "dynamic": {"orientation": [1, 2], "speed": 3},
      "relative": [{"reference": {"civic": [{"LMK": "Door"}], "dynamic": {"heading": [4]}},
                    "offset": {"type": "Point", "position": [100, 70]}}])");
  const std::string hex = "0102494c 7b08" + floats({1, 2}) + "7c04" + floats({3}) +
                          "6f0c 1504446f6f72 7d04" + floats({4}) + point;
  EXPECT_EQ(write_hex(rfc, location).value, compact(hex));
  EXPECT_EQ(location_in(rfc, hex), location);
}

TEST(TlvWrite, DropsAPolygonsAltitudeWithALoss) {
  const auto result = write_hex(
      rfc, at_door(R"("type": "Polygon", "vertices": [[1, 2, 7], [5, 3, 7], [4, 6, 7]])"));
  EXPECT_EQ(result.value, compact(door + "7718" + floats({1, 2, 5, 3, 4, 6})));
  EXPECT_EQ(rule_ids(result.findings), Ids{"loss-field"});
}

TEST(TlvWrite, GeodeticExampleReportsItsRoundingAndItsBaseline) {
  const auto result = write_hex(rfc, from_json(R"(
      "shapes": [{"type": "Circle", "center": [-34.407, 150.883], "radius": 50}],
      "relative": [{"reference": {"shapes": [{"type": "Point", "position": [-34.407, 150.883]}]},
                    "offset": {"type": "Circle", "center": [500, 750], "radius": 5}}])"));
  EXPECT_EQ(result.value, compact("6f0a 7108 c209a0c5 4316e20c 730c 43fa0000 443b8000 40a00000"));
  ASSERT_EQ(rule_ids(result.findings), (Ids{"loss-field", "loss-precision"}));
  EXPECT_TRUE(result.findings[1].message.ends_with(" 0.44 m")) << result.findings[1].message;
}

TEST(TlvWrite, ReferenceKeepsSignsPolesAndTheAntimeridian) {
  for (const auto& [position, hex] :
       {std::pair("-0.5, -0.25", "bf000000 be800000"), std::pair("90, 180", "42b40000 43340000"),
        std::pair("-90, -180", "c2b40000 c3340000")}) {
    const Location location = with_reference(
        fmt::format(R"("shapes": [{{"type": "Point", "position": [{}]}}])", position));
    const std::string stream = fmt::format("6f0a 7108 {} {}", hex, point);
    const auto result = write_hex(rfc, location);
    EXPECT_EQ(result.value, compact(stream));
    EXPECT_EQ(rule_ids(result.findings), Ids{});
    EXPECT_EQ(location_in(rfc, stream), location);
  }
}

TEST(TlvWrite, RoundsOnceAndClearsSubnormalsOnRequest) {
  EXPECT_EQ(
      write_hex(rfc, at_door(R"("type": "Point", "position": [7.038531e-26, 16777217.0000000001])"))
          .value,
      compact(door + "7108 15ae43fd 4b800001"));
  const Location tiny = at_door(R"("type": "Point", "position": [1e-45, 1.17549435e-38])");
  EXPECT_EQ(write_hex(rfc, tiny).value, compact(door + "7108 00000001 00800000"));
  EXPECT_EQ(write_hex(rfc, tiny, {.zero_subnormals = true}).value,
            compact(door + "7108 00000000 00800000"));
}

TEST(TlvWrite, RingsFillATlvAndNoMore) {
  const auto ring_of_size = [](int count, std::optional<Number> altitude) {
    std::vector<Position> ring;
    ring.reserve(count);
    for (int i = 0; i < count; ++i) ring.push_back({i, i * i, altitude});
    return ring;
  };
  const auto fits = [](Shape shape) {
    Location location = location_in(rfc, door + point);
    location.relative.at(0).offset = std::move(shape);
    return write_hex(rfc, location, {.keep_polygon_altitude = true}).value.has_value();
  };
  EXPECT_TRUE(fits(Polygon{ring_of_size(31, {})}));
  EXPECT_FALSE(fits(Polygon{ring_of_size(32, {})}));
  EXPECT_TRUE(fits(Polygon{ring_of_size(21, 1)}));
  EXPECT_FALSE(fits(Polygon{ring_of_size(22, 1)}));
  EXPECT_TRUE(fits(Prism{ring_of_size(20, 1), 3}));
  EXPECT_FALSE(fits(Prism{ring_of_size(21, 1), 3}));
}

TEST(TlvWrite, RefusesWhatWouldChangeThePlace) {
  const std::string shape = R"("shapes": [{"type": "Point", "position": [41, -87]}])";
  expect_unwritable(rfc, from_json(shape), "dhcp4");
  expect_unwritable(rfc, from_json(shape + R"(, "civic": [{"FLR": "2"}])"), "dhcp4");
  expect_unwritable(rfc, from_json(R"("civic": [{"country": "US"}])"), "country");
  expect_unwritable(rfc, from_json(R"("civic": [{"A3": "Kehl"}, {"A3": "Bonn"}])"), "one language");
  expect_unwritable(rfc, with_reference(shape + R"(, "datum": "NAD83+MLLW")"), "WGS 84");
  expect_unwritable(rfc, at_door(R"("type": "Point", "position": [1e39, 0])"), "too large");
  expect_unwritable(rfc, with_reference(R"("shapes": [{"type": "Polygon", "vertices":
      [[41, 150], [41, 150.000001], [41.000001, 150]]}])"),
                    "collapses");
}

TEST(TlvWrite, NeverMovesAnOffsetFromAForeignAddressToTheBaseline) {
  for (const std::string country : {"", R"("country": "US", )"}) {
    const Location location = from_json(
        R"("civic": [{"country": "US", "A1": "IL"}], "relative": [{"reference": {"civic": [{)" +
        country +
        R"("foreignXml": ["<a xmlns='urn:a'><b/></a>"]}]},
        "offset": {"type": "Point", "position": [3, 4]}}])");
    for (const Format format :
         {rfc, Format::tlv_draft05, Format::dhcp4, Format::dhcp6, Format::lldp}) {
      expect_unwritable(format, location, "foreign XML");
    }
  }
}

TEST(TlvWrite, BlamesAnOverlongValueOnce) {
  const auto result = write_hex(
      rfc, with_reference(fmt::format(R"("civic": [{{"LMK": "{}"}}])", std::string(256, 'x'))));
  EXPECT_FALSE(result.value);
  EXPECT_EQ(rule_ids(result.findings), Ids{"format-cannot-carry"});
}

TEST(TlvWrite, LanguagesAndScriptsComeBack) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {R"({"lang": "zh-Hant-TW", "A1": "a"})", "00057a682d5457 800448616e74 010161"},
      {R"({"lang": "zh-yue-Hant", "A1": "a"})", "00067a682d797565 800448616e74 010161"},
      {R"({"lang": "de-1901", "A1": "a"})", "000764652d31393031 010161"},
      {R"({"lang": "x-home", "A1": "a"})", "0006782d686f6d65 010161"},
      {R"({"lang": "fr", "A1": {"value": "a", "lang": "nl"}, "A3": "b"})",
       "00026672 030162 00026e6c 010161"},
      {R"({"A1": {"value": "a", "lang": "nl"}, "A3": "b"})", "030162 00026e6c 010161"},
      {R"({"lang": "fr", "A1": "a"}, {"A1": "b"})",
       "00026672 010161 0009692d64656661756c74 010162"},
  };
  for (const auto& [addresses, hex] : cases) {
    const Location location = from_json(fmt::format(R"("civic": [{}])", addresses));
    EXPECT_EQ(write_hex(rfc, location).value, compact(hex));
    EXPECT_EQ(location_in(rfc, hex), location) << addresses;
  }
}

TEST(TlvWrite, OrdersLanguagesAsAReaderWill) {
  const auto written = [](std::string_view addresses) {
    return write_hex(rfc, from_json(fmt::format(R"("civic": [{}])", addresses))).value;
  };
  EXPECT_EQ(written(R"({"lang": "fr", "A1": "a"}, {"A3": "b"})"),
            compact("030162 00026672 010161"));
  EXPECT_EQ(written(R"({"lang": "fr", "A1": "a"}, {"lang": "nl", "A1": "b", "PLC": "c"})"),
            compact("00026672 010161 1d0163 00026e6c 010162"));
}

TEST(TlvWrite, RefusesAnExtensionThatNoReaderCouldName) {
  expect_unwritable(
      rfc,
      from_json(
          R"("civic": [{"extensions": [{"namespace": "urn:a", "name": "<", "value": "1"}]}])"),
      "an XML name");
}

TEST(TlvWrite, PlaceTypeSwitchesNoLanguage) {
  const Location location =
      from_json(R"("civic": [{"A1": {"value": "a", "lang": "fr"}, "PLC": "b"}])");
  EXPECT_EQ(write_hex(rfc, location).value, compact("00026672 010161 1d0162"));
}

TEST(TlvWrite, PlaceTypesThatDifferStayInTheirLanguages) {
  const Location location = from_json(R"("civic": [
      {"lang": "de", "A1": "a", "PLC": "b"}, {"lang": "en", "PLC": "c"},
      {"lang": "fr", "A1": "d", "PLC": "b"}, {"lang": "it", "A1": "e"}])");
  const std::string hex =
      compact("00026465 010161 1d0162 0002656e 1d0163 00026672 010164 1d0162 00026974 010165");
  EXPECT_EQ(write_hex(rfc, location).value, hex);
  EXPECT_EQ(location_in(rfc, hex).baseline.civic, location.baseline.civic);
}

TEST(TlvWrite, SaysWhenAScriptEnds) {
  const Location location =
      from_json(R"("civic": [{"lang": "sr-Cyrl", "A1": "a"}, {"lang": "en", "A1": "b"}])");
  EXPECT_EQ(write_hex(rfc, location).value,
            compact("00027372 80044379726c 010161 0002656e 80044c61746e 010162"));
}

TEST(TlvWrite, LeavesOutAnUnknownTypeThatTheTargetAssigns) {
  const auto result = write_hex(rfc, location_in(Format::tlv_draft05, "0102494c 8301ff"));
  EXPECT_EQ(result.value, "0102494c");
  EXPECT_EQ(rule_ids(result.findings), Ids{"loss-field"});
}

}  // namespace
}  // namespace pidflo::binary_test
