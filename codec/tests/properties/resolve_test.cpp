#include "geometry/resolve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numbers>
#include <ranges>

#include "properties/conversions.hpp"

// Measures back with the textbook formulas, since `resolve` itself rests on GeographicLib.

namespace pidflo::properties {
namespace {

constexpr double radians_per_degree = std::numbers::pi / 180;
constexpr double equatorial_radius = 6'378'137;

struct Angle {
  explicit Angle(Number degrees)
      : sin(std::sin(degrees.binary64() * radians_per_degree)),
        cos(std::cos(degrees.binary64() * radians_per_degree)) {}
  double sin;
  double cos;
};

/// On the WGS 84 ellipsoid.
std::array<double, 3> earth_centered(const Position& position) {
  constexpr double flattening = 1 / 298.257223563;
  constexpr double eccentricity_squared = flattening * (2 - flattening);
  const Angle latitude(position.first);
  const Angle longitude(position.second);
  const double altitude = position.third.value_or(0).binary64();
  const double normal =
      equatorial_radius / std::sqrt(1 - eccentricity_squared * latitude.sin * latitude.sin);
  return {(normal + altitude) * latitude.cos * longitude.cos,
          (normal + altitude) * latitude.cos * longitude.sin,
          (normal * (1 - eccentricity_squared) + altitude) * latitude.sin};
}

/// Where `target` is from `origin`, in axes whose y points along `bearing` (RFC 7035 §4.1).
std::array<double, 3> measured(const Position& origin, Number bearing, const Position& target) {
  const auto from = earth_centered(origin);
  const auto to = earth_centered(target);
  const Angle latitude(origin.first);
  const Angle longitude(origin.second);
  const double outwards = longitude.cos * (to[0] - from[0]) + longitude.sin * (to[1] - from[1]);
  const double east = longitude.cos * (to[1] - from[1]) - longitude.sin * (to[0] - from[0]);
  const double north = latitude.cos * (to[2] - from[2]) - latitude.sin * outwards;
  const double up = latitude.sin * (to[2] - from[2]) + latitude.cos * outwards;
  const Angle turn(bearing);
  return {east * turn.cos - north * turn.sin, east * turn.sin + north * turn.cos, up};
}

std::map<std::string_view, double> lengths_of(const Shape& shape) {
  std::map<std::string_view, double> lengths;
  for_each_measure(shape, [&](std::string_view name, Quantity quantity, Number value) {
    if (quantity == Quantity::length) lengths[name] = value.binary64();
  });
  return lengths;
}

/// In metres. A shape on the earth is level where it lies, so it is tilted against the plane of the
/// offset, and widened to make up for that. A point, a circle or a sphere needs none of this.
double tolerance_for(const Shape& offset) {
  constexpr double rounding = 0.01;
  if (std::holds_alternative<Circle>(offset) || std::holds_alternative<Sphere>(offset)) {
    return rounding;
  }
  const auto distance = [](const Position& a, const Position& b) {
    return std::hypot(a.first.binary64() - b.first.binary64(),
                      a.second.binary64() - b.second.binary64());
  };
  const Position& start = positions(offset).front();
  double size = 0;
  for (const Position& position : positions(offset))
    size = std::max(size, distance(start, position));
  for (const auto& [name, length] : lengths_of(offset)) size += length;
  const double tilt = (distance(start, {}) + 2 * size) / equatorial_radius;
  return rounding + 4 * size * (is_3d(offset) ? tilt : tilt * tilt);
}

/// From a point, which adds no uncertainty, in as many dimensions as the offset has.
Document any_offset_from_a_point() {
  RelativeLocation relative{.offset = any_shape(Frame::relative)};
  // A band that reaches its center cannot be widened as a band, and becomes a circle.
  if (auto* band = std::get_if<ArcBand>(&relative.offset)) {
    band->inner_radius = band->inner_radius.binary64() + 1;
    band->outer_radius = band->outer_radius.binary64() + 1;
  }
  relative.reference.shapes = {Point{any_position(Frame::geodetic, is_3d(relative.offset))}};
  relative.reference.dynamic = Dynamic{.orientation = Direction{any_number(0, 360)}};
  return {.locations = {{.relative = {relative}}}};
}

Shape resolved_shape(const Document& document) {
  const auto result = geometry::resolve(document);
  require_no_errors(result.findings);
  return result.value.value().locations.at(0).baseline.shapes.at(0);
}

TEST(Properties, ResolvingAndMeasuringBackGivesThePositionsOfTheOffset) {
  expect_for_all(any_offset_from_a_point, [](const Document& document) {
    const Place& reference = document.locations[0].relative[0].reference;
    const Shape& offset = document.locations[0].relative[0].offset;
    const Shape target = resolved_shape(document);
    require(is_3d(target) == is_3d(offset), "the dimensions change");
    for (const Position& expected : positions(offset)) {
      const auto is_there = [&](const Position& position) {
        const auto [x, y, z] = measured(positions(reference.shapes[0])[0],
                                        reference.dynamic->orientation->bearing, position);
        return std::hypot(x - expected.first.binary64(), y - expected.second.binary64(),
                          expected.third ? z - expected.third->binary64() : 0) <=
               tolerance_for(offset);
      };
      require(std::ranges::any_of(positions(target), is_there),
              fmt::format("the {} has nothing at {}", shape_name(target), describe(expected)));
    }
  });
}

TEST(Properties, ResolvingKeepsTheLengthsOfTheOffset) {
  expect_for_all(any_offset_from_a_point, [](const Document& document) {
    const Shape& offset = document.locations[0].relative[0].offset;
    const auto before = lengths_of(offset);
    const auto after = lengths_of(resolved_shape(document));
    double allowed = tolerance_for(offset);
    // To gain a margin along its whole length, a slender oval must grow by more across.
    if (before.contains("semiMajorAxis")) {
      allowed += std::sqrt(allowed * std::ranges::max(before | std::views::values));
    }
    for (const auto& [name, length] : before) {
      require(after.contains(name) && std::abs(after.at(name) - length) <= allowed,
              fmt::format("{} changes", name));
    }
  });
}

}  // namespace
}  // namespace pidflo::properties
