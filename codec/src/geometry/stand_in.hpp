#pragma once

#include <optional>
#include <string>

#include "model/shape.hpp"

namespace pidflo::geometry {

/// Why one shape cannot stand for another.
struct Misfit {
  enum class Kind { elsewhere, part_left_out, too_wide, other_height, altitude_invented };

  Kind kind;
  std::optional<double> metres = {};  ///< How far it is off.
};

/// Nothing if `actual` is `expected`, its footprint, a fair circle around it, a point inside it, or
/// its centroid (RFC 7459 §5). `slack` is in metres.
std::optional<Misfit> misfit_of(const Shape& expected, const Shape& actual, Frame frame,
                                double slack);

/// Such as "0.25 m" or "5012 km".
std::string distance_text(double metres);

}  // namespace pidflo::geometry
