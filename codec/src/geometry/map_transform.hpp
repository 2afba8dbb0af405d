#pragma once

#include <optional>

#include "geometry/vec.hpp"
#include "pidflo/location.hpp"

namespace pidflo::geometry {

/// From the coordinates of an offset to those of its map (RFC 7035 §4.11.2). In an image these are
/// the column and the row, counted from the upper left corner.
class MapTransform {
 public:
  /// Nothing if a scale is zero, or a value is beyond what any map could need.
  static std::optional<MapTransform> of(const Map& map);

  Vec to_map(Vec offset) const;

  /// Map units a metre, along each axis of the map. Negative where the axis is reversed.
  Vec scale() const { return scale_; }

 private:
  MapTransform() = default;

  Vec origin_;
  Vec scale_;
  double orientation_ = 0;
};

}  // namespace pidflo::geometry
