#include <cmath>
#include <numbers>
#include <random>

#include "binary/helpers.hpp"
#include "model/shape.hpp"

// Checks boxes against points of their shapes, computed here in earth-centred coordinates.

namespace pidflo::binary_test {
namespace {

constexpr double degree = std::numbers::pi / 180;
constexpr double wgs84_a = 6378137;
constexpr double wgs84_e2 = 0.00669437999014;

using Cartesian = std::array<double, 3>;

struct Geodetic {
  double latitude;
  double longitude;
};

double normal_radius(double latitude) {
  return wgs84_a / std::sqrt(1 - wgs84_e2 * std::pow(std::sin(latitude), 2));
}

/// A point in the plane that touches the earth at `origin`.
Cartesian beside(const Position& origin, double east, double north) {
  const double lat = origin.first.binary64() * degree;
  const double lon = origin.second.binary64() * degree;
  const double out = normal_radius(lat) * std::cos(lat) - north * std::sin(lat);
  return {out * std::cos(lon) - east * std::sin(lon), out * std::sin(lon) + east * std::cos(lon),
          normal_radius(lat) * (1 - wgs84_e2) * std::sin(lat) + north * std::cos(lat)};
}

Geodetic to_geodetic(const Cartesian& p) {
  const double out = std::hypot(p[0], p[1]);
  double lat = std::atan2(p[2], out);
  for (int i = 0; i < 8; ++i)
    lat = std::atan2(p[2] + wgs84_e2 * normal_radius(lat) * std::sin(lat), out);
  return {lat / degree, std::atan2(p[1], p[0]) / degree};
}

/// Points of the outline, for `t` from 0 to 1.
std::vector<Cartesian> outline_at(const Shape& shape, double t) {
  const Position& center = positions(shape).front();
  const auto polar = [&](double radius, double bearing) {
    return beside(center, radius * std::sin(bearing * degree), radius * std::cos(bearing * degree));
  };
  if (const auto* circle = std::get_if<Circle>(&shape))
    return {polar(circle->radius.binary64(), 360 * t)};
  if (const auto* ellipse = std::get_if<Ellipse>(&shape)) {
    const double along = ellipse->semi_major_axis.binary64() * std::cos(360 * t * degree);
    const double across = ellipse->semi_minor_axis.binary64() * std::sin(360 * t * degree);
    return {polar(std::hypot(along, across),
                  ellipse->orientation.binary64() + std::atan2(across, along) / degree)};
  }
  if (const auto* band = std::get_if<ArcBand>(&shape)) {
    const double bearing = band->start_angle.binary64() + t * band->opening_angle.binary64();
    return {polar(band->inner_radius.binary64(), bearing),
            polar(band->outer_radius.binary64(), bearing)};
  }
  std::vector<Cartesian> points;
  Cartesian from = beside(positions(shape).back(), 0, 0);
  for (const Position& vertex : positions(shape)) {
    const Cartesian to = beside(vertex, 0, 0);
    points.push_back(
        {std::lerp(from[0], to[0], t), std::lerp(from[1], to[1], t), std::lerp(from[2], to[2], t)});
    from = to;
  }
  return points;
}

/// RFC 6225 §2.3.2 and Appendix A.1.1.1, give or take the rounding of this test.
bool within(CoordinateLci::Form form, Number value, int code, double degrees) {
  const double half = std::ldexp(1, 8 - code);
  const double middle = form == CoordinateLci::Form::uncertainty
                            ? value.binary64()
                            : (std::floor(value.binary64() / (2 * half)) * 2 + 1) * half;
  return std::abs(std::remainder(degrees - middle, 360)) <= half + 1e-11;
}

std::optional<CoordinateLci> box_for(const Shape& shape, bool option_123) {
  const auto hex =
      write_hex(Format::dhcp4, {.baseline = {.shapes = {shape}}}, {.dhcp_option_123 = option_123});
  return hex.value ? location_in(Format::dhcp4, *hex.value).lci : std::nullopt;
}

bool encloses(const CoordinateLci& box, const Shape& shape) {
  constexpr int steps = 48;
  for (int step = 0; step <= steps; ++step) {
    for (const Cartesian& cartesian : outline_at(shape, static_cast<double>(step) / steps)) {
      const Geodetic p = to_geodetic(cartesian);
      if (!within(box.form, box.latitude, box.latitude_code, p.latitude) ||
          !within(box.form, box.longitude, box.longitude_code, p.longitude)) {
        return false;
      }
    }
  }
  return true;
}

Shape random_shape(std::mt19937& random, int kind) {
  const auto between = [&](double low, double high) {
    return std::lerp(low, high, static_cast<double>(random()) / std::mt19937::max());
  };
  const double size = std::pow(10, between(-2, 5.5));
  // Half of the shapes lie close to a pole or to the antimeridian.
  const double room = 3 * size / 111'000;
  const double latitude =
      random() % 2 == 0 ? between(room - 90, 90 - room) : 90 - room * between(0.5, 2);
  const Position center{random() % 2 == 0 ? latitude : -latitude,
                        random() % 2 == 0 ? between(-180, 180) : 180 - room * between(0, 1)};
  if (kind == 0) return Circle{center, size};
  if (kind == 1) return Ellipse{center, size, size * between(0, 1), between(-360, 360)};
  if (kind == 2)
    return ArcBand{center, size * between(0, 1), size, between(-360, 360), between(1, 360)};
  const double east = between(0.2, 1) * size;
  Polygon triangle;
  for (const auto& [x, y] :
       {std::pair(-east, -size / 9), std::pair(east, -size / 9), std::pair(0.0, size / 9)}) {
    const Geodetic vertex = to_geodetic(beside(center, x, y));
    triangle.vertices.push_back({vertex.latitude, vertex.longitude});
  }
  return triangle;
}

TEST(DhcpBox, EnclosesRandomShapes) {
  std::mt19937 random(6225);
  for (int i = 0; i < 1000; ++i) {
    const Shape shape = random_shape(random, i % 4);
    const auto box = box_for(shape, false);
    ASSERT_TRUE(box) << "shape " << i;
    EXPECT_TRUE(encloses(*box, shape)) << "shape " << i;
  }
}

TEST(DhcpBox, IsNoLargerThanItMustBe) {
  // At 60 degrees north a degree is 111,412 m of latitude and 55,800 m of longitude, so 2^-10
  // degrees are 108.80 m and 2^-9 degrees 108.98 m.
  const auto codes = [](double radius) {
    const auto box = box_for(Circle{{60, 10}, radius}, false).value();
    return std::pair<int, int>(box.latitude_code, box.longitude_code);
  };
  EXPECT_EQ(codes(108.7), std::pair(18, 17));
  EXPECT_EQ(codes(108.9), std::pair(17, 17));
  EXPECT_EQ(codes(109.1), std::pair(17, 16));
}

TEST(DhcpBox, CoversAnEdgeThatBendsTowardsThePole) {
  // The vertices fit 60 ± 1 degrees, but the northern edge rises to 61.09.
  const Polygon triangle{{{59, 15}, {61, 20}, {61, 10}}};
  EXPECT_EQ(box_for(triangle, false).value().latitude_code, 7);
}

TEST(DhcpBox, CellOfAPointHoldsItEvenAtTheLimits) {
  for (const Position& position : std::vector<Position>{
           {90, 180}, {-90, -180}, {0, 0}, {-1e-9, -1e-9}, {-0.3, -0.7}, {38.897647, -77.0366}}) {
    const Point target{position};
    const CoordinateLci cell = box_for(target, true).value();
    EXPECT_TRUE(within(cell.form, cell.latitude, cell.latitude_code, position.first.binary64()));
    EXPECT_TRUE(within(cell.form, cell.longitude, cell.longitude_code, position.second.binary64()));
    EXPECT_GE(std::min(cell.latitude_code, cell.longitude_code), 26) << describe(position);
  }
}

TEST(DhcpBox, RefusesWhatNoBoxHolds) {
  const auto with = [](Shape shape) {
    return Location{.baseline = {.shapes = {std::move(shape)}}};
  };
  expect_unwritable(Format::dhcp4, with(Circle{{89.9999, 0}, 500}), "pole");
  expect_unwritable(Format::dhcp6, with(Polygon{{{-89, 0}, {-89, -120}, {-89, 120}}}), "pole");
}

TEST(DhcpBox, ACellOnAGridLineKeepsTheSizeOfItsShape) {
  // Ten metres are between 2^-14 and 2^-13 degrees, also of longitude up to 42 degrees north.
  for (const Position& center : std::vector<Position>{{32, -64}, {0, 0}, {-16, 180}, {-32, -180}}) {
    const auto result = write_hex(Format::lldp, {.baseline = {.shapes = {Circle{center, 5}}}});
    const CoordinateLci cell = location_in(Format::lldp, result.value.value()).lci.value();
    EXPECT_EQ(std::pair(+cell.latitude_code, +cell.longitude_code), std::pair(22, 22));
    EXPECT_TRUE(within(cell.form, cell.latitude, 22, center.first.binary64()));
    EXPECT_TRUE(within(cell.form, cell.longitude, 22, center.second.binary64()));
    EXPECT_NE(result.findings.at(0).message.find("and reaches 5"), std::string::npos);
  }
}

TEST(DhcpBox, AnAltitudeAcrossZeroGetsACellOfItsSize) {
  const Location location{.baseline = {.shapes = {Sphere{{10.1, 10.1, 2}, 5}}}};
  // As a resolution, 10 m grow to 16 m = 2^(22 - 18).
  EXPECT_EQ(box_for(location.baseline.shapes[0], true).value().altitude_code, 18);
  // As an uncertainty, 5 m grows to 8 m = 2^(21 - 18).
  EXPECT_EQ(box_for(location.baseline.shapes[0], false).value().altitude_code, 18);
}

}  // namespace
}  // namespace pidflo::binary_test
