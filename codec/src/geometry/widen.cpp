#include "geometry/widen.hpp"

#include <algorithm>

#include "geometry/outline.hpp"
#include "geometry/ring.hpp"

namespace pidflo::geometry {
namespace {

/// Up to a millimetre (RFC 7459 §5), but not for the sake of a rounding error.
Number rounded_up(double metres) { return std::ceil(metres * 1000 - 1e-6) / 1000 + 0.0; }

Number grown(Number metres, double margin) {
  return margin == 0 ? metres : rounded_up(metres.binary64() + margin);
}

Shape round_shape(const Position& center, Number radius, Origin origin) {
  if (center.third) return Sphere{center, radius, origin};
  return Circle{center, radius, origin};
}

/// Adding the margin to each axis falls short beside the ends of a slender ellipse. For any w > 0
/// the squared axes (1 + 1/w) a² + (1 + w) m² suffice; this w makes their sum least.
Vec grown_axes(Vec axes, Vec margin) {
  if (length(axes) < 1e-9) return margin + axes;
  if (length(margin) < 1e-9) return axes + margin;
  const double weight = length(axes) / length(margin);
  const auto grow = [&](double axis, double extra) {
    return std::sqrt((1 + 1 / weight) * axis * axis + (1 + weight) * extra * extra);
  };
  return {grow(axes.x, margin.x), grow(axes.y, margin.y), grow(axes.z, margin.z)};
}

Shape widened_ellipse(Ellipse oval, double margin) {
  const Vec axes = grown_axes({oval.semi_major_axis.binary64(), oval.semi_minor_axis.binary64()},
                              {margin, margin});
  oval.semi_major_axis = rounded_up(axes.x);
  oval.semi_minor_axis = rounded_up(axes.y);
  return oval;
}

Shape widened_ellipsoid(Ellipsoid oval, Spread margin) {
  // The spheroid around a cylinder is larger by the square root of 2.
  const bool has_corners = margin.cylinder && margin.horizontal > 0 && margin.vertical > 0;
  const Vec axes = grown_axes({oval.semi_major_axis.binary64(), oval.semi_minor_axis.binary64(),
                               oval.vertical_axis.binary64()},
                              Vec{margin.horizontal, margin.horizontal, margin.vertical} *
                                  (has_corners ? std::numbers::sqrt2 : 1));
  oval.semi_major_axis = rounded_up(axes.x);
  oval.semi_minor_axis = rounded_up(axes.y);
  oval.vertical_axis = rounded_up(axes.z);
  return oval;
}

std::optional<Shape> widened_band(ArcBand band, double margin) {
  const double inner = band.inner_radius.binary64();
  if (margin >= inner) return std::nullopt;
  const Arc arc = arc_of(band);
  const double extra = std::ceil(to_degrees(std::asin(margin / inner)) * 1000) / 1000;
  band.inner_radius = -rounded_up(margin - inner).binary64() + 0.0;
  band.outer_radius = grown(band.outer_radius, margin);
  band.start_angle = normal_bearing(arc.start - extra);
  band.opening_angle = std::min(360.0, rounded(arc.opening + 2 * extra, 9));
  return band;
}

/// Empty if no ring could be found that keeps the margin.
Ring grown_ring(Ring ring, double margin) {
  // Buffering an intricate ring takes quadratic time, so a long one gives way to its hull.
  constexpr std::size_t longest_kept = 256;
  const Geos geos;
  if (ring.size() > longest_kept) ring = geos.convex_hull(ring);
  if (ring.empty()) return {};
  Ring result = geos.buffer(ring, margin);
  // GEOS smooths a ring by up to 1% of the distance first, which can cost some of the margin.
  const std::vector<double> gaps = geos.distances({ring}, result);
  if (!gaps.empty() && std::ranges::min(gaps) >= margin * (1 - 1e-6)) return result;
  return geos.buffer(ring, margin * 1.02);
}

std::optional<Shape> widened_ring(const Shape& shape, Spread margin) {
  Ring ring = outline(shape).front();
  if (margin.horizontal > 0) ring = grown_ring(std::move(ring), margin.horizontal);
  if (ring.empty()) return std::nullopt;
  const double base = to_vec(positions(shape).front()).z - margin.vertical;
  std::vector<Position> vertices;
  for (const Vec point : ring)
    vertices.push_back(to_position({point.x, point.y, base}, is_3d(shape)));

  const auto* prism = std::get_if<Prism>(&shape);
  if (prism == nullptr && margin.vertical == 0) return Polygon{vertices, origin_of(shape)};
  return Prism{vertices, grown(prism != nullptr ? prism->height : 0, 2 * margin.vertical),
               origin_of(shape)};
}

std::optional<Shape> widened_in_kind(const Shape& shape, Spread margin) {
  if (ring_of(shape) != nullptr) return widened_ring(shape, margin);
  if (const auto* oval = std::get_if<Ellipse>(&shape))
    return widened_ellipse(*oval, margin.horizontal);
  if (const auto* oval = std::get_if<Ellipsoid>(&shape)) return widened_ellipsoid(*oval, margin);
  if (const auto* band = std::get_if<ArcBand>(&shape))
    return widened_band(*band, margin.horizontal);
  return std::nullopt;
}

Shape round_with_margin(const Shape& shape, double margin) {
  return round_shape(centroid(shape, Frame::relative),
                     rounded_up(spread(shape, Frame::relative).radius() + margin),
                     origin_of(shape));
}

}  // namespace

Shape flattened(Shape shape) {
  for (Position& position : positions(shape)) position.third.reset();
  if (const auto* ball = std::get_if<Sphere>(&shape)) {
    return Circle{ball->center, ball->radius, ball->origin};
  }
  if (const auto* oval = std::get_if<Ellipsoid>(&shape)) {
    return Ellipse{oval->center, oval->semi_major_axis, oval->semi_minor_axis, oval->orientation,
                   oval->origin};
  }
  if (auto* prism = std::get_if<Prism>(&shape)) {
    return Polygon{std::move(prism->vertices), prism->origin};
  }
  return shape;
}

Shape enclosing_round(const Shape& shape) { return round_with_margin(shape, 0); }

Shape widened(const Shape& shape, Spread margin) {
  if (!is_3d(shape)) margin.vertical = 0;
  if (margin.radius() == 0) return shape;
  if (std::optional<Shape> result = widened_in_kind(shape, margin)) return std::move(*result);
  return round_with_margin(shape, margin.radius());
}

Spread operator+(Spread a, Spread b) {
  if (a.radius() == 0) return b;
  if (b.radius() == 0) return a;
  return {a.horizontal + b.horizontal, a.vertical + b.vertical, true};
}

}  // namespace pidflo::geometry
