#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/vec.hpp"

// Positions on the WGS 84 ellipsoid. A missing altitude counts as 0 (RFC 5491 §5.1).

namespace pidflo::geometry {

/// In metres. For error bounds only.
inline constexpr double earth_radius = 6'371'000;

Vec to_earth_centered(const Position& position);
Position from_earth_centered(Vec point);

/// The length of the shortest way over the surface.
double surface_distance(const Position& from, const Position& to);

/// Where the shortest way over the surface leads that has the direction and length of `way`.
/// The altitude, if there is one, changes by `way.z`.
Position travel(const Position& from, Vec way);

/// The inverse of `travel`: the azimuthal equidistant projection about `from`.
Vec way_between(const Position& from, const Position& to);

/// The position at Cartesian coordinates east, north and up of `origin` (RFC 7035 §4.1).
Position from_local(const Position& origin, Vec offset);

/// The bearing of true north at `position`, measured in the Cartesian system at `origin`.
double meridian_convergence(const Position& origin, const Position& position);

/// A ring as seen from the center of the earth, which keeps the straight edges of RFC 5491 §5.1
/// straight, with the winding as seen from above. Nothing if it does not fit in a hemisphere.
std::optional<std::vector<Vec>> project_ring(std::span<const Position> ring);

}  // namespace pidflo::geometry
