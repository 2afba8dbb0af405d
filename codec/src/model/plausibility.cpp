#include "model/plausibility.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/rules/general.hpp"
#include "model/rules/values.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"

namespace pidflo {
namespace {

// In metres: below the deepest mine, above any airliner, and wider than most countries.
constexpr double lowest_altitude = -5'000;
constexpr double highest_altitude = 20'000;
constexpr double greatest_length = 1'000'000;
constexpr double greatest_speed = 1'000;

void doubt_angle(std::string_view name, Number degrees, Where where, Findings& findings) {
  if (std::abs(degrees.binary64()) <= 360) return;
  findings.add(value_rules["angle-turns"], where, "{} is {:.6g} degrees, more than a full turn",
               name, degrees.binary64());
  const double radians = degrees.binary64() * std::numbers::pi / 180;
  const bool is_round = std::abs(std::remainder(radians, 0.01)) < 1e-6;
  if (!is_round || std::abs(radians) > 360) return;
  findings.advise(
      fmt::format("that is {:.6g} radians, so probably degrees were sent under the unit "
                  "for radians; label them urn:ogc:def:uom:EPSG::9102",
                  radians));
}

bool is_zero(const Position& position) {
  return position.first.binary64() == 0 && position.second.binary64() == 0;
}

void doubt_position(const Position& position, Where where, Findings& findings) {
  if (is_zero(position)) {
    findings.add(value_rules["position-zero"], where,
                 "the position is exactly 0 0, in the sea off West Africa");
  }
  const double altitude = position.third.value_or(0).binary64();
  if (altitude < lowest_altitude || altitude > highest_altitude) {
    findings.add(value_rules["value-unlikely"], where, "the altitude is {} m",
                 position.third->text());
  }
}

void doubt_shape(const Shape& shape, Frame frame, Findings& findings) {
  const Where where(origin_of(shape), shape_name(shape));
  const auto points = positions(shape);
  const auto zero = std::ranges::find_if(points, is_zero);
  if (frame == Frame::geodetic)
    doubt_position(zero != points.end() ? *zero : points.front(), where, findings);
  for_each_measure(shape, [&](std::string_view name, Quantity quantity, Number value) {
    if (quantity == Quantity::length) {
      if (value.binary64() <= greatest_length) return;
      findings.add(value_rules["value-unlikely"], where, "{} is {} m", name, value.text());
    } else if (name != "openingAngle") {  // It has a rule of its own.
      doubt_angle(name, value, where, findings);
    }
  });
}

void doubt_dynamic(const Place& place, Findings& findings) {
  if (!place.dynamic) return;
  const Dynamic& dynamic = *place.dynamic;
  const Where where(place.origin, "Dynamic");
  if (dynamic.orientation)
    doubt_angle("orientation", dynamic.orientation->bearing, where, findings);
  if (dynamic.heading) doubt_angle("heading", dynamic.heading->bearing, where, findings);
  if (dynamic.speed.value_or(0).binary64() > greatest_speed) {
    findings.add(value_rules["value-unlikely"], where, "the speed is {} m/s",
                 dynamic.speed->text());
  }
}

void doubt_place(const Place& place, Findings& findings) {
  for (const Shape& shape : place.shapes) doubt_shape(shape, Frame::geodetic, findings);
  doubt_dynamic(place, findings);
}

void doubt_location(const Location& location, Findings& findings) {
  const Place& baseline = location.baseline;
  if (const auto& lci = location.lci; lci && !baseline.shapes.empty()) {
    // The corners of the box are derived; the coordinates are what was sent.
    const Shape& box = baseline.shapes.front();
    const auto altitude =
        positions(box).front().third ? std::optional(lci->altitude) : std::nullopt;
    doubt_position({lci->latitude, lci->longitude, altitude}, {origin_of(box), "coordinates"},
                   findings);
    doubt_dynamic(baseline, findings);
  } else {
    doubt_place(baseline, findings);
  }
  for (const RelativeLocation& relative : location.relative) {
    doubt_place(relative.reference, findings);
    doubt_shape(relative.offset, Frame::relative, findings);
    if (!relative.map || !relative.map->orientation) continue;
    doubt_angle("orientation", *relative.map->orientation, {relative.map->origin, "map"}, findings);
  }
}

}  // namespace

void doubt_values(const Document& document, Findings& findings) {
  for (const Location& location : document.locations) doubt_location(location, findings);
}

void doubt_text(std::string_view text, Where where, Findings& findings) {
  const auto* control = std::ranges::find_if(text, is_control);
  if (control == text.end()) return;
  findings.add(general_rules["text-control"], where, "{} holds {}, which XML cannot carry",
               quote(text),
               *control == '\0' ? "a zero byte" : "the control byte " + to_hex({control, 1}));
  if (*control == '\0' && control + 1 == text.end()) {
    findings.advise("leave the string's terminator out of the value and its length");
  }
}

}  // namespace pidflo
