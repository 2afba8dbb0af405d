#include "geometry/stand_in.hpp"

#include <gtest/gtest.h>

namespace pidflo::geometry {
namespace {

using enum Misfit::Kind;

std::optional<Misfit::Kind> kind_of_misfit(const Shape& expected, const Shape& actual) {
  const auto misfit = misfit_of(expected, actual, Frame::relative, 0.1);
  return misfit ? std::optional(misfit->kind) : std::nullopt;
}

TEST(StandIn, APointLiesInsideTheShapeOrIsItsCentroid) {
  const Ellipse ellipse{{0, 0}, 100, 10, 90};
  EXPECT_EQ(kind_of_misfit(ellipse, Point{{95, 0}}), std::nullopt);
  EXPECT_EQ(kind_of_misfit(ellipse, Point{{0, 12}}), elsewhere);
  // The centroid of half a thin ring lies 2r/π from its center, in the hole.
  const ArcBand band{{0, 0}, 99, 101, 270, 180};
  EXPECT_EQ(kind_of_misfit(band, Point{{0, 63.7}}), std::nullopt);
  EXPECT_EQ(kind_of_misfit(band, Point{{0, 0}}), elsewhere);
  EXPECT_EQ(kind_of_misfit(Point{{0, 0}}, Point{{0.06, 0.06}}), std::nullopt);
  EXPECT_EQ(kind_of_misfit(Point{{0, 0}}, Point{{0.08, 0.08}}), elsewhere);
}

TEST(StandIn, ACircleHoldsTheShapeAndLittleMore) {
  const Ellipse ellipse{{0, 0}, 100, 10, 90};
  EXPECT_EQ(kind_of_misfit(ellipse, Circle{{0, 0}, 100}), std::nullopt);
  EXPECT_EQ(kind_of_misfit(ellipse, Circle{{20, 0}, 145}), std::nullopt);
  EXPECT_EQ(kind_of_misfit(ellipse, Circle{{0, 0}, 90}), part_left_out);
  EXPECT_EQ(kind_of_misfit(ellipse, Circle{{0, 0}, 0}), part_left_out);
  EXPECT_EQ(kind_of_misfit(ellipse, Circle{{0, 0}, 160}), too_wide);
  EXPECT_EQ(kind_of_misfit(ArcBand{{0, 0}, 900, 1000, 0, 10}, Circle{{0, 0}, 1000}), std::nullopt);
}

TEST(StandIn, AnyOtherRegionIsTheShapeItself) {
  const Ellipse ellipse{{0, 0}, 100, 10, 90};
  EXPECT_EQ(kind_of_misfit(ellipse, Ellipse{{0, 0}, 100, 10, 270}), std::nullopt);
  EXPECT_EQ(kind_of_misfit(ellipse, Ellipse{{0, 0}, 100, 10, 80}), part_left_out);
  EXPECT_EQ(kind_of_misfit(ellipse, Ellipse{{0, 0}, 100, 20, 90}), too_wide);
}

TEST(StandIn, AnAltitudeMayGoButNotBeWrongOrInvented) {
  const Prism prism{{{0, 0, 50}, {10, 0, 50}, {0, 10, 50}}, 20};
  EXPECT_EQ(kind_of_misfit(prism, Polygon{{{0, 0}, {10, 0}, {0, 10}}}), std::nullopt);
  EXPECT_EQ(kind_of_misfit(prism, Point{{2, 2, 69}}), std::nullopt);
  EXPECT_EQ(kind_of_misfit(prism, Point{{2, 2, 45}}), other_height);
  EXPECT_EQ(kind_of_misfit(prism, Sphere{{3.3, 3.3, 60}, 13}), std::nullopt);
  EXPECT_EQ(kind_of_misfit(prism, Sphere{{3.3, 3.3, 50}, 13}), other_height);
  EXPECT_EQ(kind_of_misfit(Point{{1, 2}}, Point{{1, 2, 0}}), altitude_invented);
}

}  // namespace
}  // namespace pidflo::geometry
