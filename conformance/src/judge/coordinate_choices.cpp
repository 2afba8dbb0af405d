#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "dhcp/lci.hpp"
#include "geometry/vec.hpp"
#include "judge/choices.hpp"
#include "meaning/numbers.hpp"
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
  const auto round = [](Number& value, dhcp::Axis axis) {
    value = axis.nearest(value.binary64()).value_or(value.binary64());
  };
  round(lci.latitude, degrees_axis);
  round(lci.longitude, degrees_axis);
  round(lci.altitude, altitude_axis);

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

/// The one position that a reader gives, as the payload's fields or as a point for a cell.
std::optional<Position> reported_position(const Location& actual, dhcp::Form form) {
  const std::vector<Shape>& shapes = actual.baseline.shapes;
  if (shapes.empty() && actual.lci) {
    const CoordinateLci& lci = *actual.lci;
    Position position{lci.latitude, lci.longitude};
    if (is_3d(dhcp::shape_of(lci, actual.baseline.datum))) position.third = lci.altitude;
    return position;
  }
  const Point* point = shapes.size() == 1 ? std::get_if<Point>(&shapes.front()) : nullptr;
  if (point == nullptr || form != dhcp::Form::resolution) return std::nullopt;
  return point->position;
}

/// The value that was sent if the reported one may stand for it, and else the reported one.
Number unless_allowed(Number reported, Number sent, int code, dhcp::Form form, dhcp::Axis axis) {
  const dhcp::Range allowed = form == dhcp::Form::resolution && code != 0
                                  ? axis.bounds(form, sent.binary64(), code)
                                  : dhcp::Range{sent.binary64(), sent.binary64()};
  const double value = reported.binary64();
  return value > allowed.low - axis.step() && value < allowed.high + axis.step() ? sent : reported;
}

/// What a box covers on one axis. Nothing for another shape, or for an axis that it lacks.
std::optional<dhcp::Range> extent_of(const Shape& box, std::size_t axis) {
  const std::vector<Position>* corners = ring_of(box);
  if (corners == nullptr || corners->size() != 4) return std::nullopt;
  if (axis == 2) {
    const auto* prism = std::get_if<Prism>(&box);
    if (prism == nullptr || !is_3d(box)) return std::nullopt;
    const double floor = corners->front().third->binary64();
    return dhcp::Range{floor, floor + prism->height.binary64()};
  }
  const auto along = [&](const Position& at) {
    return (axis == 0 ? at.first : at.second).binary64();
  };
  const auto [low, high] = std::ranges::minmax(*corners, {}, along);
  return dhcp::Range{along(low), along(high)};
}

/// A box of another size around the same value has the wrong code.
std::vector<meaning::Difference> differences_in_size(const CoordinateLci& lci,
                                                     const Shape& expected, const Shape& actual) {
  constexpr std::array keys = {"latitudeCode", "longitudeCode", "altitudeCode"};
  const std::array values = {lci.latitude, lci.longitude, lci.altitude};
  std::vector<meaning::Difference> differences;
  for (std::size_t axis = 0; axis < keys.size(); ++axis) {
    const auto wanted = extent_of(expected, axis);
    const auto found = extent_of(actual, axis);
    if (!wanted || !found || (wanted->low == found->low && wanted->high == found->high)) continue;
    const double value = values.at(axis).binary64();
    const bool is_resized = std::abs(found->width() / wanted->width() - 1) > 0.25;
    if (!is_resized || value < found->low || value > found->high) return {};
    const Number right = wanted->width();
    const Number wrong = found->width();
    const json::Value shown_right = right;
    const json::Value shown_wrong = wrong;
    const meaning::Slips scalings = only(meaning::Slip::doubled) | only(meaning::Slip::halved);
    differences.push_back(meaning::difference_at(
        fmt::format("/locations/0/lci/{}", keys.at(axis)), &shown_right, &shown_wrong,
        meaning::slips_between({&right, 1}, {&wrong, 1}, {}) & scalings));
  }
  return differences;
}

/// Nothing unless the reader gives one position, and it is wrong.
std::vector<meaning::Difference> differences_in_position(const CoordinateLci& lci, bool has_height,
                                                         const Location& actual) {
  const std::optional<Position> found = reported_position(actual, lci.form);
  if (!found || found->third.has_value() != has_height) return {};
  Position wanted{lci.latitude, lci.longitude};
  Position shown{
      unless_allowed(found->first, lci.latitude, lci.latitude_code, lci.form, degrees_axis),
      unless_allowed(found->second, lci.longitude, lci.longitude_code, lci.form, degrees_axis)};
  if (has_height) {
    wanted.third = lci.altitude;
    shown.third =
        unless_allowed(*found->third, lci.altitude, lci.altitude_code, lci.form, altitude_axis);
  }
  return meaning::compare({.locations = {{.baseline = {.shapes = {Point{wanted}}}}}},
                          {.locations = {{.baseline = {.shapes = {Point{shown}}}}}}, {});
}

}  // namespace

void explain_by_fields(const Location& sent, const Location& actual,
                       std::vector<meaning::Difference>& differences) {
  const auto is_of_shape = [](const meaning::Difference& each) {
    return each.path.starts_with("/locations/0/shapes/0");
  };
  if (!sent.lci || std::ranges::none_of(differences, is_of_shape)) return;
  const Shape box = dhcp::shape_of(*sent.lci, sent.baseline.datum);
  const std::vector<Shape>& shapes = actual.baseline.shapes;
  const std::vector<meaning::Difference> own =
      shapes.size() == 1 && ring_of(shapes.front()) != nullptr
          ? differences_in_size(*sent.lci, box, shapes.front())
          : differences_in_position(*sent.lci, is_3d(box), actual);
  if (own.empty()) return;
  std::erase_if(differences, is_of_shape);
  differences.insert(differences.begin(), own.begin(), own.end());
}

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
