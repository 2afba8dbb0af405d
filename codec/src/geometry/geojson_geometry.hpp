#pragma once

#include "json/value.hpp"
#include "pidflo/shape.hpp"

namespace pidflo::geometry {

/// Longitude, latitude and altitude (RFC 7946 §3.1.1), to a tenth of a millimetre.
json::Value geojson_position(const Position& position);

/// A workable shape on the earth as a Point, a Polygon, or a MultiPolygon where the antimeridian
/// cuts it (RFC 7946 §3.1.9). One that has no area becomes its centroid.
json::Value geojson_geometry(const Shape& shape, Findings& findings);

}  // namespace pidflo::geometry
