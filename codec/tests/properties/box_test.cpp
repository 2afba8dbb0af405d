#include <fmt/format.h>

#include <GeographicLib/Geodesic.hpp>
#include <algorithm>
#include <cmath>

#include "model/loss.hpp"
#include "properties/conversions.hpp"

// DHCP and LLDP carry a shape as a box of coordinates (RFC 6225). The outlines here come from
// GeographicLib, which their writer does not use.

namespace pidflo::properties {
namespace {

using GeographicLib::Math;

constexpr int outline_steps = 24;

Position moved(const Position& from, double bearing, double metres) {
  // RFC 5491 measures in a tangent plane, which differs from the surface by less than this.
  constexpr double allowance = 1 - 1e-6;
  double latitude = 0;
  double longitude = 0;
  GeographicLib::Geodesic::WGS84().Direct(from.first.binary64(), from.second.binary64(), bearing,
                                          metres * allowance, latitude, longitude);
  return {latitude, longitude, from.third};
}

Position raised(Position position, double metres) {
  position.third = position.third.value().binary64() + metres;
  return position;
}

std::vector<Position> oval(const Position& center, Number major, Number minor, Number orientation,
                           std::optional<Number> vertical) {
  std::vector<Position> points;
  for (int step = 0; step < outline_steps; ++step) {
    const double along = major.binary64() * Math::cosd(360.0 * step / outline_steps);
    const double across = minor.binary64() * Math::sind(360.0 * step / outline_steps);
    points.push_back(moved(center, orientation.binary64() + Math::atan2d(across, along),
                           std::hypot(along, across)));
  }
  if (vertical) {
    points.push_back(raised(center, vertical->binary64()));
    points.push_back(raised(center, -vertical->binary64()));
  }
  return points;
}

std::vector<Position> arcs(const ArcBand& band) {
  std::vector<Position> points;
  for (int step = 0; step <= outline_steps; ++step) {
    const double bearing =
        band.start_angle.binary64() + band.opening_angle.binary64() * step / outline_steps;
    points.push_back(moved(band.center, bearing, band.inner_radius.binary64()));
    points.push_back(moved(band.center, bearing, band.outer_radius.binary64()));
  }
  return points;
}

std::vector<Position> corners(const Prism& prism) {
  std::vector<Position> points = prism.vertices;
  points.push_back(raised(points.front(), prism.height.binary64()));
  return points;
}

std::vector<Position> outermost_points(const Shape& shape) {
  return std::visit(
      Overloaded{
          [](const Point& point) { return std::vector{point.position}; },
          [](const Circle& c) { return oval(c.center, c.radius, c.radius, 0, {}); },
          [](const Sphere& s) { return oval(s.center, s.radius, s.radius, 0, s.radius); },
          [](const Ellipse& e) {
            return oval(e.center, e.semi_major_axis, e.semi_minor_axis, e.orientation, {});
          },
          [](const Ellipsoid& e) {
            return oval(e.center, e.semi_major_axis, e.semi_minor_axis, e.orientation,
                        e.vertical_axis);
          },
          [](const ArcBand& band) { return arcs(band); },
          [](const Polygon& polygon) { return polygon.vertices; },
          [](const Prism& prism) { return corners(prism); },
      },
      shape);
}

double degrees_east(double from, double to) { return std::fmod(to - from + 720, 360); }

/// A box's ring starts in the south-west, and is in the north-east half-way round.
bool box_holds(const Shape& box, const Position& point) {
  const auto ring = positions(box);
  const Position& low = ring.front();
  const Position& high = ring[ring.size() / 2];
  // What has no extent is rounded, by up to half a step of the fixed-point numbers.
  const double slack = ring.size() == 1 ? 0x1p-26 + 1e-12 : 1e-12;
  const double west = low.second.binary64() - slack;
  const bool holds_footprint = low.first.binary64() - slack <= point.first.binary64() &&
                               point.first.binary64() <= high.first.binary64() + slack &&
                               degrees_east(west, point.second.binary64()) <=
                                   degrees_east(west, high.second.binary64() + slack);
  if (!holds_footprint || !low.third || !point.third) return holds_footprint;

  const double above = point.third->binary64() - low.third->binary64();
  const auto* prism = std::get_if<Prism>(&box);
  return prism ? above >= -1e-9 && above <= prism->height.binary64() + 1e-9
               : std::abs(above) <= 0x1p-9;
}

Document any_lone_shape() {
  return {.locations = {{.baseline = {.shapes = {any_shape(Frame::geodetic)}}}}};
}

const Shape& sole_shape(const Document& document) {
  return document.locations.at(0).baseline.shapes.at(0);
}

/// A box is made from doubles, so it cannot tell on which side of a binary32 tie a decimal lay.
Shape in_binary64(Shape shape) {
  for (Position& position : positions(shape)) {
    position.first = position.first.binary64();
    position.second = position.second.binary64();
    if (position.third) position.third = position.third->binary64();
  }
  return shape;
}

void require_enclosure(const Shape& box, const Shape& shape) {
  for (const Position& point : outermost_points(shape)) {
    require(box_holds(box, point), fmt::format("{} is outside the {} from {}", describe(point),
                                               shape_name(box), describe(positions(box).front())));
  }
}

using Box = FormatTest;
INSTANTIATE_TEST_SUITE_P(Properties, Box, ::testing::Values(Format::dhcp4, Format::dhcp6),
                         FormatTest::label);

/// No box reaches round a pole.
void assume_away_from_poles(const Shape& shape) {
  assume(std::abs(positions(shape).front().first.binary64()) <= 89.9);
}

TEST_P(Box, EnclosesItsShapeAndReportsTheGrowth) {
  Codec codec;
  expect_for_all(any_lone_shape, [&](const Document& document) {
    const Shape& shape = sole_shape(document);
    const auto result = codec.write(format(), document);
    if (!result.value) assume_away_from_poles(shape);
    const Shape box = sole_shape(read_back(format(), written(format(), document)));
    require_enclosure(box, shape);
    require(in_binary64(box) == in_binary64(shape) || !result.findings.empty(),
            "the shape changes in silence");
    require(is_3d(box) == is_3d(shape), "the dimensions change");
  });
}

TEST(Properties, ACellIsAboutAsLargeAsItsShapeAndSaysIfItDoesNotEncloseIt) {
  Codec codec;
  for (const Format format : {Format::dhcp4, Format::lldp}) {
    expect_for_all(any_lone_shape, [&](const Document& document) {
      const Shape& shape = sole_shape(document);
      assume_away_from_poles(shape);
      const auto result = codec.write(format, document, {.dhcp_option_123 = true});
      const Location cell = read_back(format, result.value.value()).locations.at(0);
      // Option 144 gives the least box that holds the shape, and a code the same width.
      const CoordinateLci box =
          *read_back(Format::dhcp6, written(Format::dhcp6, document)).locations.at(0).lci;
      constexpr std::uint8_t centimetres = 26;
      require(cell.lci->latitude_code + 1 >= std::min(box.latitude_code, centimetres) &&
                  cell.lci->longitude_code + 1 >= std::min(box.longitude_code, centimetres),
              "the cell is too large");
      const bool overhangs =
          !result.findings.empty() && result.findings.back().losses.at(0).fate == Fate::rounded;
      if (!overhangs) require_enclosure(cell.baseline.shapes.at(0), shape);
      if (ring_of(shape) != nullptr || std::holds_alternative<ArcBand>(shape)) return;
      require(box_holds(cell.baseline.shapes.at(0), positions(shape).front()),
              "the center is outside");
    });
  }
}

}  // namespace
}  // namespace pidflo::properties
