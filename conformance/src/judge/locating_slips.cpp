#include "judge/locating_slips.hpp"

#include <algorithm>

#include "geometry/axes.hpp"
#include "geometry/centroid.hpp"
#include "geometry/earth.hpp"
#include "geometry/extent.hpp"

namespace pidflo::conformance {
namespace {

using geometry::Vec;
using meaning::Slip;
using Suspects = std::vector<std::pair<Slip, Position>>;

Position middle_of(const Shape& shape) { return geometry::centroid(shape, Frame::geodetic); }

/// Where a location leads: by each mistake, and last by none, for which it gives `no_slip`.
Suspects where_it_leads(const Location& location, Slip no_slip) {
  const std::vector<Shape>& shapes = location.baseline.shapes;
  const Shape* reference = location.relative.empty()
                               ? nullptr
                               : geometry::origin_shape(location, location.relative.front());
  if (reference == nullptr) {
    if (shapes.empty()) return {};
    const Position middle = middle_of(shapes.front());
    return {{Slip::axes_swapped, {middle.second, middle.first}}, {no_slip, middle}};
  }
  const RelativeLocation& relative = location.relative.front();
  const Position origin = middle_of(*reference);
  const Vec offset = geometry::to_vec(geometry::centroid(relative.offset, Frame::relative));
  const double bearing =
      geometry::attitude_of(geometry::dynamic_in_force(location, relative).orientation).bearing;
  const auto at = [&](Vec way) { return geometry::from_local(origin, way); };
  const Vec way = geometry::turned(offset, bearing);
  const double parallel = std::cos(geometry::to_radians(origin.first.binary64()));
  Suspects suspects = {
      {Slip::offset_ignored, origin},
      {Slip::x_for_north, at(geometry::turned({offset.y, offset.x}, bearing))},
      {Slip::offset_reversed, at(way * -1)},
      {Slip::orientation_ignored, at(offset)},
      {Slip::orientation_reversed, at(geometry::turned(offset, -bearing))},
      {Slip::equator_scale, at({way.x * parallel, way.y})},
      {Slip::other_origin, geometry::from_local(positions(*reference).front(), way)}};
  for (const Shape& shape : shapes) {
    suspects.insert(suspects.end(),
                    {{Slip::offset_ignored, middle_of(shape)},
                     {Slip::other_origin, geometry::from_local(middle_of(shape), way)}});
  }
  suspects.emplace_back(no_slip, at(way));
  return suspects;
}

}  // namespace

void explain_by_locating_slip(const Document& document, const Place& found,
                              std::vector<meaning::Difference>& differences) {
  const auto name_slip = [&](Slip slip) {
    differences.resize(1);
    differences[0].slips = only(slip);
    differences[0].hint = meaning::words_for(only(slip))->hint;
  };
  const Location* preferred = document.preferred_location();
  if (preferred == nullptr) return;
  Suspects suspects = where_it_leads(*preferred, Slip::elsewhere);
  const std::optional<Position> right =
      suspects.empty() ? std::nullopt : std::optional(suspects.back().second);
  for (const Location& other : document.locations) {
    if (&other == preferred) continue;
    if (!found.civic.empty() && found.civic == other.baseline.civic)
      return name_slip(Slip::other_location);
    if (Suspects own = where_it_leads(other, Slip::other_location); !own.empty())
      suspects.push_back(own.back());
  }
  if (!right || found.shapes.empty()) return;

  // Swapped axes may give no place on the earth.
  const Position first = positions(found.shapes.front()).front();
  const bool is_workable = geometry::is_workable(found.shapes.front(), Frame::geodetic);
  const Position answer = is_workable ? middle_of(found.shapes.front()) : first;
  if (!is_workable && std::abs(first.first.binary64()) > 90 &&
      std::abs(first.second.binary64()) <= 90)
    return name_slip(Slip::axes_swapped);
  const auto distance = [&](const auto& each) { return geometry::surface_distance(each, answer); };
  const auto fits = [&](const auto& suspect) {
    return distance(suspect.second) < distance(*right) / 20;
  };
  if (const auto suspect = std::ranges::find_if(suspects, fits);
      is_workable && suspect != suspects.end())
    name_slip(suspect->first);
}

}  // namespace pidflo::conformance
