#include "geometry/stand_in.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/centroid.hpp"
#include "geometry/earth.hpp"
#include "geometry/extent.hpp"
#include "geometry/outline.hpp"

namespace pidflo::geometry {
namespace {

using enum Misfit::Kind;

/// Of the circle of RFC 7459 §5.2. The circle around a shape's bounding box is within this.
constexpr double fair_circle = 1.5;

/// As a share of a shape's radius: what is lost where 15 vertices stand for a curve.
constexpr double outline_slack = 0.025;

/// A shape in metres about some origin.
struct Footprint {
  Region region;
  Ring points;  ///< Of all rings of its region.
  Vec centroid;
  Spread spread;

  Footprint(const Shape& shape, const Position& origin, Frame frame)
      : region(frame == Frame::geodetic ? outline_around(origin, shape) : outline(shape)),
        spread(geometry::spread(shape, frame)) {
    const Position middle = geometry::centroid(shape, frame);
    centroid = flat(frame == Frame::geodetic ? way_between(origin, middle) : to_vec(middle));
    centroid.z = to_vec(middle).z;
    for (const Ring& ring : region) points.insert(points.end(), ring.begin(), ring.end());
  }

  /// How far the furthest of some points lies outside.
  double gap_to(const Ring& others) const {
    std::vector<double> gaps;
    if (spread.horizontal > 0) gaps = Geos().distances(region, others);
    if (gaps.empty()) {
      for (const Vec other : others) gaps.push_back(length(flat(other - centroid)));
    }
    return std::ranges::max(gaps);
  }
};

bool is_round(const Shape& shape) {
  return std::holds_alternative<Circle>(shape) || std::holds_alternative<Sphere>(shape);
}

/// An arc band is often given as the circle of its outer radius.
double widest_fair_radius(const Shape& shape, const Footprint& figure) {
  const auto* band = std::get_if<ArcBand>(&shape);
  return std::max(fair_circle * figure.spread.radius(), band ? band->outer_radius.binary64() : 0);
}

std::optional<Misfit> misfit_in_height(const Footprint& wanted, const Footprint& found,
                                       bool is_sphere, double slack) {
  const double apart = std::abs(found.centroid.z - wanted.centroid.z);
  const double growth = found.spread.vertical - wanted.spread.vertical;
  // Without a height of its own, it need only lie within that of the shape.
  const double error = found.spread.vertical == 0 ? apart - wanted.spread.vertical
                       : is_sphere                ? apart - growth
                                                  : apart + std::abs(growth);
  if (error <= slack + outline_slack * wanted.spread.vertical) return std::nullopt;
  return Misfit{other_height, error};
}

}  // namespace

std::optional<Misfit> misfit_of(const Shape& expected, const Shape& actual, Frame frame,
                                double slack) {
  if (expected == actual) return std::nullopt;
  if (!is_workable(expected, frame) || !is_workable(actual, frame)) return Misfit{elsewhere};
  const Position origin = centroid(expected, frame);
  const Footprint wanted(expected, origin, frame);
  const Footprint found(actual, origin, frame);
  const double apart = length(flat(found.centroid - wanted.centroid));
  const double edge = slack + outline_slack * wanted.spread.horizontal;

  if (std::holds_alternative<Point>(actual)) {
    // The centroid of an arc band, or of a ring that is not convex, may lie outside it.
    if (apart > edge && wanted.gap_to(found.points) > slack) return Misfit{elsewhere, apart};
  } else if (const double gap = found.gap_to(wanted.points); gap > edge) {
    return Misfit{apart > edge + wanted.spread.horizontal ? elsewhere : part_left_out, gap};
  } else if (const double excess =
                 is_round(actual) ? found.spread.horizontal - widest_fair_radius(expected, wanted)
                                  : wanted.gap_to(found.points);
             excess > edge) {
    return Misfit{too_wide, excess};
  }
  if (!is_3d(actual)) return std::nullopt;
  if (!is_3d(expected)) return Misfit{altitude_invented, std::abs(found.centroid.z)};
  return misfit_in_height(wanted, found, is_round(actual), slack);
}

std::string distance_text(double metres) {
  if (metres >= 10'000) return fmt::format("{:.0f} km", metres / 1000);
  return metres >= 10 ? fmt::format("{:.0f} m", metres) : fmt::format("{:.2g} m", metres);
}

}  // namespace pidflo::geometry
