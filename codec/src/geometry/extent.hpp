#pragma once

#include "model/findings.hpp"
#include "model/shape.hpp"

namespace pidflo::geometry {

/// The largest length or altitude of a shape on the earth, in metres: within a hemisphere.
inline constexpr double max_geodetic_length = 9'000'000;

/// The largest coordinate or length of an offset, in metres. Beyond it a tangent plane says little.
inline constexpr double max_offset_length = 1'000'000;

/// Whether there are enough positions, all numbers are finite and degrees are in range.
bool has_valid_coordinates(const Shape& shape, Frame frame);

/// Whether the shape is also within the limits above. Every function that computes with a shape
/// demands this.
bool is_workable(const Shape& shape, Frame frame);

/// Refuses a shape that is not workable, or whose ring is not simple.
bool require_region(const Shape& shape, Frame frame, Findings& findings);

}  // namespace pidflo::geometry
