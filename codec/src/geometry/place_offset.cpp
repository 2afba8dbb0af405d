#include "geometry/place_offset.hpp"

#include <algorithm>

#include "geometry/earth.hpp"
#include "geometry/ring.hpp"
#include "geometry/widen.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::geometry {
namespace {

/// Effects of the earth's curvature below a centimetre widen nothing.
double if_noticeable(double metres) { return metres < 0.01 ? 0 : metres; }

/// A shape on the earth, in metres from its own centroid.
Shape about_centroid(Shape shape) {
  const Position middle = centroid(shape, Frame::geodetic);
  turn_bearings(shape, meridian_convergence(middle, positions(shape).front()));
  for (Position& position : positions(shape)) {
    position = to_position(way_between(middle, position), position.third.has_value());
  }
  return shape;
}

/// The shapes of RFC 5491 are level. This covers the error of leaving level one that is tilted: by
/// the elevation of the axes, and by the earth curving away over `reach` metres.
Spread tilt_margin(const Shape& shape, double elevation, double reach) {
  if (std::holds_alternative<Circle>(shape) || std::holds_alternative<Sphere>(shape)) return {};
  const Spread size = spread(shape, Frame::relative);
  const double curve = reach / earth_radius;
  const double tilt = std::abs(to_radians(elevation));
  const double lift = std::sin(std::min(tilt + curve, std::numbers::pi / 2));
  const double shrink = 1 - std::cos(tilt) + curve * (curve + std::sin(tilt));
  return {if_noticeable(size.horizontal * shrink + size.vertical * lift),
          if_noticeable(size.vertical * shrink + size.horizontal * lift), true};
}

/// Wherever the origin really is, north points a little differently; near a pole, very much so.
Spread swing_margin(const Position& origin, double uncertainty, double reach) {
  if (uncertainty == 0) return {};
  const auto [sine, cosine] = sine_and_cosine(origin.first.binary64());
  const double clearance = earth_radius * cosine - uncertainty;
  const double swing = clearance > 0 ? uncertainty * std::abs(sine) / clearance : 2;
  return {if_noticeable(reach * std::min(swing, 2.0))};
}

/// Verticals are not parallel: those over the reference fan out with height, and lean against those
/// at the offset.
Spread fan_margin(Spread uncertainty, Vec offset) {
  return {if_noticeable(
      (uncertainty.horizontal * std::abs(offset.z) + uncertainty.vertical * length(flat(offset))) /
      earth_radius)};
}

/// Readers report an ellipse whose minor axis is the longer one, and keep it.
void put_axes_in_order(Shape& shape) {
  std::visit(
      [](auto& figure) {
        if constexpr (requires { figure.semi_major_axis; }) {
          if (figure.semi_major_axis.binary64() >= figure.semi_minor_axis.binary64()) return;
          std::swap(figure.semi_major_axis, figure.semi_minor_axis);
          figure.orientation = normal_bearing(figure.orientation.binary64()) + 90;
        }
      },
      shape);
}

/// To a tenth of a millimetre. `pivot` is the point about which `tilt_margin` lets the shape lean.
Shape on_earth(const Position& origin, Shape shape, Vec pivot) {
  const double lift = to_vec(from_local(origin, pivot)).z - pivot.z;
  for (Position& position : positions(shape)) {
    const Vec local = to_vec(position);
    const Vec place = to_vec(from_local(origin, {local.x, local.y, pivot.z}));
    position = to_position({rounded(place.x, 9), rounded(place.y, 9), rounded(local.z + lift, 4)},
                           position.third.has_value());
  }
  turn_bearings(shape, -meridian_convergence(origin, positions(shape).front()));
  for_each_measure(shape, [](std::string_view name, Quantity quantity, Number& angle) {
    if (quantity != Quantity::angle || name == "openingAngle") return;
    angle = std::fmod(rounded(normal_bearing(angle.binary64()), 6), 360);
  });
  return shape;
}

}  // namespace

Shape place_offset(const Shape& offset, const Anchor& anchor) {
  Shape shape = to_east_north_up(offset, anchor.axes);
  const Vec middle = to_vec(centroid(shape, Frame::relative));
  const bool has_altitude = is_3d(offset) && anchor.origin.third;
  const Spread uncertainty =
      anchor.reference != nullptr ? spread(*anchor.reference, Frame::geodetic) : Spread{};

  // A point adds no uncertainty of its own, so the reference's shape, moved, is the exact answer.
  const bool moves_reference = std::holds_alternative<Point>(shape) && uncertainty.radius() > 0;
  if (moves_reference) {
    shape = about_centroid(*anchor.reference);
    translate(shape, middle);
  }
  const double reach = length(flat(middle)) + spread(shape, Frame::relative).horizontal;
  Spread margin = tilt_margin(shape, moves_reference ? 0 : anchor.axes.elevation, reach) +
                  swing_margin(anchor.origin, uncertainty.horizontal + anchor.drift, reach) +
                  Spread{anchor.drift, anchor.drift};
  if (has_altitude) margin = margin + fan_margin(uncertainty, middle);
  if (!moves_reference) margin = margin + uncertainty;
  put_axes_in_order(shape);
  if (!has_altitude) shape = flattened(std::move(shape));
  const Vec pivot = to_vec(centroid(shape, Frame::relative));
  shape = widened(shape, margin);

  Shape result = on_earth(anchor.origin, shape, pivot);
  if (std::vector<Position>* ring = ring_of(result)) {
    // Rounding can fold a ring whose details are finer than a tenth of a millimetre.
    const RingVerdict verdict = judge_ring(*ring, Frame::geodetic);
    if (!verdict.is_simple() || ring->size() > max_vertices) {
      return on_earth(anchor.origin, enclosing_round(shape), pivot);
    }
    if (verdict.kind == RingVerdict::Kind::clockwise) std::reverse(ring->begin() + 1, ring->end());
  }
  return result;
}

}  // namespace pidflo::geometry
