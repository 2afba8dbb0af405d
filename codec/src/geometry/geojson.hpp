#pragma once

#include <string>

#include "geometry/resolve.hpp"

namespace pidflo::geometry {

/// A GeoJSON FeatureCollection (RFC 7946), indented and with a final newline. It resolves the
/// document itself, so give it the one that was read. docs/geometry.md lists the properties.
Result<std::string> to_geojson(const Document& document, const ResolveOptions& options = {});

}  // namespace pidflo::geometry
