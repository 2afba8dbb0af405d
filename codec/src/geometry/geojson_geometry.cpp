#include "geometry/geojson_geometry.hpp"

#include <algorithm>

#include "geometry/centroid.hpp"
#include "geometry/outline.hpp"
#include "geometry/ring.hpp"
#include "model/rules/geometry.hpp"

namespace pidflo::geometry {
namespace {

/// Makes longitudes continuous. A ring round a pole is closed by way of that pole.
Ring unwrapped(Ring ring) {
  ring.push_back(ring.front());
  double northing = 0;
  for (std::size_t i = 1; i < ring.size(); ++i) {
    ring[i].x -= 360 * std::round((ring[i].x - ring[i - 1].x) / 360);
    northing += (ring[i].x - ring[i - 1].x) * std::sin(to_radians(ring[i].y));
  }
  const double turn = ring.back().x - ring.front().x;
  ring.pop_back();
  if (std::abs(turn) < 180) return ring;

  // The inside is the smaller side. From the vertex nearest to the pole, the way there is free.
  const double pole = northing * turn > 0 ? 90 : -90;
  const auto nearest =
      std::ranges::max_element(ring, {}, [&](Vec point) { return point.y * pole; });
  std::for_each(ring.begin(), nearest, [&](Vec& point) { point.x += std::copysign(360, turn); });
  std::rotate(ring.begin(), nearest, ring.end());
  const Vec start = ring.front();
  const double end = start.x + std::copysign(360, turn);
  ring.insert(ring.end(), {{end, start.y}, {end, pole}, {start.x, pole}});
  return ring;
}

/// So that pieces which meet after a whole turn meet exactly: with 40 binary places, adding 360
/// rounds nothing.
void snap_longitudes(Region& region) {
  for (Ring& ring : region) {
    for (Vec& point : ring) point.x = std::ldexp(std::round(std::ldexp(point.x, 40)), -40);
  }
}

std::optional<std::vector<Region>> chart_regions(const Shape& shape, Findings& findings) {
  Region region = footprint(shape);
  snap_longitudes(region);
  bool plain = region.size() == 1;
  double vertices = 0;
  for (Ring& ring : region) {
    const std::size_t size = ring.size();
    ring = unwrapped(std::move(ring));
    plain = plain && ring.size() == size &&
            std::ranges::all_of(ring, [](Vec point) { return std::abs(point.x) <= 180; });
    // A ring that spirals round a pole is cut once for each turn.
    const auto [west, east] = std::ranges::minmax(ring, {}, &Vec::x);
    vertices += static_cast<double>(size) * std::max(1.0, std::floor((east.x - west.x) / 360));
  }
  if (plain) return std::vector<Region>(1, region);
  // Cutting an intricate ring takes quadratic time.
  constexpr int most = 5000;
  if (vertices <= most) return Geos().wrap_around_earth(region);
  return findings.refuse(geometry_rules["limit-geometry"], {origin_of(shape), shape_name(shape)},
                         "the ring is too intricate to cut at the antimeridian");
}

/// Closed, and wound as RFC 7946 §3.1.6 demands. Empty if rounding leaves no area.
json::Array ring_json(Ring ring, bool is_hole) {
  for (Vec& point : ring) point = {rounded(point.x, 9), rounded(point.y, 9)};
  const double area = signed_area(ring);
  if (std::abs(area) < 1e-19) return {};
  ring.push_back(ring.front());
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  if ((area < 0) != is_hole) std::ranges::reverse(ring);
  json::Array points;
  for (const Vec point : ring) points.push_back(geojson_position({point.y, point.x}));
  return points;
}

json::Value geometry_json(const char* type, json::Value coordinates) {
  json::Value geometry = json::Object{{"type", type}};
  geometry.set("coordinates", std::move(coordinates));
  return geometry;
}

bool has_area(const Shape& shape) {
  const Region region = outline(shape);
  const double holes = region.size() > 1 ? signed_area(region[1]) : 0;
  return ring_of(shape) != nullptr || signed_area(region[0]) - holes > 1e-8;
}

}  // namespace

json::Value geojson_position(const Position& position) {
  const Vec point = to_vec(position);
  json::Array numbers{Number(rounded(point.y, 9)), Number(rounded(point.x, 9))};
  if (position.third) numbers.emplace_back(Number(rounded(point.z, 4)));
  return numbers;
}

json::Value geojson_geometry(const Shape& shape, Findings& findings) {
  json::Array polygons;
  if (has_area(shape)) {
    for (const Region& region : chart_regions(shape, findings).value_or(std::vector<Region>())) {
      json::Array rings;
      for (const Ring& ring : region) {
        json::Array points = ring_json(ring, !rings.empty());
        if (points.empty() && rings.empty()) break;
        if (!points.empty()) rings.emplace_back(std::move(points));
      }
      if (!rings.empty()) polygons.emplace_back(std::move(rings));
    }
  }
  if (polygons.size() > 1) return geometry_json("MultiPolygon", std::move(polygons));
  if (polygons.size() == 1) return geometry_json("Polygon", std::move(polygons.front()));
  if (!findings.refused() && spread(shape, Frame::geodetic).horizontal > 0) {
    findings.lose({Part::shape_size, Fate::replaced}, {origin_of(shape), shape_name(shape)},
                  "the shape is too thin for a polygon, so its geometry is its centroid");
  }
  return geometry_json("Point", geojson_position(centroid(shape, Frame::geodetic)));
}

}  // namespace pidflo::geometry
