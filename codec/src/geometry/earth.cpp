#include "geometry/earth.hpp"

#include <GeographicLib/Geocentric.hpp>
#include <GeographicLib/Geodesic.hpp>

namespace pidflo::geometry {
namespace {

using GeographicLib::Geocentric;
using GeographicLib::Geodesic;

/// East, north and up at a position, in earth-centered coordinates (RFC 5962 appendix A).
struct LocalAxes {
  explicit LocalAxes(const Position& position) {
    const auto [sin_latitude, cos_latitude] = sine_and_cosine(position.first.binary64());
    const auto [sin_longitude, cos_longitude] = sine_and_cosine(position.second.binary64());
    east = {-sin_longitude, cos_longitude, 0};
    up = {cos_latitude * cos_longitude, cos_latitude * sin_longitude, sin_latitude};
    north = cross(up, east);
  }

  Vec east;
  Vec north;
  Vec up;
};

}  // namespace

Vec to_earth_centered(const Position& position) {
  const auto [latitude, longitude, altitude] = to_vec(position);
  Vec point;
  Geocentric::WGS84().Forward(latitude, longitude, altitude, point.x, point.y, point.z);
  return point;
}

Position from_earth_centered(Vec point) {
  Vec result;
  Geocentric::WGS84().Reverse(point.x, point.y, point.z, result.x, result.y, result.z);
  return to_position(result, true);
}

double surface_distance(const Position& from, const Position& to) {
  return length(flat(way_between(from, to)));
}

Position travel(const Position& from, Vec way) {
  const auto [latitude, longitude, altitude] = to_vec(from);
  Vec result{latitude, longitude, altitude + way.z};
  if (flat(way) != Vec{}) {
    Geodesic::WGS84().Direct(latitude, longitude, to_degrees(std::atan2(way.x, way.y)),
                             length(flat(way)), result.x, result.y);
  }
  return to_position(result, from.third.has_value());
}

Vec way_between(const Position& from, const Position& to) {
  const Vec start = to_vec(from);
  const Vec end = to_vec(to);
  double distance = 0;
  double bearing = 0;
  double final_bearing = 0;
  Geodesic::WGS84().Inverse(start.x, start.y, end.x, end.y, distance, bearing, final_bearing);
  return along(bearing) * distance + Vec{0, 0, end.z - start.z};
}

Position from_local(const Position& origin, Vec offset) {
  // At a pole the way through Cartesian coordinates would forget the longitude.
  if (flat(offset) == Vec{}) return to_position(to_vec(origin) + offset, true);
  const LocalAxes axes(origin);
  return from_earth_centered(to_earth_centered(origin) + axes.east * offset.x +
                             axes.north * offset.y + axes.up * offset.z);
}

double meridian_convergence(const Position& origin, const Position& position) {
  const LocalAxes axes(origin);
  const Vec north = LocalAxes(position).north;
  return to_degrees(std::atan2(dot(north, axes.east), dot(north, axes.north)));
}

std::optional<std::vector<Vec>> project_ring(std::span<const Position> ring) {
  std::vector<Vec> points;
  points.reserve(ring.size());
  Box box;
  for (const Position& vertex : ring) {
    box.add(points.emplace_back(to_earth_centered({vertex.first, vertex.second})));
  }
  const LocalAxes axes(from_earth_centered(box.center()));
  for (Vec& point : points) {
    const double depth = dot(point, axes.up) / earth_radius;
    if (depth < 0.05) return std::nullopt;
    point = Vec{dot(point, axes.east), dot(point, axes.north)} / depth;
  }
  return points;
}

}  // namespace pidflo::geometry
