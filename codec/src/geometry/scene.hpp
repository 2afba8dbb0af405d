#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/resolve.hpp"
#include "geometry/svg.hpp"
#include "model/findings.hpp"

namespace pidflo::geometry {

struct Figure {
  Role role;
  Region outline;
  std::optional<Vec> marker;
};

struct LegendEntry {
  std::optional<Role> swatch;
  std::string title;
  std::vector<std::string> details;
};

/// What a drawing shows, in metres east and north of its origin.
struct Scene {
  std::vector<Figure> figures;  ///< From back to front.
  std::vector<LegendEntry> legend;
  std::optional<double> axes_bearing;  ///< Of the y axis, if there is an offset.
  Vec offset;                          ///< Its centroid.
};

/// Of the first relative location, or else of the shapes. `level` ignores the elevation of the
/// axes, as a map that lies in their plane needs. Nothing after a refusal.
std::optional<Scene> make_scene(const Location& location, const ResolveOptions& options, bool level,
                                Findings& findings);

}  // namespace pidflo::geometry
