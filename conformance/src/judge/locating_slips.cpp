#include "judge/locating_slips.hpp"

#include <algorithm>
#include <cmath>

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

const Shape* reference_of(const Location& location) {
  return location.relative.empty() ? nullptr
                                   : geometry::origin_shape(location, location.relative.front());
}

/// Where each mistake with an offset leads. The last is no mistake.
Suspects suspects_of_offset(const Location& location, const Shape& reference) {
  const RelativeLocation& relative = location.relative.front();
  const Position origin = middle_of(reference);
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
      {Slip::other_origin, geometry::from_local(positions(reference).front(), way)}};
  for (const Shape& shape : location.baseline.shapes) {
    suspects.emplace_back(Slip::offset_ignored, middle_of(shape));
    suspects.emplace_back(Slip::other_origin, geometry::from_local(middle_of(shape), way));
  }
  suspects.emplace_back(Slip::elsewhere, at(way));
  return suspects;
}

/// As above, for any location. None for an address.
Suspects suspects_of(const Location& location) {
  const auto is_on_earth = [](const Shape& each) {
    return geometry::is_workable(each, Frame::geodetic);
  };
  if (!std::ranges::all_of(location.baseline.shapes, is_on_earth)) return {};
  if (const Shape* reference = reference_of(location)) {
    const bool is_sound = is_on_earth(*reference) &&
                          geometry::is_workable(location.relative.front().offset, Frame::relative);
    return is_sound ? suspects_of_offset(location, *reference) : Suspects();
  }
  if (location.baseline.shapes.empty()) return {};
  const Position middle = middle_of(location.baseline.shapes.front());
  const Number north = Number(-middle.first.binary64());
  const Number east = Number(-middle.second.binary64());
  return {{Slip::axes_swapped, {middle.second, middle.first}},
          {Slip::sign, {north, middle.second}},
          {Slip::sign, {middle.first, east}},
          {Slip::sign, {north, east}},
          {Slip::elsewhere, middle}};
}

/// Whether `found` is another place than `right`, but right in each decimal that it has.
bool has_lost_digits(const Position& right, const Position& found) {
  const auto fits = [](Number exact, Number given) {
    const std::string text = given.text();
    const std::size_t decimals = text.size() - 1 - std::min(text.find('.'), text.size() - 1);
    return std::abs(exact.binary64() - given.binary64()) < std::pow(0.1, decimals);
  };
  return fits(right.first, found.first) && fits(right.second, found.second) &&
         geometry::surface_distance(right, found) > 0.1;
}

meaning::Slips slips_that_lead_to(const Place& found, const Document& document) {
  const Location& preferred = *document.preferred_location();
  Suspects suspects = suspects_of(preferred);
  const std::optional<Position> right =
      suspects.empty() ? std::nullopt : std::optional(suspects.back().second);
  for (const Location& other : document.locations) {
    if (&other == &preferred) continue;
    if (!found.civic.empty() && found.civic == other.baseline.civic)
      return only(Slip::other_location);
    if (const Suspects own = suspects_of(other); !own.empty())
      suspects.emplace_back(Slip::other_location, own.back().second);
  }
  if (found.shapes.empty() || positions(found.shapes.front()).empty()) return {};
  if (!geometry::is_workable(found.shapes.front(), Frame::geodetic)) {
    const Vec first = geometry::to_vec(positions(found.shapes.front()).front());
    return std::abs(first.x) > 90 && std::abs(first.y) <= 90 ? only(Slip::axes_swapped)
                                                             : meaning::Slips();
  }
  // A suspect has to account for nearly all of the error.
  const Position answer = middle_of(found.shapes.front());
  const double near = right ? geometry::surface_distance(*right, answer) / 20 : 1;
  meaning::Slips slips;
  for (const auto& [slip, position] : suspects) {
    if (geometry::surface_distance(position, answer) < near) slips |= only(slip);
  }
  const bool is_cut = slips.none() && right && reference_of(preferred) == nullptr &&
                      has_lost_digits(*right, positions(found.shapes.front()).front());
  return is_cut ? only(Slip::digits_lost) : slips;
}

json::Value degrees_of(const Shape& shape) {
  const Position middle = ring_of(shape) != nullptr ? middle_of(shape) : positions(shape).front();
  return json::Array{middle.first, middle.second};
}

}  // namespace

void explain_by_locating_slip(const Document& document, const Place& found,
                              std::vector<meaning::Difference>& differences) {
  const meaning::Slips slips =
      document.locations.empty() ? meaning::Slips() : slips_that_lead_to(found, document);
  if (slips.none()) return;
  differences.resize(1);
  meaning::Difference& difference = differences.front();
  const std::vector<Shape>& wanted = document.preferred_location()->baseline.shapes;
  if ((slips & (only(Slip::sign) | only(Slip::digits_lost))).any()) {
    const json::Value expected = degrees_of(wanted.front());
    const json::Value actual = degrees_of(found.shapes.front());
    const auto metres = difference.metres;
    difference = meaning::difference_at("/locations/0/shapes/0/position", &expected, &actual,
                                        difference.slips);
    difference.metres = metres;
  }
  difference.slips |= slips;
  difference.hint = meaning::words_for(difference.slips)->hint;
  if (reference_of(*document.preferred_location()) != nullptr)
    difference.path = difference.facts.front().path = "/locations/0/relative/0/offset";
}

}  // namespace pidflo::conformance
