#pragma once

#include <optional>

#include "meaning/compare.hpp"
#include "model/shape.hpp"

namespace pidflo::conformance {

/// Why one shape cannot stand for another.
struct Misfit {
  meaning::Slip slip;
  std::optional<double> metres = {};  ///< How far it is off.
};

/// Nothing if `actual` is `expected`, its footprint, a fair circle around it, a point inside it, or
/// its centroid (RFC 7459 §5). `slack` is in metres.
std::optional<Misfit> misfit_of(const Shape& expected, const Shape& actual, Frame frame,
                                double slack);

}  // namespace pidflo::conformance
