#pragma once

#include <optional>

#include "geometry/vec.hpp"
#include "pidflo/location.hpp"

// The coordinate system of an offset (RFC 7035 §4.1).

namespace pidflo::geometry {

/// The shape whose centroid is the origin: the reference's, or the baseline's if the reference
/// names no place. Null if the origin is civic.
const Shape* origin_shape(const Location& location, const RelativeLocation& relative);

/// The dynamic values in force. Those of the reference win over those of the baseline.
Dynamic dynamic_in_force(const Location& location, const RelativeLocation& relative);

/// Where the y axis points, in degrees.
struct Attitude {
  double bearing = 0;    ///< From 0 up to 360.
  double elevation = 0;  ///< From -180 to 180.
};

Attitude attitude_of(const std::optional<Direction>& direction);

/// An offset along the axes east, north and up. Its centroid follows the elevation; around that
/// the shape stays level, as every shape of RFC 5491 is.
Shape to_east_north_up(Shape offset, Attitude axes);

/// Adds to the orientation or start angle of a shape that has one.
void turn_bearings(Shape& shape, double degrees);

/// Moves a shape in Cartesian coordinates.
void translate(Shape& shape, Vec shift);

}  // namespace pidflo::geometry
