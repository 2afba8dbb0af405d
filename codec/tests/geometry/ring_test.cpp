#include "geometry/ring.hpp"

#include <geos_c.h>

#include "fixtures.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::geometry {
namespace {

using Kind = RingVerdict::Kind;

Kind kind_of(const std::vector<Position>& ring, Frame frame) {
  return judge_ring(ring, frame).kind;
}

bool geos_finds_simple(GEOSContextHandle_t context, const Ring& ring) {
  const auto size = static_cast<unsigned>(ring.size());
  GEOSCoordSequence* points = GEOSCoordSeq_create_r(context, size + 1, 2);
  for (unsigned i = 0; i <= size; ++i) {
    GEOSCoordSeq_setXY_r(context, points, i, ring[i % size].x, ring[i % size].y);
  }
  GEOSGeometry* line = GEOSGeom_createLinearRing_r(context, points);
  const bool simple = GEOSisSimple_r(context, line) == 1;
  GEOSGeom_destroy_r(context, line);
  return simple;
}

// A small grid makes touching, overlapping and vertical edges common.
TEST(Ring, SweepAgreesWithGeosOnAGrid) {
  GEOSContextHandle_t context = GEOS_init_r();
  Dice dice;
  int simple = 0;
  for (int round = 0; round < 20'000; ++round) {
    Ring ring(3 + dice.below(10));
    const std::size_t side = 3 + dice.below(5);
    for (Vec& point : ring) {
      point = {static_cast<double>(dice.below(side)), static_cast<double>(dice.below(side))};
    }
    if (round % 2 == 0) {
      std::ranges::sort(ring, {}, [](Vec point) { return std::atan2(point.y - 2, point.x - 2); });
    }
    const bool expected = geos_finds_simple(context, ring);
    simple += expected ? 1 : 0;
    ASSERT_EQ(!find_crossing(ring), expected) << "round " << round;
  }
  GEOS_finish_r(context);
  EXPECT_GT(simple, 4000);
  EXPECT_LT(simple, 16'000);
}

TEST(Ring, NamesTheEdgesThatCrossDespiteRepeatedVertices) {
  const std::vector<Position> ring{{0, 0}, {0, 0}, {4, 0}, {0, 4}, {4, 4}};
  EXPECT_EQ(describe(judge_ring(ring, Frame::relative), ring),
            "the edge from (4 0) to (0 4) meets the edge from (4 4) to (0 0)");
}

TEST(Ring, LatitudeComesFirstOnTheEarthAndEastInAnOffset) {
  const std::vector<Position> ring{{0, 0}, {1, 0}, {0, 1}};
  EXPECT_EQ(kind_of(ring, Frame::relative), Kind::counter_clockwise);
  EXPECT_EQ(kind_of(ring, Frame::geodetic), Kind::clockwise);
}

TEST(Ring, WindingHoldsAllOverTheEarth) {
  for (int latitude = -90; latitude <= 80; latitude += 10) {
    for (int longitude = -180; longitude <= 180; longitude += 45) {
      const double east = std::remainder(longitude + 5, 360);
      std::vector<Position> box{{latitude, longitude},
                                {latitude, east},
                                {latitude + 10, east},
                                {latitude + 10, longitude}};
      EXPECT_EQ(kind_of(box, Frame::geodetic), Kind::counter_clockwise);
      std::ranges::reverse(box);
      EXPECT_EQ(kind_of(box, Frame::geodetic), Kind::clockwise);
    }
  }
}

TEST(Ring, ExtremeSizes) {
  for (const double size : {5e-324, 1e-200, 1e200, 1.7e308}) {
    EXPECT_EQ(kind_of({{-size, -size}, {size, -size}, {0, size}}, Frame::relative),
              Kind::counter_clockwise);
  }
  EXPECT_EQ(kind_of({{1, 1}, {1, 1}, {1, 1}}, Frame::geodetic), Kind::no_area);
  EXPECT_EQ(kind_of({{0, 0}, {0, 120}, {1, -120}}, Frame::geodetic), Kind::beyond_hemisphere);
}

TEST(Ring, StarWithTheMostVerticesAllowed) {
  std::vector<Position> star;
  for (std::size_t i = 0; i < max_vertices; ++i) {
    const Vec ray = along(-360.0 * static_cast<double>(i) / max_vertices);
    star.push_back(to_position(ray * (i % 2 == 0 ? 1000 : 1), false));
  }
  EXPECT_EQ(kind_of(star, Frame::relative), Kind::counter_clockwise);
  std::swap(star[50'000], star[50'004]);
  EXPECT_EQ(kind_of(star, Frame::relative), Kind::crossing);
}

}  // namespace
}  // namespace pidflo::geometry
