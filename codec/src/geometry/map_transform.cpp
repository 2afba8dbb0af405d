#include "geometry/map_transform.hpp"

#include <algorithm>

namespace pidflo::geometry {
namespace {

/// RFC 7035 §4.11.2.1: the first value stands in for those that are missing.
Vec per_axis(const std::vector<Number>& values, double absent) {
  const auto value = [&](std::size_t axis) {
    return values.empty() ? absent : values[axis < values.size() ? axis : 0].binary64();
  };
  return {value(0), value(1), value(2)};
}

}  // namespace

std::optional<MapTransform> MapTransform::of(const Map& map) {
  MapTransform transform;
  transform.origin_ = per_axis(map.offset, 0);
  transform.scale_ = per_axis(map.scale, 1);
  transform.orientation_ = map.orientation.value_or(0).binary64();
  const Vec scale = transform.scale_;
  const bool usable = length(transform.origin_) <= 1e9 && length(scale) <= 1e9 &&
                      std::min(std::abs(scale.x), std::abs(scale.y)) >= 1e-9 &&
                      std::isfinite(transform.orientation_);
  return usable ? std::optional(transform) : std::nullopt;
}

Vec MapTransform::to_map(Vec offset) const {
  const Vec aligned = turned(offset, -orientation_);
  return origin_ + Vec{aligned.x * scale_.x, aligned.y * scale_.y, aligned.z * scale_.z};
}

}  // namespace pidflo::geometry
