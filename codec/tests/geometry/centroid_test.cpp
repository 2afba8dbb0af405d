#include "geometry/centroid.hpp"

#include "fixtures.hpp"
#include "geometry/earth.hpp"

namespace pidflo::geometry {
namespace {

const Polygon opera_house{{{-33.856625, 151.215906},
                           {-33.856299, 151.215343},
                           {-33.856326, 151.214731},
                           {-33.857533, 151.214495},
                           {-33.857720, 151.214613},
                           {-33.857369, 151.215375}}};

RingMeasures measures_of(const Polygon& polygon) {
  std::vector<Vec> ring(polygon.vertices.size());
  std::ranges::transform(polygon.vertices, ring.begin(), to_earth_centered);
  return measure_ring(ring);
}

TEST(Centroid, PolygonOfRfc7459Section61) {
  const RingMeasures measures = measures_of(opera_house);
  EXPECT_NEAR(measures.normal.x, -0.72782, 5e-6);
  EXPECT_NEAR(measures.normal.y, 0.39987, 5e-6);
  EXPECT_NEAR(measures.normal.z, -0.55712, 5e-6);
  EXPECT_NEAR(measures.area, 12599.87, 5e-3);
  EXPECT_NEAR(to_vec(from_earth_centered(measures.centroid)).z, -4.9537e-4, 5e-9);

  const Position middle = centroid(opera_house, Frame::geodetic);
  EXPECT_NEAR(middle.first.binary64(), -33.8569257969, 5e-11);
  EXPECT_NEAR(middle.second.binary64(), 151.2151021503, 5e-11);
  EXPECT_FALSE(middle.third);
  EXPECT_NEAR(spread(opera_house, Frame::geodetic).radius(), 99.042, 5e-4);
}

TEST(Centroid, AreaAndDistanceOfRfc7459Sections62And63) {
  const Polygon concert_hall{{{-33.856473, 151.215257},
                              {-33.856322, 151.214973},
                              {-33.856424, 151.21471},
                              {-33.857248, 151.214753},
                              {-33.857413, 151.214941},
                              {-33.857311, 151.215128}}};
  EXPECT_NEAR(measures_of(concert_hall).area, 4566.199, 5e-4);
  EXPECT_NEAR(surface_distance(centroid(opera_house, Frame::geodetic), {-33.872754, 151.20683}),
              1915.264, 5e-4);
}

TEST(Centroid, EllipsoidOfRfc7459Section61) {
  const Ellipsoid shape{{-34.407242, 150.882518, 34}, 7.7156, 3.31, 28.7, 43};
  EXPECT_EQ(centroid(shape, Frame::geodetic), shape.center);
  EXPECT_EQ(spread(shape, Frame::geodetic).radius(), 28.7);
  EXPECT_EQ(spread(shape, Frame::geodetic).horizontal, 7.7156);
}

TEST(Centroid, ArcBandOfRfc5491Figure12) {
  for (const auto& [opening, distance] : {std::pair(20, 3857.951), std::pair(120, 3206.755)}) {
    const Position tower{-43.5723, 153.2176};
    const Vec way =
        way_between(tower, centroid(ArcBand{tower, 3594, 4148, 20, opening}, Frame::geodetic));
    EXPECT_NEAR(length(way), distance, 5e-4);
    EXPECT_NEAR(to_degrees(std::atan2(way.x, way.y)), 20 + opening / 2.0, 1e-9);
  }
}

TEST(Centroid, HalfDiscAndDegenerateBands) {
  const auto middle = [](const ArcBand& band) { return to_vec(centroid(band, Frame::relative)); };
  EXPECT_NEAR(middle({{0, 0}, 0, 3, 0, 180}).x, 4 / std::numbers::pi, 1e-12);
  EXPECT_NEAR(middle({{0, 0}, 0, 3, 180, -180}).x, 4 / std::numbers::pi, 1e-12);
  EXPECT_EQ(middle({{1, 2}, 5, 9, 30, 360}), (Vec{1, 2}));
  EXPECT_EQ(middle({{1, 2}, 0, 0, 30, 40}), (Vec{1, 2}));
  EXPECT_EQ(middle({{0, 0}, 0, 3, 90, 0}), (Vec{2, 0}));
}

TEST(Centroid, PrismOnAConcaveBaseInEitherWinding) {
  Prism prism{{{0, 0, 1}, {4, 0, 1}, {4, 2, 1}, {2, 2, 1}, {2, 4, 1}, {0, 4, 1}}, 6};
  for (int pass = 0; pass < 2; ++pass) {
    EXPECT_LT(length(to_vec(centroid(prism, Frame::relative)) - Vec{5.0 / 3, 5.0 / 3, 4}), 1e-12);
    std::ranges::reverse(prism.vertices);
  }
}

TEST(Centroid, AtThePoleAndOnTheAntimeridian) {
  const Polygon cap{{{89, 0}, {89, 120}, {89, -120}}};
  EXPECT_NEAR(centroid(cap, Frame::geodetic).first.binary64(), 90, 1e-9);
  const Polygon box{{{-1, 179}, {-1, -179}, {1, -179}, {1, 179}}};
  EXPECT_NEAR(std::abs(centroid(box, Frame::geodetic).second.binary64()), 180, 1e-9);
}

}  // namespace
}  // namespace pidflo::geometry
