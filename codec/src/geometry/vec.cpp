#include "geometry/vec.hpp"

#include <GeographicLib/Math.hpp>
#include <algorithm>

namespace pidflo::geometry {

double normal_bearing(double degrees) { return std::fmod(std::fmod(degrees, 360) + 360, 360); }

std::pair<double, double> sine_and_cosine(double degrees) {
  std::pair<double, double> result;
  GeographicLib::Math::sincosd(degrees, result.first, result.second);
  return result;
}

Vec along(double bearing) {
  const auto [sine, cosine] = sine_and_cosine(bearing);
  return {sine, cosine};
}

Vec turned(Vec vector, double bearing) {
  const Vec y_axis = along(bearing);
  const Vec x_axis{y_axis.y, -y_axis.x};
  return x_axis * vector.x + y_axis * vector.y + Vec{0, 0, vector.z};
}

Vec pitched(Vec vector, double elevation) {
  const auto [sine, cosine] = sine_and_cosine(elevation);
  return {vector.x, vector.y * cosine - vector.z * sine, vector.y * sine + vector.z * cosine};
}

double rounded(double value, int decimals) {
  const double scale = std::pow(10.0, decimals);
  return std::round(value * scale) / scale + 0.0;
}

void Box::add(Vec point) {
  low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
  high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
}

}  // namespace pidflo::geometry
