#pragma once

#include <optional>
#include <variant>
#include <vector>

#include "pidflo/finding.hpp"
#include "pidflo/number.hpp"

// The shapes of RFC 5491 §5. Lengths are metres; angles are degrees, clockwise from north.

namespace pidflo {

/// Coordinates in the order of their reference system. On the earth: latitude, longitude and
/// altitude (RFC 5491 §5). In an offset: x to the east, y to the north and z up (RFC 7035 §4.1).
struct Position {
  Number first;
  Number second;
  std::optional<Number> third;
  bool operator==(const Position&) const = default;
};

struct Point {
  Position position;
  Origin origin;
  bool operator==(const Point&) const = default;
};

struct Circle {
  Position center;
  Number radius;
  Origin origin;
  bool operator==(const Circle&) const = default;
};

struct Sphere {
  Position center;
  Number radius;
  Origin origin;
  bool operator==(const Sphere&) const = default;
};

struct Ellipse {
  Position center;
  Number semi_major_axis;
  Number semi_minor_axis;
  Number orientation;
  Origin origin;
  bool operator==(const Ellipse&) const = default;
};

struct Ellipsoid {
  Position center;
  Number semi_major_axis;
  Number semi_minor_axis;
  Number vertical_axis;
  Number orientation;
  Origin origin;
  bool operator==(const Ellipsoid&) const = default;
};

struct ArcBand {
  Position center;
  Number inner_radius;
  Number outer_radius;
  Number start_angle;
  Number opening_angle;
  Origin origin;
  bool operator==(const ArcBand&) const = default;
};

struct Polygon {
  std::vector<Position> vertices;  ///< Without GML's closing repeat of the first.
  Origin origin;
  bool operator==(const Polygon&) const = default;
};

struct Prism {
  std::vector<Position> vertices;  ///< The base, without GML's closing repeat of the first.
  Number height;
  Origin origin;
  bool operator==(const Prism&) const = default;
};

using Shape = std::variant<Point, Circle, Sphere, Ellipse, Ellipsoid, ArcBand, Polygon, Prism>;

}  // namespace pidflo
