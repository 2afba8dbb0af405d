#include "geometry/scene.hpp"

#include "geometry/earth.hpp"
#include "geometry/extent.hpp"
#include "geometry/legend.hpp"
#include "geometry/outline.hpp"
#include "geometry/resolution.hpp"
#include "model/location.hpp"
#include "model/rules/geometry.hpp"

namespace pidflo::geometry {
namespace {

/// Unlike resolving, drawing takes a ring that crosses itself: the picture is how one sees why.
bool require_drawable(const Shape& shape, Frame frame, Findings& findings) {
  return is_workable(shape, frame) || require_region(shape, frame, findings);
}

void add_place(Scene& scene, Role role, std::string title, const Place& place,
               const std::optional<Position>& origin, Findings& findings) {
  if (!names_a_place(place)) return;
  const bool drawn = origin && !place.shapes.empty();
  if (drawn) {
    const Shape& shape = place.shapes.front();
    if (!require_drawable(shape, Frame::geodetic, findings)) return;
    Figure figure{role, outline_around(*origin, shape)};
    if (role != Role::baseline || std::holds_alternative<Point>(shape)) {
      figure.marker = flat(way_between(*origin, centroid(shape, Frame::geodetic)));
    }
    scene.figures.push_back(std::move(figure));
  }
  if (place.shapes.size() > 1) {
    findings.add(geometry_rules["draw-incomplete"], origin_of(place.shapes[1]),
                 "only the first of {} shapes is drawn", place.shapes.size());
  }
  const bool shown = drawn || role == Role::reference;
  scene.legend.push_back(
      {shown ? std::optional(role) : std::nullopt, std::move(title), place_details(place)});
}

void add_offset(Scene& scene, const RelativeLocation& relative, Attitude axes) {
  const Shape offset = to_east_north_up(relative.offset, axes);
  scene.axes_bearing = axes.bearing;
  scene.offset = flat(to_vec(centroid(offset, Frame::relative)));
  scene.figures.push_back({Role::target, outline(offset), scene.offset});
  scene.legend.push_back({Role::target, "Offset", shape_details(relative.offset, Frame::relative)});
}

void add_resolution(Scene& scene, const Resolution& resolution, const ResolveOptions& options,
                    bool level) {
  const Anchor& anchor = resolution.anchor;
  const bool widened = anchor.drift > 0 || (anchor.reference != nullptr &&
                                            !std::holds_alternative<Point>(*anchor.reference));
  const bool drawn = widened && (!level || anchor.axes.elevation == 0);
  if (drawn) {
    scene.figures.insert(scene.figures.end() - 1,
                         {Role::uncertainty, outline_around(anchor.origin, resolution.target)});
  }
  scene.legend.push_back({drawn ? std::optional(Role::uncertainty) : std::nullopt,
                          widened ? "Resolved, with uncertainty" : "Resolved",
                          shape_details(resolution.target, Frame::geodetic)});
  if (resolution.moved) scene.legend.back().details.push_back("as of " + options.at);
}

void add_relative(Scene& scene, const Location& location, const ResolveOptions& options, bool level,
                  Findings& findings) {
  const RelativeLocation& relative = location.relative.front();
  const Shape* reference = origin_shape(location, relative);
  if (!require_drawable(relative.offset, Frame::relative, findings) ||
      (reference != nullptr && !require_drawable(*reference, Frame::geodetic, findings))) {
    return;
  }
  std::optional<Position> start = options.origin;
  if (reference != nullptr) start = centroid(*reference, Frame::geodetic);

  Findings resolving;
  const auto resolution = resolve_offset(location, relative, options, resolving);
  if (resolving.refused() && !options.at.empty()) {
    findings.merge(std::move(resolving));
    return;
  }
  if (resolving.refused()) {
    findings.add(geometry_rules["draw-incomplete"], relative.origin,
                 "the absolute location is left out: {}", resolving.list().back().message);
  }

  // The reference travels with the origin; the baseline stays where it was stated.
  add_place(scene, Role::baseline, "Baseline", location.baseline,
            resolution ? resolution->anchor.origin : start, findings);
  add_place(scene, Role::reference, "Reference", relative.reference, start, findings);
  if (relative.reference.shapes.empty()) scene.figures.push_back({Role::reference, {}, Vec{}});
  Attitude axes = attitude_of(dynamic_in_force(location, relative).orientation);
  if (level) axes.elevation = 0;
  add_offset(scene, relative, axes);
  if (resolution) add_resolution(scene, *resolution, options, level);
}

}  // namespace

std::optional<Scene> make_scene(const Location& location, const ResolveOptions& options, bool level,
                                Findings& findings) {
  Scene scene;
  const std::vector<Shape>& shapes = location.baseline.shapes;
  if (!location.relative.empty()) {
    add_relative(scene, location, options, level, findings);
  } else if (shapes.empty()) {
    findings.refuse(geometry_rules["draw-input"], location.origin,
                    "there is nothing to draw: the location has no shape and no offset; "
                    "--index picks another");
  } else if (require_drawable(shapes.front(), Frame::geodetic, findings)) {
    add_place(scene, Role::target, "Location", location.baseline,
              centroid(shapes.front(), Frame::geodetic), findings);
  }
  return findings.refused() ? std::nullopt : std::optional(std::move(scene));
}

}  // namespace pidflo::geometry
