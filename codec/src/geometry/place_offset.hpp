#pragma once

#include "geometry/axes.hpp"
#include "geometry/centroid.hpp"

namespace pidflo::geometry {

/// Where the coordinate system of an offset lies on the earth.
struct Anchor {
  Position origin;
  Attitude axes;
  const Shape* reference = nullptr;  ///< The uncertainty of the origin, if it has a shape.
  double drift = 0;                  ///< Metres travelled in an unknown direction.
};

/// The shape on the earth that holds every place which the offset can mean (RFC 7035 §4.6). It has
/// an altitude if origin and offset both do, and a ring is simple and counter-clockwise.
/// The offset and the reference are workable.
Shape place_offset(const Shape& offset, const Anchor& anchor);

}  // namespace pidflo::geometry
