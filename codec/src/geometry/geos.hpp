#pragma once

#include <memory>
#include <span>
#include <vector>

#include "geometry/vec.hpp"

struct GEOSContextHandle_HS;

// The plane geometry that GEOS does for us. It ignores z.

namespace pidflo::geometry {

/// Vertices without a closing repeat of the first.
using Ring = std::vector<Vec>;

/// An exterior ring followed by its holes.
using Region = std::vector<Ring>;

/// Use one for each thread. An operation that GEOS cannot do gives an empty result.
class Geos {
 public:
  Geos();

  /// 1 if `point` lies to the left of the line through `from` and `to`, -1 to its right, else 0.
  int side(Vec from, Vec to, Vec point) const;

  /// How far each point lies outside a region; 0 if it is inside.
  std::vector<double> distances(const Region& region, std::span<const Vec> points) const;

  Ring convex_hull(const Ring& ring) const;

  /// The exterior of all that is within `distance` of a simple ring, with mitred corners.
  Ring buffer(const Ring& ring, double distance) const;

  /// Cuts rings of continuous longitude (x) and latitude (y) at the antimeridian, moves the pieces
  /// to between -180 and 180, and takes the holes out.
  std::vector<Region> wrap_around_earth(const Region& region) const;

 private:
  std::unique_ptr<GEOSContextHandle_HS, void (*)(GEOSContextHandle_HS*)> context_;
};

}  // namespace pidflo::geometry
