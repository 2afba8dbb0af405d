#pragma once

#include <cmath>
#include <numbers>

// The size of a degree on the WGS 84 ellipsoid. It is all the geodesy that the binary formats need.

namespace pidflo::earth {

inline constexpr double radians_per_degree = std::numbers::pi / 180;
inline constexpr double equatorial_radius = 6378137;
inline constexpr double flattening = 1 / 298.257223563;
inline constexpr double eccentricity_squared = flattening * (2 - flattening);

/// The surface is nowhere curved more tightly than along the meridian at the equator.
inline constexpr double least_radius = equatorial_radius * (1 - eccentricity_squared);

struct MetresPerDegree {
  double north;
  double east;
};

inline MetresPerDegree metres_per_degree(double latitude, double altitude = 0) {
  const double sine = std::sin(latitude * radians_per_degree);
  const double w_squared = 1 - eccentricity_squared * sine * sine;
  const double prime_vertical = equatorial_radius / std::sqrt(w_squared);
  const double meridian = prime_vertical * (1 - eccentricity_squared) / w_squared;
  return {
      (meridian + altitude) * radians_per_degree,
      (prime_vertical + altitude) * std::cos(latitude * radians_per_degree) * radians_per_degree};
}

}  // namespace pidflo::earth
