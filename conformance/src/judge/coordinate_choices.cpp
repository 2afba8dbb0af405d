#include <algorithm>
#include <cmath>

#include "dhcp/lci.hpp"
#include "geometry/vec.hpp"
#include "judge/choices.hpp"
#include "model/shape.hpp"

namespace pidflo::conformance {
namespace {

using dhcp::altitude_axis;
using dhcp::degrees_axis;

/// Replaces a printed number by the nearest exact one that is less than a step of the wire away.
void restore_digits(Number& printed, const std::vector<Number>& exact, dhcp::Axis axis) {
  const auto error = [&](Number each) { return std::abs(each.binary64() - printed.binary64()); };
  const auto nearest = std::ranges::min_element(exact, {}, error);
  if (nearest != exact.end() && error(*nearest) < axis.step() * 0.99) printed = *nearest;
}

void allow_fewer_digits(const Shape& expected, Shape& actual) {
  std::vector<Number> latitudes;
  std::vector<Number> longitudes;
  std::vector<Number> altitudes;
  for (const Position& wanted : positions(expected)) {
    latitudes.push_back(wanted.first);
    longitudes.push_back(wanted.second);
    if (wanted.third) altitudes.push_back(*wanted.third);
  }
  for (Position& found : positions(actual)) {
    restore_digits(found.first, latitudes, degrees_axis);
    restore_digits(found.second, longitudes, degrees_axis);
    if (found.third) restore_digits(*found.third, altitudes, altitude_axis);
  }
  const auto* wanted = std::get_if<Prism>(&expected);
  if (auto* found = std::get_if<Prism>(&actual); wanted != nullptr && found != nullptr) {
    restore_digits(found->height, {wanted->height}, altitude_axis);
  }
}

/// Appendix A's shape is informative. A reader may report the fields themselves instead, alone or
/// beside the point that they give.
void allow_own_fields(Location& actual) {
  CoordinateLci lci = *actual.lci;
  lci.latitude = degrees_axis.nearest(lci.latitude.binary64()).value_or(0);
  lci.longitude = degrees_axis.nearest(lci.longitude.binary64()).value_or(0);
  lci.altitude = altitude_axis.nearest(lci.altitude.binary64()).value_or(0);

  std::vector<Shape>& shapes = actual.baseline.shapes;
  if (!shapes.empty()) {
    if (!std::holds_alternative<Point>(shapes.front())) return;
    Point centre{{lci.latitude, lci.longitude}};
    if (is_3d(shapes.front()) && dhcp::has_height(lci)) centre.position.third = lci.altitude;
    allow_fewer_digits(centre, shapes.front());
    if (shapes != std::vector<Shape>{centre}) return;
  }
  shapes = {dhcp::shape_of(lci, actual.baseline.datum)};
}

/// A resolution says which bits are valid, and no clause makes it an uncertainty. Its readers may
/// report a point, which has to lie in the cell.
void allow_point_in_cell(const Shape& cell, Shape& actual) {
  const auto* point = std::get_if<Point>(&actual);
  const std::vector<Position>* corners = ring_of(cell);
  if (point == nullptr || corners == nullptr || is_3d(cell) != is_3d(actual)) return;
  const auto is_within = [](Number value, Number low, double width, dhcp::Axis axis) {
    const double past_low = value.binary64() - low.binary64();
    return past_low > -axis.step() && past_low < width + axis.step();
  };
  const Position& at = point->position;
  const Position& low = corners->front();
  const geometry::Vec size = geometry::to_vec(corners->at(2)) - geometry::to_vec(low);
  const auto* prism = std::get_if<Prism>(&cell);
  if (is_within(at.first, low.first, size.x, degrees_axis) &&
      is_within(at.second, low.second, std::fmod(size.y + 360, 360), degrees_axis) &&
      (!at.third ||
       is_within(*at.third, *low.third, prism ? prism->height.binary64() : 0, altitude_axis))) {
    actual = cell;
  }
}

/// The floor of an altitude in floors, which stands alone in an address without a country.
std::optional<Number> lone_floor(const Place& place) {
  if (place.civic.size() != 1) return std::nullopt;
  const CivicAddress& address = place.civic.front();
  const LocalText* floor = address.find(CaType::flr);
  if (floor == nullptr || !address.country.empty() || address.fields.size() > 1)
    return std::nullopt;
  return Number::parse(floor->value);
}

}  // namespace

void allow_coordinate_readings(LocationPair pair) {
  const auto [test, expected, actual] = pair;
  if (expected.baseline.shapes.empty()) return;
  if (actual.lci) allow_own_fields(actual);
  const bool has_resolution =
      test.conversion.from == Format::lldp ||
      (test.features().has(Feature::option_123) && !test.features().has(Feature::option_144));
  for (Shape& shape : actual.baseline.shapes) {
    if (has_resolution && test.is_must())
      allow_point_in_cell(expected.baseline.shapes.front(), shape);
    allow_fewer_digits(expected.baseline.shapes.front(), shape);
  }
  // Appendix A only says that a floor can go in an address.
  const std::optional<Number> floor = lone_floor(expected.baseline);
  if (floor &&
      (lone_floor(actual.baseline) == floor || (test.is_must() && actual.baseline.civic.empty()))) {
    actual.baseline.civic = expected.baseline.civic;
  }
}

}  // namespace pidflo::conformance
