#pragma once

#include <cmath>
#include <numbers>
#include <utility>

#include "pidflo/shape.hpp"

namespace pidflo::geometry {

/// A point or a displacement in a Cartesian system. Locally: metres east, north and up.
struct Vec {
  double x = 0;
  double y = 0;
  double z = 0;
  bool operator==(const Vec&) const = default;
};

constexpr Vec operator+(Vec a, Vec b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Vec operator-(Vec a, Vec b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Vec operator*(Vec a, double k) { return {a.x * k, a.y * k, a.z * k}; }
constexpr Vec operator/(Vec a, double k) { return {a.x / k, a.y / k, a.z / k}; }
constexpr double dot(Vec a, Vec b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
constexpr Vec cross(Vec a, Vec b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
constexpr Vec flat(Vec a) { return {a.x, a.y}; }
inline double length(Vec a) { return std::sqrt(dot(a, a)); }

constexpr double to_radians(double degrees) { return degrees * (std::numbers::pi / 180); }
constexpr double to_degrees(double radians) { return radians * (180 / std::numbers::pi); }

/// The same direction, from 0 up to 360 degrees.
double normal_bearing(double degrees);

/// Exact at multiples of 90 degrees, and for angles of any size.
std::pair<double, double> sine_and_cosine(double degrees);

/// The horizontal unit vector at a bearing.
Vec along(double bearing);

/// Turns clockwise, seen from above, so that the y axis comes to point along `bearing`.
Vec turned(Vec vector, double bearing);

/// Tilts about the x axis, so that the y axis comes to point `elevation` degrees upwards.
Vec pitched(Vec vector, double elevation);

/// The coordinates in their order; a missing third is 0.
inline Vec to_vec(const Position& position) {
  return {position.first.binary64(), position.second.binary64(),
          position.third.value_or(0).binary64()};
}

inline Position to_position(Vec vector, bool three_dimensions) {
  return {vector.x, vector.y, three_dimensions ? std::optional<Number>(vector.z) : std::nullopt};
}

/// The nearest value with so many decimals, and never a negative zero.
double rounded(double value, int decimals);

/// The smallest box around some points.
struct Box {
  Vec low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  Vec high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(Vec point);
  Vec center() const { return (low + high) / 2; }
  Vec size() const { return high - low; }
};

}  // namespace pidflo::geometry
