#pragma once

#include <span>

#include "geometry/vec.hpp"
#include "model/shape.hpp"

// RFC 7459 §5.1 and §5.2. Shapes are workable (geometry/extent.hpp).

namespace pidflo::geometry {

/// Of a ring in Cartesian space (RFC 7459 §5.1.1.2).
struct RingMeasures {
  Vec centroid;  ///< The mean of the vertices if there is no area.
  Vec normal;    ///< Of length 1, towards where the ring looks counter-clockwise; 0 without area.
  double area = 0;
};

RingMeasures measure_ring(std::span<const Vec> ring);

/// The centroid has an altitude if the shape has one.
Position centroid(const Shape& shape, Frame frame);

/// How far a region reaches from its centroid, in metres.
struct Spread {
  double horizontal = 0;
  double vertical = 0;
  bool cylinder = false;  ///< Both at once. Otherwise the region is within a spheroid.

  /// Of the enclosing circle or sphere (RFC 7459 §5.2).
  double radius() const;
};

Spread spread(const Shape& shape, Frame frame);

/// The arc of a band, running clockwise and at most once round.
struct Arc {
  double start;
  double opening;
};

Arc arc_of(const ArcBand& band);

}  // namespace pidflo::geometry
