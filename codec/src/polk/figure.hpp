#pragma once

#include "polk/field_values.hpp"

namespace pidflo::polk {

/// What Loctypes 101 to 110 say.
struct Figure {
  Shape shape;
  std::optional<std::string> floor;
  std::optional<Position> centerpoint;
};

/// No Loctype names the shape: a count makes it a polygon, a radius a circle, and neither a point.
/// `fields` holds a part of a shape. Returns nothing after a refusal.
std::optional<Figure> read_figure(Fields fields, Findings& findings);

/// The part of `read_figure` for fields with a count, and as many latitudes as longitudes.
std::optional<Figure> read_polygon(Fields fields, Findings& findings);

}  // namespace pidflo::polk
