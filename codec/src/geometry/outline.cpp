#include "geometry/outline.hpp"

#include <algorithm>

#include "geometry/centroid.hpp"
#include "geometry/earth.hpp"

namespace pidflo::geometry {
namespace {

constexpr int segments_per_turn = 120;

Ring oval_ring(Number major, Number minor, Number orientation) {
  Ring ring;
  for (int i = 0; i < segments_per_turn; ++i) {
    const Vec unit = along(-360.0 * i / segments_per_turn);
    ring.push_back(
        turned({unit.x * minor.binary64(), unit.y * major.binary64()}, orientation.binary64()));
  }
  return ring;
}

Ring round_ring(Number radius) { return oval_ring(radius, radius, 0); }

Region band_region(const ArcBand& band) {
  const Arc arc = arc_of(band);
  const double inner = band.inner_radius.binary64();
  const double outer = band.outer_radius.binary64();
  if (arc.opening == 360) {
    return inner == 0 ? Region{round_ring(outer)} : Region{round_ring(outer), round_ring(inner)};
  }
  const int steps = std::max(1, static_cast<int>(std::ceil(arc.opening / 360 * segments_per_turn)));
  const auto ray = [&](int step) { return along(arc.start + arc.opening * step / steps); };
  Ring ring;
  for (int step = steps; step >= 0; --step) ring.push_back(ray(step) * outer);
  for (int step = 0; step <= (inner == 0 ? 0 : steps); ++step) ring.push_back(ray(step) * inner);
  return {ring};
}

/// About the center of a shape that has no ring.
Region centered_outline(const Shape& shape) {
  return std::visit(
      [](const auto& figure) -> Region {
        if constexpr (requires { figure.radius; }) {
          return {round_ring(figure.radius)};
        } else if constexpr (requires { figure.orientation; }) {
          return {oval_ring(figure.semi_major_axis, figure.semi_minor_axis, figure.orientation)};
        } else if constexpr (requires { figure.inner_radius; }) {
          return band_region(figure);
        } else {
          return {Ring(1)};
        }
      },
      shape);
}

Vec to_chart(const Position& position) {
  return {position.second.binary64(), position.first.binary64()};
}

Vec chart_to_space(Vec point) { return to_earth_centered({point.y, point.x}); }

/// Appends the points that an edge needs between its ends.
void subdivide(Vec from, Vec to, double tolerance, int depth, Ring& ring) {
  if (depth == 0) return;
  const Vec step{std::remainder(to.x - from.x, 360), to.y - from.y};
  const Vec middle = to_chart(from_earth_centered((chart_to_space(from) + chart_to_space(to)) / 2));
  // A long edge across the equator strays to both sides, and not at all in the middle.
  const bool is_long = std::min(std::abs(step.x), std::abs(step.y)) > 2;
  const double stray = length(chart_to_space(middle) - chart_to_space(from + step / 2));
  if (!is_long && stray <= tolerance) return;
  subdivide(from, middle, tolerance, depth - 1, ring);
  ring.push_back(middle);
  subdivide(middle, to, tolerance, depth - 1, ring);
}

Ring subdivided(const Ring& corners, double tolerance) {
  // The more edges, the fewer halvings of each, which bounds the size of the result.
  int depth = 12;
  while (depth > 0 && (corners.size() << depth) > 65'536) --depth;
  Ring ring;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    Vec from = corners[i];
    Vec to = corners[(i + 1) % corners.size()];
    // A pole has every longitude; an edge meets it along the meridian of its other end.
    if (std::abs(from.y) == 90 && std::abs(to.y) != 90) from.x = to.x;
    if (std::abs(to.y) == 90 && std::abs(from.y) != 90) to.x = from.x;
    ring.push_back(from);
    if (std::abs(from.y) != 90 && std::abs(to.y) != 90) subdivide(from, to, tolerance, depth, ring);
    if (std::abs(to.y) == 90) ring.push_back(to);
  }
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  return ring;
}

}  // namespace

Region outline(const Shape& shape) {
  if (const auto* vertices = ring_of(shape)) {
    Region region(1);
    for (const Position& vertex : *vertices) region[0].push_back(flat(to_vec(vertex)));
    return region;
  }
  Region region = centered_outline(shape);
  const Vec center = flat(to_vec(positions(shape).front()));
  for (Ring& ring : region) {
    for (Vec& point : ring) point = point + center;
  }
  return region;
}

Region footprint(const Shape& shape) {
  const auto* vertices = ring_of(shape);
  Region region = vertices != nullptr ? Region(1) : centered_outline(shape);
  for (Ring& ring : region) {
    for (Vec& point : ring) point = to_chart(travel(positions(shape).front(), point));
  }
  if (vertices != nullptr)
    std::ranges::transform(*vertices, std::back_inserter(region[0]), to_chart);
  if (std::holds_alternative<Point>(shape)) return region;
  const double tolerance = std::max(0.001, spread(shape, Frame::geodetic).horizontal / 1000);
  for (Ring& ring : region) ring = subdivided(ring, tolerance);
  return region;
}

Region outline_around(const Position& origin, const Shape& shape) {
  Region region = footprint(shape);
  for (Ring& ring : region) {
    for (Vec& point : ring) point = flat(way_between(origin, {point.y, point.x}));
  }
  return region;
}

}  // namespace pidflo::geometry
