#include <algorithm>
#include <cmath>

#include "judge/choices.hpp"
#include "model/shape.hpp"

namespace pidflo::conformance {
namespace {

/// In degrees: what six decimals of a radian keep.
constexpr double radian_slack = 1e-4;

/// Angles that are whole periods apart, where adding a period may have cost a binary32 its last
/// bit.
void allow_turns(Number expected, Number& actual, double period, double slack) {
  const double apart = expected.binary64() - actual.binary64();
  const double allowed = std::abs(apart) > period / 2 ? radian_slack : slack;
  if (std::abs(std::remainder(apart, period)) <= allowed) actual = expected;
}

/// RFC 5491 §5.2.4: an ellipse with equal axes is a circle.
void make_round(Shape& shape) {
  if (const auto* flat = std::get_if<Ellipse>(&shape)) {
    if (flat->semi_major_axis != flat->semi_minor_axis) return;
    shape = Circle{flat->center, flat->semi_major_axis};
  } else if (const auto* solid = std::get_if<Ellipsoid>(&shape)) {
    const Number radius = solid->vertical_axis;
    if (solid->semi_major_axis != radius || solid->semi_minor_axis != radius) return;
    shape = Sphere{solid->center, radius};
  }
}

void allow_equal(Shape& expected, Shape& actual, Frame frame, double slack) {
  make_round(expected);
  make_round(actual);
  for_each_measure(expected, [&](std::string_view name, Quantity quantity, Number wanted) {
    for_each_measure(actual, [&](std::string_view other, Quantity, Number& found) {
      if (quantity != Quantity::angle || name != other) return;
      // An axis points both ways, and an opening is no direction at all.
      const double period = name == "orientation" ? 180 : name == "startAngle" ? 360 : HUGE_VAL;
      allow_turns(wanted, found, period, slack);
    });
  });
  if (frame == Frame::relative) return;
  for (Position& found : positions(actual)) {
    for (const Position& wanted : positions(expected)) {
      const bool is_on_antimeridian =
          std::abs(found.second.binary64()) == 180 && std::abs(wanted.second.binary64()) == 180;
      if (is_on_antimeridian && found.first == wanted.first) found.second = wanted.second;
    }
  }
}

void allow_equal(std::optional<Direction>& expected, std::optional<Direction>& actual) {
  if (expected && actual) allow_turns(expected->bearing, actual->bearing, 360, 0);
}

void allow_equal(Place& expected, Place& actual, double slack) {
  for (std::size_t i = 0; i < std::min(expected.shapes.size(), actual.shapes.size()); ++i) {
    allow_equal(expected.shapes[i], actual.shapes[i], Frame::geodetic, slack);
  }
  if (!expected.dynamic || !actual.dynamic) return;
  allow_equal(expected.dynamic->orientation, actual.dynamic->orientation);
  allow_equal(expected.dynamic->heading, actual.dynamic->heading);
}

}  // namespace

void allow_equal_shapes(LocationPair pair, bool has_radians) {
  const auto [test, expected, actual] = pair;
  const double slack = has_radians ? radian_slack : 0;
  allow_equal(expected.baseline, actual.baseline, slack);
  for (std::size_t i = 0; i < std::min(expected.relative.size(), actual.relative.size()); ++i) {
    RelativeLocation& wanted = expected.relative[i];
    RelativeLocation& found = actual.relative[i];
    allow_equal(wanted.reference, found.reference, slack);
    allow_equal(wanted.offset, found.offset, Frame::relative, slack);
    if (wanted.map && found.map && wanted.map->orientation && found.map->orientation) {
      allow_turns(*wanted.map->orientation, *found.map->orientation, 360, 0);
    }
  }
}

}  // namespace pidflo::conformance
