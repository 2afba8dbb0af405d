#include <gtest/gtest.h>

#include "formats.hpp"
#include "polk/payload.hpp"
#include "polk/polk.hpp"
#include "support/support.hpp"

namespace pidflo::polk {
namespace {

Result<std::string> written(const Location& location, const WriteOptions& options = {}) {
  Findings findings;
  std::string bytes =
      write({.locations = {location}}, {descriptor, options, Advice(all_descriptors()), findings});
  return std::move(findings).result(std::move(bytes));
}

Location at(const Shape& shape) { return {.baseline = {.shapes = {shape}}}; }

Location on_floor(Location location) {
  location.baseline.civic = {{.fields = {{CaType::bld, {"B"}}, {CaType::flr, {"7"}}}}};
  return location;
}

Location triangle_at(std::optional<Number> altitude, std::optional<Position> centerpoint = {}) {
  Location location = at(Polygon{{{0, 0, altitude}, {0, 1, altitude}, {1, 0, altitude}}});
  location.centerpoint = centerpoint;
  return location;
}

void expect_bytes(const Location& location, const std::string& spelling, std::size_t losses = 0) {
  const auto result = written(location);
  EXPECT_EQ(result.value, payload(spelling)) << spelling;
  EXPECT_EQ(testing::rule_ids(result.findings), RuleIds(losses, "loss-field")) << spelling;
}

void expect_refusal(const Location& location, std::string_view message) {
  const auto result = written(location);
  EXPECT_FALSE(result.value);
  ASSERT_EQ(testing::rule_ids(result.findings), RuleIds{"format-cannot-carry"});
  EXPECT_NE(result.findings[0].message.find(message), std::string::npos)
      << result.findings[0].message;
}

TEST(PolkWrite, WritesTheCircleOfTheDraftInBothWidths) {
  const Location circle = at(Circle{{32.51, -86.51}, 33});
  EXPECT_EQ(written(circle).value,
            testing::bytes("0065 06 2b33322e3531  0066 06 2d38362e3531  0069 02 3333"));
  EXPECT_EQ(written(circle, {.polk_narrow_types = true}).value,
            testing::bytes("65 06 2b33322e3531  66 06 2d38362e3531  69 02 3333"));
}

TEST(PolkWrite, SignsEveryCoordinateAndUsesNoExponent) {
  expect_bytes(at(Sphere{{-0.5, 1e-9, -0.0}, 1e20}),
               "101=-0.5 102=+0.000000001 103=-0 104=1 105=100000000000000000000");
}

TEST(PolkWrite, StatesAPolygonsAltitudeOnceWhereThatIsEnough) {
  expect_bytes(triangle_at(5), "106=3 101=+0 102=+0 103=+5 104=1 101=+0 102=+1 101=+1 102=+0");
  expect_bytes(triangle_at(5, Position{0, 0, 5}),
               "106=3 101=+0 102=+0 101=+0 102=+1 101=+1 102=+0 107=+0 108=+0 109=+5 110=1");
  expect_bytes(triangle_at(5, Position{0, 0, 6}),
               "106=3 101=+0 102=+0 103=+5 104=1 101=+0 102=+1 103=+5 104=1 "
               "101=+1 102=+0 103=+5 104=1 107=+0 108=+0 109=+6 110=1");
}

TEST(PolkWrite, SendsAFloorAsTheAltitudeOfAFlatShapeOnly) {
  expect_bytes(on_floor(at(Point{{1, 2}})), "101=+1 102=+2 103=7 104=2 25=B");
  expect_bytes(on_floor(at(Point{{1, 2, 3}})), "101=+1 102=+2 103=+3 104=1 25=B 27=7");
  expect_bytes(on_floor({}), "25=B 27=7");
  expect_bytes(on_floor(triangle_at({}, Position{0, 0})),
               "106=3 101=+0 102=+0 101=+0 102=+1 101=+1 102=+0 107=+0 108=+0 109=7 110=2 25=B");
}

TEST(PolkWrite, ReportsEachLoss) {
  Location point = on_floor(at(Point{{1, 2, 3}}));
  point.baseline.civic[0].country = "US";
  point.baseline.civic[0].fields[0].text.lang = "en";
  point.baseline.civic.push_back({.lang = "de", .fields = {{CaType::bld, {"Haus B"}}}});
  point.baseline.dynamic = Dynamic{.speed = 1};
  point.centerpoint = Position{1, 2};
  expect_bytes(point, "101=+1 102=+2 103=+3 104=1 25=B 27=7", 5);

  // The centerpoint's altitude would become the polygon's.
  expect_bytes(triangle_at({}, Position{0, 0, 5}),
               "106=3 101=+0 102=+0 101=+0 102=+1 101=+1 102=+0 107=+0 108=+0", 1);
  expect_bytes(at(Polygon{{{0, 0}, {0, 1}, {1, 0}, {0, 0}}}),
               "106=3 101=+0 102=+0 101=+0 102=+1 101=+1 102=+0", 1);
}

TEST(PolkWrite, KeepsAnUnknownTlvOnlyIfItStaysUnknown) {
  constexpr auto registry = UnknownTlv::Registry::polk;
  Location point = at(Point{{1, 2}});
  point.baseline.unknown_tlvs = {{registry, 105, "9"}, {registry, 0x169, "9"}};
  expect_bytes(point, "101=+1 102=+2 361=9", 1);
  // Cut to one byte, 0x169 would be a radius.
  EXPECT_EQ(written(point, {.polk_narrow_types = true}).value, testing::bytes("65022b31 66022b32"));
}

TEST(PolkWrite, RefusesWhatItCannotHoldAndNamesAFormatThatCan) {
  expect_refusal(at(Ellipse{{1, 2}, 4, 3, 0}),
                 "Ellipse, which the draft leaves undefined; use xml");
  expect_refusal({.baseline = {.shapes = {Point{}, Point{}}}}, "2 shapes, only one; use xml");
  expect_refusal({.relative = {{}}}, "a relative location; use tlv-rfc7035");
  expect_refusal({.baseline = {.civic = {{.fields = {{CaType::loc, {std::string(256, 'x')}}}}}}},
                 "the 256 bytes of LOC");
  expect_refusal(at(Point{{1e-300, 0}}), "the 303 bytes of latitude");
  expect_refusal(at(Polygon{{{0, 0}, {0, 1}, {0, 0}}}), "before its third point");
}

}  // namespace
}  // namespace pidflo::polk
