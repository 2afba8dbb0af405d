#include <algorithm>

#include "formats.hpp"
#include "geometry/earth.hpp"
#include "geometry/extent.hpp"
#include "judge/choices.hpp"
#include "model/shape.hpp"

namespace pidflo::conformance {
namespace {

/// Of a metre, a degree, a metre a second, a percentage or a unit of a map.
constexpr double tenth = 0.1;

/// Of a map's scale, as a share.
constexpr double scale_share = 0.001;

/// NAD83 lies within this of WGS 84 wherever it is used.
constexpr double datum_metres = 3;

void allow_near(Number expected, Number& actual, double bound = tenth) {
  if (std::abs(expected.binary64() - actual.binary64()) <= bound) actual = expected;
}

/// Only the rounding goes. Whether whole turns matter is another choice.
void allow_near_angle(Number expected, Number& actual) {
  const double half_turns = std::round((actual.binary64() - expected.binary64()) / 180);
  allow_near(half_turns == 0 ? expected : Number(expected.binary64() + 180 * half_turns), actual);
}

void allow_near(const std::optional<Number>& expected, std::optional<Number>& actual) {
  if (expected && actual) allow_near(*expected, *actual);
}

void allow_near(const std::optional<Direction>& expected, std::optional<Direction>& actual) {
  if (!expected || !actual) return;
  allow_near_angle(expected->bearing, actual->bearing);
  allow_near(expected->elevation, actual->elevation);
}

/// A ring may start at any vertex, so a position is held against the nearest one.
void allow_near(std::span<const Position> expected, Position& actual, Frame frame, double bound) {
  const auto on_ground = [&](const Position& wanted) {
    const geometry::Vec way = geometry::to_vec(wanted) - geometry::to_vec(actual);
    if (frame == Frame::relative) return length(flat(way));
    return std::abs(way.x) < 1 ? geometry::surface_distance(wanted, actual) : HUGE_VAL;
  };
  const auto nearest = std::ranges::min_element(expected, {}, on_ground);
  if (nearest == expected.end() || !(on_ground(*nearest) <= bound)) return;
  actual = {nearest->first, nearest->second, actual.third};
  if (nearest->third && actual.third) allow_near(*nearest->third, *actual.third, bound);
}

void allow_near(const Shape& expected, Shape& actual, Frame frame, double bound = tenth) {
  for (Position& found : positions(actual)) {
    if (std::ranges::count(positions(expected), found) == 0)
      allow_near(positions(expected), found, frame, bound);
  }
  for_each_measure(expected, [&](std::string_view name, Quantity quantity, Number wanted) {
    for_each_measure(actual, [&](std::string_view other, Quantity, Number& found) {
      if (name != other) return;
      quantity == Quantity::angle ? allow_near_angle(wanted, found) : allow_near(wanted, found);
    });
  });
}

void allow_near(const Place& expected, Place& actual) {
  for (std::size_t i = 0; i < std::min(expected.shapes.size(), actual.shapes.size()); ++i)
    allow_near(expected.shapes[i], actual.shapes[i], Frame::geodetic);
  if (expected.confidence && actual.confidence)
    allow_near(expected.confidence->percent, actual.confidence->percent);
  if (!expected.dynamic || !actual.dynamic) return;
  allow_near(expected.dynamic->orientation, actual.dynamic->orientation);
  allow_near(expected.dynamic->speed, actual.dynamic->speed);
  allow_near(expected.dynamic->heading, actual.dynamic->heading);
}

void allow_near(const Map& expected, Map& actual) {
  if (expected.orientation && actual.orientation)
    allow_near_angle(*expected.orientation, *actual.orientation);
  for (std::size_t i = 0; i < std::min(expected.offset.size(), actual.offset.size()); ++i)
    allow_near(expected.offset[i], actual.offset[i]);
  for (std::size_t i = 0; i < std::min(expected.scale.size(), actual.scale.size()); ++i)
    allow_near(expected.scale[i], actual.scale[i],
               std::abs(expected.scale[i].binary64()) * scale_share);
}

}  // namespace

bool leaves_rounding_open(Conversion conversion) {
  const auto is_exact = [](Format format) {
    return descriptor_of(format).binary32 != Binary32::none;
  };
  return !is_exact(conversion.to) && !(is_exact(conversion.from) && conversion.to == Format::json);
}

void allow_rounding(LocationPair pair) {
  const auto [test, expected, actual] = pair;
  allow_near(expected.baseline, actual.baseline);
  if (expected.centerpoint && actual.centerpoint)
    allow_near({&*expected.centerpoint, 1}, *actual.centerpoint, Frame::geodetic, tenth);
  for (std::size_t i = 0; i < std::min(expected.relative.size(), actual.relative.size()); ++i) {
    const RelativeLocation& wanted = expected.relative[i];
    RelativeLocation& found = actual.relative[i];
    allow_near(wanted.reference, found.reference);
    allow_near(wanted.offset, found.offset, Frame::relative);
    if (wanted.map && found.map) allow_near(*wanted.map, *found.map);
  }
}

void allow_wgs84(LocationPair pair) {
  const auto [test, expected, actual] = pair;
  const auto [from, to] = test.conversion;
  const bool is_allowed = to == Format::xml || from == Format::dhcp4 || from == Format::dhcp6;
  if (!is_allowed || expected.baseline.datum == Datum::wgs84 ||
      actual.baseline.datum != Datum::wgs84)
    return;
  actual.baseline.datum = expected.baseline.datum;
  for (std::size_t i = 0;
       i < std::min(expected.baseline.shapes.size(), actual.baseline.shapes.size()); ++i)
    allow_near(expected.baseline.shapes[i], actual.baseline.shapes[i], Frame::geodetic,
               datum_metres);
}

}  // namespace pidflo::conformance
