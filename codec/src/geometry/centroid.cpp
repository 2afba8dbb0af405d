#include "geometry/centroid.hpp"

#include <algorithm>
#include <vector>

#include "geometry/earth.hpp"

namespace pidflo::geometry {
namespace {

/// From the center of a band to its centroid (RFC 7459 §5.1.1.1).
Vec band_centroid_offset(const ArcBand& band) {
  const double inner = band.inner_radius.binary64();
  const double outer = band.outer_radius.binary64();
  if (inner + outer == 0) return {};
  const auto [start, opening] = arc_of(band);
  const double half = to_radians(opening / 2);
  const double narrowing = half < 1e-9 ? 1 : sine_and_cosine(opening / 2).first / half;
  return along(start + opening / 2) *
         (2 * narrowing * (outer * outer + outer * inner + inner * inner) / (3 * (outer + inner)));
}

double band_radius(const ArcBand& band) {
  const Vec middle = band_centroid_offset(band);
  const Vec edge = along(arc_of(band).start);
  return std::max(length(edge * band.inner_radius.binary64() - middle),
                  length(edge * band.outer_radius.binary64() - middle));
}

Position ring_centroid(std::span<const Position> vertices, Frame frame) {
  const bool on_earth = frame == Frame::geodetic;
  std::vector<Vec> ring(vertices.size());
  std::ranges::transform(vertices, ring.begin(), on_earth ? to_earth_centered : to_vec);
  const Vec middle = measure_ring(ring).centroid;
  Position result = on_earth ? from_earth_centered(middle) : to_position(middle, false);
  // The plane of a level ring sags below its vertices, so their altitude is restored.
  result.third = vertices.front().third;
  return result;
}

double ring_radius(std::span<const Position> vertices, Frame frame) {
  const Position middle = ring_centroid(vertices, frame);
  double radius = 0;
  for (const Position& vertex : vertices) {
    radius =
        std::max(radius, frame == Frame::geodetic ? surface_distance(middle, vertex)
                                                  : length(flat(to_vec(vertex) - to_vec(middle))));
  }
  return radius;
}

}  // namespace

RingMeasures measure_ring(std::span<const Vec> ring) {
  // Sums are taken about the mean vertex, where they lose no digits to the earth's radius.
  Vec sum;
  for (const Vec vertex : ring) sum = sum + (vertex - ring.front());
  const Vec mean = ring.front() + sum / static_cast<double>(ring.size());
  const auto corner = [&](std::size_t i) { return ring[i % ring.size()] - mean; };

  Vec twice_area;
  double reach = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    twice_area = twice_area + cross(corner(i), corner(i + 1));
    reach = std::max(reach, length(corner(i)));
  }
  const double area = length(twice_area) / 2;
  if (area == 0) return {mean, {}, 0};

  const Vec normal = twice_area / (2 * area);
  Vec shift;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const double weight = dot(cross(corner(i), corner(i + 1)), normal) / (6 * area);
    shift = shift + (corner(i) + corner(i + 1)) * weight;
  }
  shift = shift - normal * dot(shift, normal);
  // Only a ring that crosses itself, so that its areas cancel, has a centroid out of reach.
  return {length(shift) <= reach ? mean + shift : mean, normal, area};
}

Position centroid(const Shape& shape, Frame frame) {
  if (const auto* band = std::get_if<ArcBand>(&shape)) {
    const Vec offset = band_centroid_offset(*band);
    return frame == Frame::geodetic ? travel(band->center, offset)
                                    : to_position(to_vec(band->center) + offset, false);
  }
  if (ring_of(shape) == nullptr) return positions(shape).front();
  Position middle = ring_centroid(positions(shape), frame);
  if (const auto* prism = std::get_if<Prism>(&shape)) {
    middle.third = to_vec(middle).z + prism->height.binary64() / 2;
  }
  return middle;
}

double Spread::radius() const {
  return cylinder ? std::hypot(horizontal, vertical) : std::max(horizontal, vertical);
}

Spread spread(const Shape& shape, Frame frame) {
  const auto major = [](const auto& oval) {
    return std::max(oval.semi_major_axis.binary64(), oval.semi_minor_axis.binary64());
  };
  return std::visit(
      Overloaded{
          [](const Point&) { return Spread{}; },
          [](const Circle& circle) { return Spread{circle.radius.binary64()}; },
          [](const Sphere& ball) { return Spread{ball.radius.binary64(), ball.radius.binary64()}; },
          [&](const Ellipse& oval) { return Spread{major(oval)}; },
          [&](const Ellipsoid& oval) { return Spread{major(oval), oval.vertical_axis.binary64()}; },
          [](const ArcBand& band) { return Spread{band_radius(band)}; },
          [&](const Polygon& polygon) { return Spread{ring_radius(polygon.vertices, frame)}; },
          [&](const Prism& prism) {
            return Spread{ring_radius(prism.vertices, frame), prism.height.binary64() / 2, true};
          },
      },
      shape);
}

Arc arc_of(const ArcBand& band) {
  const double opening = std::clamp(band.opening_angle.binary64(), -360.0, 360.0);
  return {normal_bearing(normal_bearing(band.start_angle.binary64()) + std::min(opening, 0.0)),
          std::abs(opening)};
}

}  // namespace pidflo::geometry
