#include "geometry/axes.hpp"

#include "geometry/centroid.hpp"
#include "model/location.hpp"

namespace pidflo::geometry {

const Shape* origin_shape(const Location& location, const RelativeLocation& relative) {
  const Place& place = names_a_place(relative.reference) ? relative.reference : location.baseline;
  return place.shapes.empty() ? nullptr : &place.shapes.front();
}

Dynamic dynamic_in_force(const Location& location, const RelativeLocation& relative) {
  const Dynamic none;
  const Dynamic& own = relative.reference.dynamic ? *relative.reference.dynamic : none;
  const Dynamic& inherited = location.baseline.dynamic ? *location.baseline.dynamic : none;
  return {own.orientation ? own.orientation : inherited.orientation,
          own.speed ? own.speed : inherited.speed, own.heading ? own.heading : inherited.heading};
}

Attitude attitude_of(const std::optional<Direction>& direction) {
  if (!direction) return {};
  return {normal_bearing(direction->bearing.binary64()),
          std::remainder(direction->elevation.value_or(0).binary64(), 360)};
}

Shape to_east_north_up(Shape offset, Attitude axes) {
  if (axes.elevation != 0) {
    const Vec middle = to_vec(centroid(offset, Frame::relative));
    translate(offset, pitched(middle, axes.elevation) - middle);
  }
  for (Position& position : positions(offset)) {
    position = to_position(turned(to_vec(position), axes.bearing), position.third.has_value());
  }
  turn_bearings(offset, axes.bearing);
  return offset;
}

void turn_bearings(Shape& shape, double degrees) {
  if (degrees == 0) return;
  for_each_measure(shape, [&](std::string_view name, Quantity, Number& angle) {
    if (name != "orientation" && name != "startAngle") return;
    angle = normal_bearing(normal_bearing(angle.binary64()) + degrees);
  });
}

void translate(Shape& shape, Vec shift) {
  for (Position& position : positions(shape)) {
    position = to_position(to_vec(position) + shift, position.third.has_value());
  }
}

}  // namespace pidflo::geometry
