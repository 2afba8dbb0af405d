#pragma once

#include <optional>

#include "dhcp/lci.hpp"
#include "pidflo/shape.hpp"

namespace pidflo::dhcp {

/// Ranges of coordinates that hold a geodetic shape. They err only outwards.
struct Extent {
  Range latitude;
  Range longitude;  ///< Runs past 180 or -180 where the shape crosses the antimeridian.
  std::optional<Range> altitude;
};

/// Nothing if the shape surrounds a pole, and so has every longitude.
std::optional<Extent> extent_of(const Shape& shape);

/// The same, but for a ring it covers only the vertices and not the edges between them.
std::optional<Extent> extent_of_vertices(const Shape& shape);

}  // namespace pidflo::dhcp
