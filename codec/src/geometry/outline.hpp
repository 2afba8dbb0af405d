#pragma once

#include <vector>

#include "geometry/geos.hpp"
#include "pidflo/shape.hpp"

// A workable shape as seen from above: its exterior, then a hole if it has one. A point is a ring
// of one vertex. Curves get a vertex every 3 degrees, so they lie within 0.04% of their radius.

namespace pidflo::geometry {

/// Of a shape in Cartesian coordinates.
Region outline(const Shape& shape);

/// Of a shape on the earth, as longitude (x) and latitude (y). An edge gets more vertices where a
/// straight line in those coordinates would stray from it.
Region footprint(const Shape& shape);

/// Of a shape on the earth, in metres east and north of `origin`.
Region outline_around(const Position& origin, const Shape& shape);

}  // namespace pidflo::geometry
