#include "geometry/extent.hpp"

#include <algorithm>

#include "geometry/earth.hpp"
#include "geometry/ring.hpp"
#include "model/rules/geometry.hpp"

namespace pidflo::geometry {
namespace {

double length_limit(Frame frame) {
  return frame == Frame::geodetic ? max_geodetic_length : max_offset_length;
}

bool all_within(std::span<const Position> points, Vec limit) {
  return std::ranges::all_of(points, [&](const Position& position) {
    const Vec point = to_vec(position);
    return std::abs(point.x) <= limit.x && std::abs(point.y) <= limit.y &&
           std::abs(point.z) <= limit.z;
  });
}

Vec coordinate_limits(Frame frame, double metres) {
  return frame == Frame::geodetic ? Vec{90, 180, metres} : Vec{metres, metres, metres};
}

}  // namespace

bool has_valid_coordinates(const Shape& shape, Frame frame) {
  bool finite = true;
  for_each_measure(shape, [&](std::string_view, Quantity, Number value) {
    finite = finite && std::isfinite(value.binary64());
  });
  return finite && (ring_of(shape) == nullptr || ring_of(shape)->size() >= 3) &&
         all_within(positions(shape), coordinate_limits(frame, std::numeric_limits<double>::max()));
}

bool is_workable(const Shape& shape, Frame frame) {
  const double limit = length_limit(frame);
  bool in_range = true;
  for_each_measure(shape, [&](std::string_view, Quantity quantity, Number value) {
    if (quantity == Quantity::angle) return;
    in_range = in_range && value.binary64() >= 0 && value.binary64() <= limit;
  });
  return in_range && has_valid_coordinates(shape, frame) &&
         all_within(positions(shape), coordinate_limits(frame, limit)) &&
         (frame == Frame::relative || project_ring(positions(shape)));
}

bool require_region(const Shape& shape, Frame frame, Findings& findings) {
  const Where where(origin_of(shape), shape_name(shape));
  if (!is_workable(shape, frame)) {
    findings.refuse(geometry_rules["limit-geometry"], where,
                    "the shape is out of range: pidflo computes with {} up to {:.0f} km",
                    frame == Frame::geodetic ? "rings within a hemisphere and lengths" : "offsets",
                    length_limit(frame) / 1000);
    return false;
  }
  const std::vector<Position>* ring = ring_of(shape);
  if (ring == nullptr) return true;
  const RingVerdict verdict = judge_ring(*ring, frame);
  if (!verdict.is_simple()) {
    findings.refuse(geometry_rules["polygon-simple"], where, "{}", describe(verdict, *ring));
  }
  return verdict.is_simple();
}

}  // namespace pidflo::geometry
