#include "dhcp/lci_writer.hpp"

#include <algorithm>
#include <cmath>

#include "dhcp/extent.hpp"
#include "model/shape.hpp"
#include "tlv/earth.hpp"

namespace pidflo::dhcp {
namespace {

/// In degrees, about 0.01 mm: the error of a box whose corners were printed to ten places.
constexpr double printing_slack = 1e-10;

struct Coded {
  double value;
  std::uint8_t code;
};

std::optional<Coded> tightest(Axis axis, Form form, std::optional<double> value, Range needed) {
  for (int code = axis.bits(); value && code > 0; --code) {
    const Range box = axis.bounds(form, *value, code);
    if (box.low <= needed.low && needed.high <= box.high) {
      return Coded{*value, static_cast<std::uint8_t>(code)};
    }
  }
  return std::nullopt;
}

/// The smallest cell that holds `needed`, which lies within the limit.
std::optional<Coded> enclosing_cell(Axis axis, double value, Range needed, double limit) {
  const auto nearest = tightest(axis, Form::resolution, value, needed);
  // Rounding up can land on the edge of a cell far larger than the shape, or of one that lies
  // beyond the limit. The value one step lower then serves better.
  constexpr int bits_worth_a_step = 8;
  const auto lower = tightest(axis, Form::resolution, value - axis.step(), needed);
  const bool on_edge =
      !nearest || value == limit || (lower && lower->code > nearest->code + bits_worth_a_step);
  return on_edge && needed.high <= value ? lower : nearest;
}

/// Cells lie on a fixed grid, so one that holds all of a small shape may span a continent. This
/// one is as wide as the shape, and holds its middle.
Coded cell_of_like_size(Axis axis, double middle, Range needed, double limit) {
  const double value = *axis.nearest(middle);
  int code = axis.bits();
  while (axis.width(code) < needed.width()) --code;
  const bool rounded_out =
      value == limit || axis.bounds(Form::resolution, value, code).low > middle;
  return {rounded_out ? value - axis.step() : value, static_cast<std::uint8_t>(code)};
}

/// The nearest value to `middle` (§2.3), with a code whose bounds fit `needed`.
std::optional<Coded> code_axis(Axis axis, Form form, double middle, Range needed, double limit) {
  const auto value = axis.nearest(middle);
  if (form == Form::uncertainty || !value) return tightest(axis, form, value, needed);
  if (needed.width() > axis.width(1)) return std::nullopt;
  const Coded alike = cell_of_like_size(axis, middle, needed, limit);
  if (needed.low < -limit || needed.high > limit) return alike;
  const auto enclosing = enclosing_cell(axis, *value, needed, limit);
  return enclosing && (enclosing->code + 1 >= alike.code || needed.width() == 0) ? enclosing
                                                                                 : alike;
}

void code_altitude(const Shape& shape, Range needed, CoordinateLci& lci) {
  // A point or a polygon has an altitude of unknown uncertainty (§2.4.5).
  const bool unknown =
      lci.form == Form::uncertainty && required_dimensions(shape) != 3 && needed.width() == 0;
  const auto coded =
      code_axis(altitude_axis, lci.form, needed.middle(), needed, altitude_axis.width(1));
  if (!coded) return;
  lci.altitude_type = altitude_in_metres;
  lci.altitude = coded->value;
  lci.altitude_code = unknown ? 0 : coded->code;
}

/// The box about the middle of `vertices` that holds `needed`; without an altitude if none fits.
std::optional<CoordinateLci> code_box(const Shape& shape, Form form, const Extent& vertices,
                                      Extent needed) {
  const double middle = vertices.longitude.middle();
  const double shift = wrapped_longitude(middle) - middle;
  needed.longitude = {needed.longitude.low + shift, needed.longitude.high + shift};
  const auto latitude =
      code_axis(degrees_axis, form, vertices.latitude.middle(), needed.latitude, 90);
  const auto longitude = code_axis(degrees_axis, form, middle + shift, needed.longitude, 180);
  if (!latitude || !longitude) return std::nullopt;

  CoordinateLci lci{.form = form, .latitude = latitude->value, .longitude = longitude->value};
  if (form == Form::resolution || !std::holds_alternative<Point>(shape)) {
    lci.latitude_code = latitude->code;
    lci.longitude_code = longitude->code;
  }
  if (form == Form::resolution) lci.altitude_code = altitude_axis.bits();  // §2.4.4
  if (needed.altitude) code_altitude(shape, *needed.altitude, lci);
  return lci;
}

/// A ring that is the GML of a box stands for that box, whose edges follow parallels. Encoding it
/// again must not widen it (§2.3.2).
std::optional<CoordinateLci> recognise_box(const Shape& shape, Form form, const Extent& vertices) {
  if (!ring_of(shape)) return std::nullopt;
  Extent needed = vertices;
  for (Range* range : {&needed.latitude, &needed.longitude}) {
    *range = {range->low + printing_slack, range->high - printing_slack};
  }
  const auto lci = code_box(shape, form, vertices, needed);
  const auto close = [](const Position& a, const Position& b) {
    return std::abs(a.first.binary64() - b.first.binary64()) <= printing_slack &&
           std::abs(a.second.binary64() - b.second.binary64()) <= printing_slack;
  };
  if (!lci) return std::nullopt;
  const Shape box = shape_of(*lci, Datum::wgs84);
  return std::ranges::is_permutation(positions(box), positions(shape), close) ? lci : std::nullopt;
}

/// How far the shape reaches beyond the cell, in metres.
double overhang(const Extent& extent, const CoordinateLci& lci) {
  const auto beyond = [](Axis axis, Number value, int code, Range needed) {
    const Range cell = axis.bounds(Form::resolution, value.binary64(), code);
    return std::max({0.0, cell.low - needed.low, needed.high - cell.high});
  };
  const auto scale = earth::metres_per_degree(lci.latitude.binary64());
  const double turns =
      360 * std::round((lci.longitude.binary64() - extent.longitude.middle()) / 360);
  const Range longitude{extent.longitude.low + turns, extent.longitude.high + turns};
  const double north = beyond(degrees_axis, lci.latitude, lci.latitude_code, extent.latitude);
  const double east = beyond(degrees_axis, lci.longitude, lci.longitude_code, longitude);
  const double up = has_height(lci)
                        ? beyond(altitude_axis, lci.altitude, lci.altitude_code, *extent.altitude)
                        : 0;
  return std::max({north * scale.north, east * scale.east, up});
}

void report_growth(const Shape& shape, const Extent& extent, const CoordinateLci& lci,
                   Findings& findings) {
  if (shape_of(lci, Datum::wgs84) == shape) return;
  const auto scale = earth::metres_per_degree(lci.latitude.binary64());
  const bool has_altitude = lci.altitude_type == altitude_in_metres;
  if (lci.latitude_code == 0) {
    const double north = lci.latitude.binary64() - extent.latitude.low;
    const double east = lci.longitude.binary64() - extent.longitude.low;
    const double up = has_altitude ? lci.altitude.binary64() - extent.altitude->low : 0;
    if (north == 0 && east == 0 && up == 0) return;
    const double moved = std::hypot(north * scale.north, east * scale.east, up);
    findings.lose({Part::baseline_shape, Fate::rounded}, origin_of(shape),
                  "rounding to fixed point moves the Point by {:.2g} m", moved);
    return;
  }
  const auto size = [&](double north, double east, std::optional<double> up) {
    return describe_size(lci.latitude.binary64(), north, east) +
           (up ? fmt::format(" by {} high", describe_distance(*up)) : "");
  };
  const bool has_heights = has_altitude && lci.altitude_code != 0;
  const double beyond = lci.form == Form::resolution ? overhang(*extent_of(shape), lci) : 0;
  findings.lose(
      {Part::baseline_shape, beyond > 0 ? Fate::rounded : Fate::widened}, origin_of(shape),
      "the {}, {}, becomes a box of {}{}", shape_name(shape),
      size(extent.latitude.width(), extent.longitude.width(),
           has_heights ? std::optional(extent.altitude->width()) : std::nullopt),
      size(degrees_axis.width(lci.latitude_code), degrees_axis.width(lci.longitude_code),
           has_heights ? std::optional(altitude_axis.width(lci.altitude_code)) : std::nullopt),
      beyond > 0 ? fmt::format(", and reaches {} beyond it", describe_distance(beyond)) : "");
  if (lci.form == Form::resolution) {
    findings.advise(
        "cells lie on a fixed grid; DHCP options 144 and 63 center their box on the shape");
  }
}

std::nullopt_t refuse_box(const Shape& shape, std::string_view why, Findings& findings) {
  return findings.cannot_carry(Part::baseline_shape, origin_of(shape), "the {} {}",
                               shape_name(shape), why);
}

}  // namespace

std::optional<CoordinateLci> enclose(const Shape& shape, Form form, Findings& findings) {
  const auto vertices = extent_of_vertices(shape);
  if (!vertices) {
    return refuse_box(shape,
                      "reaches round a pole, and no RFC 6225 box has every longitude; xml and json "
                      "can carry it",
                      findings);
  }
  auto lci = recognise_box(shape, form, *vertices);
  if (!lci) lci = code_box(shape, form, *vertices, *extent_of(shape));
  if (!lci) {
    return refuse_box(
        shape, "spans more than 256 degrees, which no RFC 6225 box does; xml and json can carry it",
        findings);
  }
  if (vertices->altitude && lci->altitude_type == no_altitude) {
    findings.leave_out(Part::altitude, origin_of(shape),
                       "the altitude from {:g} to {:g} m, which no RFC 6225 box holds",
                       vertices->altitude->low, vertices->altitude->high);
  }
  report_growth(shape, *vertices, *lci, findings);
  return lci;
}

bool stands_for(const CoordinateLci& lci, Datum datum, const Shape& shape) {
  const auto holds = [](Axis axis, Number value, int code) {
    return axis.nearest(value.binary64()) == value.binary64() && code <= axis.bits();
  };
  const bool ignored_altitude = lci.altitude_type == no_altitude && lci.altitude_code < 64;
  return holds(degrees_axis, lci.latitude, lci.latitude_code) &&
         holds(degrees_axis, lci.longitude, lci.longitude_code) &&
         holds(altitude_axis, lci.altitude, ignored_altitude ? 0 : lci.altitude_code) &&
         std::abs(lci.latitude.binary64()) <= 90 && std::abs(lci.longitude.binary64()) <= 180 &&
         lci.altitude_type <= altitude_in_floors && shape_of(lci, datum) == shape;
}

}  // namespace pidflo::dhcp
