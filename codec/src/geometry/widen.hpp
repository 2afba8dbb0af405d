#pragma once

#include "geometry/centroid.hpp"

// Shapes here are workable and in Cartesian coordinates.

namespace pidflo::geometry {

/// The same shape without altitude (RFC 7459 §5.3).
Shape flattened(Shape shape);

/// The circle or sphere that encloses a shape (RFC 7459 §5.2).
Shape enclosing_round(const Shape& shape);

/// A shape that holds every point of `shape` moved by anything within `margin`. It is of the same
/// kind where that kind can do so. A 2D shape takes only the horizontal margin.
Shape widened(const Shape& shape, Spread margin);

/// A margin for two displacements, one after the other.
Spread operator+(Spread a, Spread b);

}  // namespace pidflo::geometry
