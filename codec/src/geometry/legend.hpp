#pragma once

#include <span>
#include <string>
#include <vector>

#include "geometry/scene.hpp"
#include "model/shape.hpp"

namespace pidflo::geometry {

inline constexpr double legend_width = 290;
inline constexpr double legend_indent = 26;  ///< Of the text, beside the swatches.

/// A shape or a place in a few short lines.
std::vector<std::string> shape_details(const Shape& shape, Frame frame);
std::vector<std::string> place_details(const Place& place);

/// Draws downwards from `corner`, and returns the y at which the legend ends.
double draw_legend(Svg& svg, std::span<const LegendEntry> entries, Vec corner);

}  // namespace pidflo::geometry
