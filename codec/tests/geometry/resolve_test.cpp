#include "geometry/resolve.hpp"

#include <GeographicLib/LocalCartesian.hpp>

#include "fixtures.hpp"
#include "geometry/map_transform.hpp"

namespace pidflo::geometry {
namespace {

const Point landmark_point{wollongong};
const Point raised_point{{-34.407, 150.883, 20}};

Location resolved(const Document& document, const ResolveOptions& options = {}) {
  return resolve(document, options).value.value().locations.at(0);
}

template <class ShapeType>
ShapeType resolved_shape(const Document& document, const ResolveOptions& options = {}) {
  return std::get<ShapeType>(resolved(document, options).baseline.shapes.at(0));
}

/// Whether a position lies so many metres east, north and up of `origin`, to a millimetre.
::testing::AssertionResult lies_at(const Position& position, Vec expected,
                                   const Position& origin = wollongong) {
  const Vec from = to_vec(origin);
  const Vec to = to_vec(position);
  Vec local;
  GeographicLib::LocalCartesian(from.x, from.y, from.z)
      .Forward(to.x, to.y, to.z, local.x, local.y, local.z);
  if (length(position.third ? local - expected : flat(local - expected)) < 1e-3) {
    return ::testing::AssertionSuccess();
  }
  return ::testing::AssertionFailure() << local.x << ' ' << local.y << ' ' << local.z;
}

Document moving(Dynamic dynamic, Shape reference = landmark_point, Shape offset = Point{{0, 0}}) {
  Document document = offset_from(std::move(reference), std::move(offset));
  relative_of(document).reference.dynamic = std::move(dynamic);
  document.locations[0].holder.timestamp = "2024-02-28T23:59:50Z";
  return document;
}

const ResolveOptions ten_seconds_later{.at = "2024-02-29T01:00:00+01:00"};

TEST(Resolve, ExampleOfRfc7035Section52) {
  const auto circle = resolved_shape<Circle>(offset_from(landmark_point, Circle{{500, 750}, 5}));
  EXPECT_NEAR(circle.center.first.binary64(), -34.4002388, 5e-8);
  EXPECT_NEAR(circle.center.second.binary64(), 150.8884378, 5e-8);
  EXPECT_EQ(circle.radius, 5);
}

TEST(Resolve, PassesAnAbsoluteLocationThrough) {
  const Document document = located_at(Polygon{{{0, 0}, {1, 0}, {0, 1}}});
  const Result<Document> result = resolve(document, ten_seconds_later);
  EXPECT_EQ(result.value, document);
  EXPECT_EQ(rule_ids(result.findings), Ids{"resolve-option"});
  EXPECT_EQ(rule_ids(resolve(document).findings), Ids{});
}

TEST(Resolve, OrientationTurnsPositionsAndBearings) {
  Document document = offset_from(landmark_point, Ellipse{{3, 10}, 5, 2, 300});
  document.locations[0].baseline.dynamic = Dynamic{.orientation = Direction{90}};
  auto ellipse = resolved_shape<Ellipse>(document);
  EXPECT_TRUE(lies_at(ellipse.center, {10, -3}));
  EXPECT_NEAR(ellipse.orientation.binary64(), 30, 1e-3);

  relative_of(document).reference.dynamic = Dynamic{.orientation = Direction{180}};
  ellipse = resolved_shape<Ellipse>(document);
  EXPECT_TRUE(lies_at(ellipse.center, {-3, -10}));
}

TEST(Resolve, ElevationLiftsTheYAxis) {
  const auto point = resolved_shape<Point>(
      moving({.orientation = Direction{90, 30}}, raised_point, Point{{0, 10, 0}}));
  EXPECT_TRUE(lies_at(point.position, {5 * std::sqrt(3), 0, 5}, raised_point.position));
}

TEST(Resolve, BearingsFollowTrueNorthPastThePole) {
  const auto band =
      resolved_shape<ArcBand>(offset_from(Point{{89.999, 0}}, ArcBand{{0, 300}, 5, 9, 10, 20}));
  EXPECT_EQ(std::abs(band.center.second.binary64()), 180);
  EXPECT_NEAR(band.start_angle.binary64(), 190, 1e-5);
}

TEST(Resolve, CrossesTheAntimeridianAndKeepsSmallNegatives) {
  const Position start{0, 179.9999};
  const auto point = resolved_shape<Point>(offset_from(Point{start}, Point{{100, -10}}));
  EXPECT_LT(point.position.first.binary64(), 0);
  EXPECT_LT(point.position.second.binary64(), -179.999);
  EXPECT_TRUE(lies_at(point.position, {100, -10}, start));
}

TEST(Resolve, FollowsSpeedAndHeadingWithoutProlongingRetention) {
  const Document document = moving({.speed = 3, .heading = Direction{270}});
  EXPECT_TRUE(lies_at(resolved_shape<Point>(document).position, {}));
  EXPECT_TRUE(lies_at(resolved_shape<Point>(document, ten_seconds_later).position, {-30, 0}));
  EXPECT_TRUE(lies_at(resolved_shape<Point>(document, {"2024-02-28T23:59:49Z"}).position, {3, 0}));
  const Location location = resolved(document, ten_seconds_later);
  EXPECT_EQ(location.holder.timestamp, ten_seconds_later.at);
  EXPECT_EQ(location.usage_rules.retention_expiry, "2024-02-29T23:59:50Z");
  EXPECT_EQ(location.baseline.dynamic.value().speed, 3);
}

TEST(Resolve, ClimbsAlongAHeadingWithElevation) {
  const Document lift =
      moving({.speed = 2, .heading = Direction{0, 90}}, raised_point, Point{{0, 0, 1}});
  EXPECT_EQ(resolved_shape<Point>(lift, ten_seconds_later).position,
            (Position{-34.407, 150.883, 41}));
}

TEST(Resolve, SpeedWithoutHeadingBecomesUncertainty) {
  EXPECT_EQ(resolved_shape<Circle>(moving({.speed = 3}), ten_seconds_later),
            (Circle{wollongong, 30}));
}

TEST(Resolve, RefusesMotionItCannotFollow) {
  Document document = moving({.speed = 3, .heading = Direction{0}});
  EXPECT_EQ(rule_ids(resolve(document, {"noon"}).findings), Ids{"date-time"});
  EXPECT_EQ(rule_ids(resolve(document, {"2999-01-01T00:00:00Z"}).findings), Ids{"limit-geometry"});
  document.locations[0].holder.timestamp.clear();
  const Result<Document> result = resolve(document, ten_seconds_later);
  EXPECT_FALSE(result.value);
  EXPECT_EQ(rule_ids(result.findings), Ids{"resolve-motion"});
}

TEST(Resolve, AddsTheUncertaintyOfTheReference) {
  const Circle reference{wollongong, 10};
  EXPECT_EQ(resolved_shape<Circle>(offset_from(reference, Circle{{30, 40}, 5})).radius, 15);
  EXPECT_EQ(resolved_shape<Circle>(offset_from(reference, Point{{30, 40}})).radius, 10);
  const auto band =
      resolved_shape<ArcBand>(offset_from(reference, ArcBand{{0, 0}, 20, 50, 40, 10}));
  EXPECT_EQ(band.inner_radius, 10);
  EXPECT_EQ(band.outer_radius, 60);
  EXPECT_NEAR(band.start_angle.binary64(), 10, 2e-3);
  EXPECT_NEAR(band.opening_angle.binary64(), 70, 4e-3);
  const auto square = resolved_shape<Polygon>(
      offset_from(reference, Polygon{{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}}));
  ASSERT_EQ(square.vertices.size(), 4);
  EXPECT_EQ(std::ranges::count_if(
                square.vertices,
                [](const Position& vertex) -> bool { return lies_at(vertex, {11, 11}); }),
            1);
}

TEST(Resolve, UncertaintyFansOutWithHeight) {
  // At a hundredth of the earth's radius above it, the verticals are 1% further apart.
  const Document document = offset_from(Sphere{raised_point.position, 100}, Point{{0, 0, 63'710}});
  EXPECT_NEAR(resolved_shape<Sphere>(document).radius.binary64(), 101, 0.01);
}

TEST(Resolve, HasAnAltitudeOnlyIfBothSidesDo) {
  const Sphere ball{{0, 0, 3}, 2};
  EXPECT_EQ(resolved_shape<Sphere>(offset_from(raised_point, ball)).center.third, 23);
  EXPECT_FALSE(resolved_shape<Circle>(offset_from(raised_point, Circle{{0, 0}, 2})).center.third);
  EXPECT_EQ(resolved_shape<Circle>(offset_from(landmark_point, ball)), (Circle{wollongong, 2}));
  EXPECT_EQ(rule_ids(resolve(offset_from(landmark_point, ball)).findings), Ids{"loss-field"});

  const auto prism = resolved_shape<Prism>(
      offset_from(Sphere{raised_point.position, 2}, Polygon{{{0, 0, 3}, {9, 0, 3}, {0, 9, 3}}}));
  EXPECT_EQ(prism.vertices.at(0).third, 21);
  EXPECT_EQ(prism.height, 4);
}

TEST(Resolve, TurnsAClockwiseRingAndRefusesACrossedOne) {
  const auto ring =
      resolved_shape<Polygon>(offset_from(landmark_point, Polygon{{{0, 0}, {0, 3}, {4, 0}}}));
  EXPECT_TRUE(lies_at(ring.vertices.at(1), {4, 0}));
  const auto crossed =
      resolve(offset_from(landmark_point, Polygon{{{0, 0}, {4, 0}, {0, 4}, {4, 4}}}));
  EXPECT_FALSE(crossed.value);
  EXPECT_EQ(rule_ids(crossed.findings), Ids{"polygon-simple"});
}

TEST(Resolve, MendsSwappedAxesAndRefusesASlopingRing) {
  EXPECT_EQ(resolved_shape<Ellipse>(offset_from(landmark_point, Ellipse{{0, 0}, 2, 5, 300})),
            (Ellipse{wollongong, 5, 2, 30}));
  const auto sloping =
      resolve(offset_from(raised_point, Polygon{{{0, 0, 1}, {4, 0, 1}, {0, 4, 2}}}));
  EXPECT_FALSE(sloping.value);
  EXPECT_EQ(rule_ids(sloping.findings), Ids{"polygon-same-altitude"});
}

TEST(Resolve, KeepsTheLowerConfidence) {
  Document document = offset_from(Circle{wollongong, 10}, Circle{{1, 1}, 5});
  EXPECT_FALSE(resolved(document).baseline.confidence);
  document.locations[0].baseline.confidence = Confidence{99};
  EXPECT_EQ(resolved(document).baseline.confidence, Confidence{95});
  relative_of(document).reference.confidence = Confidence{68, Confidence::Pdf::normal};
  EXPECT_EQ(resolved(document).baseline.confidence, Confidence{68});
  document.locations[0].baseline.confidence = Confidence{};
  EXPECT_EQ(resolved(document).baseline.confidence, Confidence{});
}

TEST(Resolve, GivesEachOffsetALocationOfItsOwn) {
  Document document = offset_from(landmark_point, Point{{1, 0}});
  document.locations[0].holder = {Holder::Kind::tuple, "t"};
  document.locations[0].relative.push_back({{.shapes = {landmark_point}}, Point{{2, 0}}});
  const std::vector<Location> locations = resolve(document).value.value().locations;
  ASSERT_EQ(locations.size(), 2);
  EXPECT_EQ(locations[0].holder.id, "t");
  EXPECT_EQ(locations[1].holder.id, "");
  EXPECT_TRUE(lies_at(positions(locations[1].baseline.shapes.at(0))[0], {2, 0}));
}

TEST(Resolve, MergesACivicReferenceOrPlacesItAtTheOrigin) {
  Document document = offset_from(landmark("Door"), Point{{3, 4}});
  relative_of(document).reference.civic[0].lang = "en";
  const CivicAddress house{"de", "AT", {{CaType::a3, {"Wien"}}, {CaType::lmk, {"Oper"}}}};
  document.locations[0].baseline.civic = {house};

  const RelativeLocation merged = resolved(document).relative.at(0);
  EXPECT_EQ(merged.reference.civic.at(0),
            (CivicAddress{"en", "AT", {{CaType::a3, {"Wien", "de"}}, {CaType::lmk, {"Door"}}}}));
  EXPECT_EQ(merged.offset, Shape(Point{{3, 4}}));
  EXPECT_EQ(rule_ids(resolve(document).findings), Ids{"resolve-origin"});

  const Location placed = resolved(document, {.origin = wollongong});
  EXPECT_TRUE(placed.relative.empty());
  EXPECT_EQ(placed.baseline.civic.at(0), house);
  EXPECT_TRUE(placed.baseline.civic_first);
  EXPECT_TRUE(lies_at(positions(placed.baseline.shapes.at(0))[0], {3, 4}));
  EXPECT_FALSE(resolve(document, {.origin = Position{91, 0}}).value);
}

TEST(Resolve, InheritsNothingFromAnotherRoadOrFloor) {
  const auto address = [](std::vector<CivicField> fields) {
    return std::vector{CivicAddress{.fields = std::move(fields)}};
  };
  Document document;
  Location& location = document.locations.emplace_back();
  location.baseline.civic = address({{CaType::a3, {"Graz"}},
                                     {CaType::sts, {"Gasse"}},
                                     {CaType::hno, {"16"}},
                                     {CaType::flr, {"6"}},
                                     {CaType::rd, {"Herren"}}});
  Place& reference = location.relative.emplace_back().reference;

  reference.civic = address({{CaType::rd, {"Opernring"}}});
  EXPECT_EQ(resolved(document).relative.at(0).reference.civic,
            address({{CaType::a3, {"Graz"}}, {CaType::rd, {"Opernring"}}}));
  EXPECT_NE(testing::find_rule(resolve(document).findings, "baseline-encloses"), nullptr);

  reference.civic = address({{CaType::flr, {"1"}}});
  const auto placed = resolve(document, {.origin = wollongong});
  const CivicAddress& kept = placed.value.value().locations.at(0).baseline.civic.at(0);
  EXPECT_EQ(kept.find(CaType::flr), nullptr);
  EXPECT_NE(kept.find(CaType::hno), nullptr);
  EXPECT_NE(testing::find_rule(placed.findings, "loss-field"), nullptr);
}

TEST(MapTransform, ExampleOfRfc7035Section3) {
  const Map map{.offset = {20, 120}, .orientation = 29, .scale = {20, -20}};
  const Vec pixel = MapTransform::of(map).value().to_map({100, 50});
  EXPECT_NEAR(pixel.x, 1284.43, 5e-3);
  EXPECT_NEAR(pixel.y, -1724.24, 5e-3);
}

TEST(MapTransform, FillsInMissingValues) {
  EXPECT_EQ(MapTransform::of({}).value().to_map({1, 2, 3}), (Vec{1, 2, 3}));
  EXPECT_EQ(MapTransform::of({.offset = {10, 20}, .scale = {2}}).value().to_map({1, 2, 3}),
            (Vec{12, 24, 16}));
  EXPECT_FALSE(MapTransform::of({.scale = {2, 0}}));
}

}  // namespace
}  // namespace pidflo::geometry
