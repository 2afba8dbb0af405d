#pragma once

#include <array>
#include <string_view>

// A camera stores its pixels as the sensor saw them, and notes how to turn them (CIPA DC-008
// §4.6.4).

namespace pidflo::geometry {

/// From 1, upright, to 8. `tiff` is the data of an Exif block, from its byte-order mark.
int exif_orientation(std::string_view tiff);

/// The matrix of SVG that shows a unit square of stored pixels upright, in the same square.
std::array<int, 6> upright_transform(int orientation);

constexpr bool swaps_axes(int orientation) { return orientation >= 5; }

}  // namespace pidflo::geometry
