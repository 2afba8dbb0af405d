// Legal ways for a reader to report shapes, angles and coordinates.

#include <algorithm>
#include <cmath>

#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "model/shape.hpp"
#include "model_edits.hpp"

namespace pidflo::mutants {
namespace {

/// Brings an angle into [0, period), where that takes no rounding at either precision.
void wrap_exactly(Number& angle, double period) {
  const double degrees = angle.binary64();
  if (std::abs(degrees) > 3600 || degrees * 64 != std::floor(degrees * 64)) return;
  if (degrees < 0 || degrees >= period) angle = degrees - period * std::floor(degrees / period);
}

/// A bearing (RFC 5491 §5, RFC 5962 §3.1) repeats after a turn, and an ellipse after half of one.
void report_principal_angles(Document& document, Conversion) {
  each_figure<Ellipse>(document, [](Ellipse& shape) { wrap_exactly(shape.orientation, 180); });
  each_figure<Ellipsoid>(document, [](Ellipsoid& shape) { wrap_exactly(shape.orientation, 180); });
  each_figure<ArcBand>(document, [](ArcBand& shape) { wrap_exactly(shape.start_angle, 360); });
  each_place(document, [](Place& place) {
    if (!place.dynamic) return;
    for (auto* direction : {&place.dynamic->orientation, &place.dynamic->heading}) {
      if (*direction) wrap_exactly((*direction)->bearing, 360);
    }
  });
}

/// RFC 5491 §5.2.4: a round ellipse is a circle.
void report_round_ellipse_as_circle(Document& document, Conversion) {
  each_shape(document, [](Shape& shape) {
    const auto* ellipse = std::get_if<Ellipse>(&shape);
    if (!ellipse || ellipse->semi_major_axis != ellipse->semi_minor_axis) return;
    shape = Circle{ellipse->center, ellipse->semi_major_axis};
  });
}

/// RFC 6225 §C.1.2 prints decoded degrees to ten places, far finer than the step of 2^-25.
void report_ten_decimals(Document& document, Conversion) {
  for (auto& location : document.locations) {
    if (!location.lci) continue;
    for (auto& shape : location.baseline.shapes) {
      for (auto& position : positions(shape)) {
        for (auto* degrees : {&position.first, &position.second}) {
          *degrees = std::round(degrees->binary64() * 1e10) / 1e10;
        }
      }
    }
  }
}

/// docs/json.md, "Coordinates of DHCP and LLDP-MED": beside `lci`, `shapes` may be left out.
void lci_without_shape(Document& document, Conversion) {
  for (Location& location : document.locations) {
    if (!location.lci || !location.relative.empty()) continue;
    location.baseline.shapes.clear();
    location.baseline.confidence.reset();
    location.baseline.civic_first = false;
  }
}

/// docs/json.md, likewise: beside `lci`, `shapes` may hold the point that the fields give.
void lci_with_point(Document& document, Conversion) {
  for (Location& location : document.locations) {
    Place& place = location.baseline;
    if (!location.lci || place.datum != Datum::wgs84 || place.shapes.size() != 1) continue;
    const CoordinateLci& lci = *location.lci;
    const bool in_metres = lci.altitude_type == 1;
    if (in_metres != is_3d(place.shapes.front())) continue;
    Position position{lci.latitude, lci.longitude};
    if (in_metres) position.third = lci.altitude;
    place.shapes = {Point{position}};
    place.confidence.reset();
  }
}

/// RFC 7035 §4.5: a binary value is exact, and so is the double that holds it.
void widens_binary32(Document& document, Conversion) {
  const auto widen = [](Number& number) {
    if (number.is_binary32()) number = static_cast<double>(number.binary32());
  };
  each_number(document, widen);
  each_relative(document, [&](RelativeLocation& relative) {
    if (!relative.map) return;
    std::ranges::for_each(relative.map->offset, widen);
    std::ranges::for_each(relative.map->scale, widen);
    if (relative.map->orientation) widen(*relative.map->orientation);
  });
}

/// RFC 5491 §5.2.4, §5.2.7: the orientation is that of an axis, which a half turn preserves.
void axis_within_half_turn(Document& document, Conversion) {
  const auto reduce = [](auto& figure) {
    const double angle = figure.orientation.binary64();
    if (angle >= 180 && angle < 360) figure.orientation = angle - 180;
  };
  each_figure<Ellipse>(document, reduce);
  each_figure<Ellipsoid>(document, reduce);
}

/// RFC 5962 §3.1: an angle may be negative, so that west is -90 as much as 270.
void report_signed_bearings(Document& document, Conversion) {
  each_place(document, [](Place& place) {
    if (!place.dynamic) return;
    for (auto* direction : {&place.dynamic->orientation, &place.dynamic->heading}) {
      if (!*direction) continue;
      const double angle = (*direction)->bearing.binary64();
      if (angle > 180 && angle < 360 && angle * 8 == std::floor(angle * 8)) {
        (*direction)->bearing = angle - 360;
      }
    }
  });
}

/// RFC 6225 Appendix A: the shape is a reading of the option that needs no raw fields beside it.
void shape_without_lci(Document& document, Conversion) {
  for (Location& location : document.locations) {
    if (!location.baseline.shapes.empty()) location.lci.reset();
  }
}

/// RFC 6225 §2.4.1: with altitude type 0, the altitude and its code are ignored.
void clears_unused_altitude(Document& document, Conversion) {
  for (Location& location : document.locations) {
    if (!location.lci || location.lci->altitude_type != 0) continue;
    location.lci->altitude = 0.0;
    location.lci->altitude_code = 0;
  }
}

}  // namespace

std::span<const Variation> json_shape_variations() {
  static constexpr Variation table[] = {
      {.name = "report-wraps-angles",
       .applies = reports_on_all_but_polk,
       .model = report_principal_angles},
      {.name = "report-round-ellipse-as-circle",
       .applies = reports_on_all_but_polk,
       .model = report_round_ellipse_as_circle},
      {.name = "report-ten-decimals", .applies = reports_on_options, .model = report_ten_decimals},
      {.name = "report-lci-without-shape",
       .applies = reads<Format::dhcp4, Format::lldp>,
       .model = lci_without_shape},
      {.name = "report-lci-with-point",
       .applies = reads<Format::dhcp6, Format::lldp>,
       .model = lci_with_point},
      {.name = "report-widens-binary32",
       .applies = reads<Format::tlv_rfc7035, Format::tlv_draft05>,
       .model = widens_binary32},
      {.name = "report-axis-within-half-turn",
       .applies = reads<Format::xml, Format::tlv_rfc7035>,
       .model = axis_within_half_turn},
      {.name = "report-signed-bearings",
       .applies = reads<Format::xml, Format::tlv_rfc7035>,
       .model = report_signed_bearings},
      {.name = "report-shape-without-lci",
       .applies = reads<Format::dhcp4, Format::lldp>,
       .model = shape_without_lci},
      {.name = "report-clears-unused-altitude",
       .applies = reads<Format::dhcp4, Format::dhcp6>,
       .model = clears_unused_altitude},
  };
  return table;
}

}  // namespace pidflo::mutants
