#include "dhcp/extent.hpp"

#include <algorithm>
#include <cmath>

#include "model/shape.hpp"
#include "tlv/earth.hpp"

namespace pidflo::dhcp {
namespace {

using earth::radians_per_degree;

void include(Range& range, double value) {
  range = {std::min(range.low, value), std::max(range.high, value)};
}

/// A shape in metres from its center.
struct LocalExtent {
  Range north;
  Range east;
  double reach;  ///< The greatest horizontal distance.
  double up = 0;
};

LocalExtent local_ellipse(Number semi_major, Number semi_minor, Number orientation) {
  const double a = semi_major.binary64();
  const double b = semi_minor.binary64();
  const double angle = std::fmod(orientation.binary64(), 360) * radians_per_degree;
  const double north = std::hypot(a * std::cos(angle), b * std::sin(angle));
  const double east = std::hypot(a * std::sin(angle), b * std::cos(angle));
  return {{-north, north}, {-east, east}, std::max(a, b)};
}

/// The extremes of a band are at its corners, and where it crosses north, east, south or west.
LocalExtent local_arc_band(const ArcBand& band) {
  const double start = std::fmod(band.start_angle.binary64(), 360);
  // An opening of 0 or less is not defined, so nothing short of the whole ring is sure to hold it.
  const double given = band.opening_angle.binary64();
  const double opening = given > 0 && given < 360 ? given : 360;
  const double outer = band.outer_radius.binary64();
  LocalExtent local{{outer, -outer}, {outer, -outer}, outer};
  const auto include_bearing = [&](double bearing) {
    for (const double radius : {band.inner_radius.binary64(), outer}) {
      include(local.north, radius * std::cos(bearing * radians_per_degree));
      include(local.east, radius * std::sin(bearing * radians_per_degree));
    }
  };
  include_bearing(start);
  include_bearing(start + opening);
  for (int quarter = -4; quarter <= 8; ++quarter) {
    const double bearing = 90.0 * quarter;
    if (bearing > start && bearing < start + opening) include_bearing(bearing);
  }
  return local;
}

LocalExtent local_extent(const Shape& shape) {
  return std::visit(
      Overloaded{
          [](const Circle& circle) { return local_ellipse(circle.radius, circle.radius, 0.0); },
          [](const Sphere& sphere) {
            LocalExtent local = local_ellipse(sphere.radius, sphere.radius, 0.0);
            local.up = local.reach;
            return local;
          },
          [](const Ellipse& e) {
            return local_ellipse(e.semi_major_axis, e.semi_minor_axis, e.orientation);
          },
          [](const Ellipsoid& e) {
            LocalExtent local = local_ellipse(e.semi_major_axis, e.semi_minor_axis, e.orientation);
            // The earth falls away under the rim of a wide, flat ellipsoid.
            local.up = std::max(e.vertical_axis.binary64(),
                                local.reach * local.reach / earth::least_radius);
            return local;
          },
          [](const ArcBand& band) { return local_arc_band(band); },
          [](const auto&) { return LocalExtent{}; },
      },
      shape);
}

/// Two bounds hold, and the tighter is taken on each side. One is the cap of the shape's reach on a
/// sphere as curved as the earth ever is. The other is the local extent at the scale of the center,
/// widened by the second-order error of that scale.
std::optional<Extent> extent_about(const Position& center, const LocalExtent& local) {
  const double latitude = center.first.binary64();
  const double longitude = center.second.binary64();
  const double altitude = center.third.value_or(Number()).binary64();
  Extent extent{{latitude, latitude}, {longitude, longitude}, {}};
  if (center.third) extent.altitude = {altitude - local.up, altitude + local.up};
  if (local.reach == 0) return extent;

  const double lowest = altitude - local.up;
  const double radius = earth::least_radius + lowest;
  if (local.reach >= radius) return std::nullopt;
  // The arcsine covers a length along the surface, along a chord and in the tangent plane alike.
  const double cap = std::asin(local.reach / radius);
  const double poleward = std::abs(latitude) * radians_per_degree + cap;
  if (poleward >= 90 * radians_per_degree) return std::nullopt;
  const double cap_east = std::asin(std::sin(cap) / std::cos(latitude * radians_per_degree));

  const double error = local.reach * local.reach * (1 + std::tan(poleward)) / radius;
  const auto widen = [&](Range& degrees, Range metres, double scale, double limit) {
    degrees.low += std::max((metres.low - error) / scale, -limit / radians_per_degree);
    degrees.high += std::min((metres.high + error) / scale, limit / radians_per_degree);
  };
  const auto scale = earth::metres_per_degree(latitude, lowest);
  widen(extent.latitude, local.north, scale.north, cap);
  widen(extent.longitude, local.east, scale.east, cap_east);
  return extent;
}

double eastward(const Position& from, const Position& to) {
  return std::remainder(to.second.binary64() - from.second.binary64(), 360);
}

/// How far north an edge gets. It is a straight line in space (RFC 5491 §5.1), so its track is a
/// great circle, which bends towards the pole: tan φ = (t1 sin(Δ - λ) + t2 sin λ) / sin Δ.
double northmost(double from, double to, double longitudes_apart) {
  const double end = std::max(from, to);
  const double apart = std::abs(longitudes_apart) * radians_per_degree;
  const double t1 = std::tan(from * radians_per_degree);
  const double t2 = std::tan(to * radians_per_degree);
  const bool peaks_between = t2 > t1 * std::cos(apart) && t1 > t2 * std::cos(apart);
  if (!peaks_between) return end;
  const double across = std::hypot(t1 * std::sin(apart), t2 - t1 * std::cos(apart));
  const double peak = std::atan2(across, std::sin(apart)) / radians_per_degree;
  // The middle of the edge lies under the surface, where the normal is a little steeper.
  const double depth =
      1 -
      std::cos(std::min(apart + std::abs(to - from) * radians_per_degree, std::numbers::pi) / 2);
  const double margin = earth::eccentricity_squared * depth / radians_per_degree;
  return std::clamp(peak + margin, end, 90.0);
}

std::optional<Extent> extent_of_ring(std::span<const Position> ring, double height) {
  const double start = ring.front().second.binary64();
  Extent extent{{90, -90}, {start, start}, {}};
  int turns = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Position& vertex = ring[i];
    include(extent.latitude, vertex.first.binary64());
    include(extent.longitude, vertex.second.binary64() + 360.0 * turns);
    if (vertex.third) {
      const double base = vertex.third->binary64();
      if (!extent.altitude) extent.altitude = {base, base};
      include(*extent.altitude, base);
      include(*extent.altitude, base + height);
    }
    const double jump = ring[(i + 1) % ring.size()].second.binary64() - vertex.second.binary64();
    if (std::abs(jump) > 180) turns += jump < 0 ? 1 : -1;
  }
  return turns == 0 ? std::optional(extent) : std::nullopt;
}

}  // namespace

std::optional<Extent> extent_of_vertices(const Shape& shape) {
  const std::vector<Position>* ring = ring_of(shape);
  if (!ring) return extent_about(positions(shape).front(), local_extent(shape));
  const auto* prism = std::get_if<Prism>(&shape);
  return extent_of_ring(*ring, prism ? prism->height.binary64() : 0);
}

std::optional<Extent> extent_of(const Shape& shape) {
  auto extent = extent_of_vertices(shape);
  const std::vector<Position>* ring = ring_of(shape);
  if (!extent || !ring) return extent;
  const Position* previous = &ring->back();
  for (const Position& vertex : *ring) {
    const double from = previous->first.binary64();
    const double to = vertex.first.binary64();
    const double apart = eastward(*previous, vertex);
    include(extent->latitude, northmost(from, to, apart));
    include(extent->latitude, -northmost(-from, -to, apart));
    previous = &vertex;
  }
  return extent;
}

}  // namespace pidflo::dhcp
