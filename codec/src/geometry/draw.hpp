#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "geometry/resolve.hpp"

namespace pidflo::geometry {

struct DrawOptions {
  ResolveOptions resolve;
  /// The bytes of a PNG, JPEG, GIF or SVG file. With it, the drawing is in the map's pixels.
  std::optional<std::string_view> map_image;
};

/// A self-contained SVG of the preferred location: baseline, reference, axes and offset, with a
/// north arrow, a scale bar and a legend. It never links to the map URL or fetches it.
Result<std::string> draw(const Document& document, const DrawOptions& options = {});

}  // namespace pidflo::geometry
