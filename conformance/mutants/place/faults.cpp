// Faults in finding the place to act on.

#include <cmath>

#include "catalogue.hpp"
#include "geometry/vec.hpp"
#include "model/shape.hpp"
#include "model_edits.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

void each_offset_position(Document& document, const Edit<Position>& edit) {
  each_relative(document, [&](RelativeLocation& relative) {
    for (Position& position : positions(relative.offset)) edit(position);
  });
}

void each_frame(Document& document, const Edit<Dynamic>& edit) {
  each_place(document, [&](Place& place) {
    if (place.dynamic) edit(*place.dynamic);
  });
}

template <class Figure>
void measure_from_first_position(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    for (Shape& shape : relative.reference.shapes) {
      if (std::holds_alternative<Figure>(shape)) shape = Point{positions(shape).front()};
    }
  });
}

void take_x_for_north(Document& document) {
  each_offset_position(document, [](Position& at) { std::swap(at.first, at.second); });
}

void subtract_offset(Document& document) {
  each_offset_position(
      document, [](Position& at) { at = {-at.first.binary64(), -at.second.binary64(), at.third}; });
}

void take_z_for_down(Document& document) {
  each_offset_position(document, [](Position& at) {
    if (at.third) at.third = -at.third->binary64();
  });
}

void forget_cosine(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.reference.shapes.empty()) return;
    const double latitude = positions(relative.reference.shapes.front()).front().first.binary64();
    for (Position& at : positions(relative.offset))
      at.first = at.first.binary64() * std::cos(geometry::to_radians(latitude));
  });
}

void turn_the_wrong_way(Document& document) {
  each_frame(document, [](Dynamic& frame) {
    if (frame.orientation) frame.orientation->bearing = -frame.orientation->bearing.binary64();
  });
}

void turn_by_heading(Document& document) {
  each_frame(document, [](Dynamic& frame) {
    if (!frame.orientation) frame.orientation = frame.heading;
  });
}

void ignore_baseline_orientation(Document& document) {
  for (Location& location : document.locations) location.baseline.dynamic.reset();
}

void give_baseline(Document& document) {
  for (Location& location : document.locations) {
    if (!location.baseline.shapes.empty()) location.relative.clear();
  }
}

void measure_from_base(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    for (Shape& shape : relative.reference.shapes) {
      if (const auto* prism = std::get_if<Prism>(&shape)) shape = Polygon{prism->vertices};
    }
  });
}

void take_last_location(Document& document) { document.locations = {document.locations.back()}; }

void ignore_holders(Document& document) {
  for (Location& location : document.locations) location.holder = {};
}

void take_minor_axis(Document& document) {
  each_shape(document, [](Shape& shape) {
    if (const auto* oval = std::get_if<Ellipse>(&shape))
      shape = Circle{oval->center, oval->semi_minor_axis};
  });
}

void take_band_for_its_center(Document& document) {
  each_shape(document, [](Shape& shape) {
    if (const auto* band = std::get_if<ArcBand>(&shape)) shape = Point{band->center};
  });
}

void take_radius_for_diameter(Document& document) {
  each_figure<Circle>(document,
                      [](Circle& circle) { circle.radius = 2 * circle.radius.binary64(); });
}

void count_rows_upwards(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    for (Number& scale : relative.map->scale) scale = std::abs(scale.binary64());
  });
}

constexpr Mutant locating_fault(std::string_view name, void (*edit)(Document&),
                                std::string_view profile = "xml-relative-locator") {
  return model_fault(name, conformance::locating, edit, profile);
}

}  // namespace

std::span<const Mutant> place_faults() {
  static constexpr Mutant table[] = {
      locating_fault("locate-x-for-north", take_x_for_north),
      locating_fault("locate-subtracts-offset", subtract_offset),
      locating_fault("locate-z-for-down", take_z_for_down),
      locating_fault("locate-without-cosine", forget_cosine),
      locating_fault("locate-ignores-orientation", drop_dynamic),
      locating_fault("locate-turns-the-wrong-way", turn_the_wrong_way),
      locating_fault("locate-turns-by-heading", turn_by_heading),
      locating_fault("locate-ignores-baseline-orientation", ignore_baseline_orientation),
      locating_fault("locate-gives-baseline", give_baseline),
      locating_fault("locate-from-first-vertex", measure_from_first_position<Polygon>),
      locating_fault("locate-from-center-of-band", measure_from_first_position<ArcBand>),
      locating_fault("locate-from-base-of-prism", measure_from_base),
      locating_fault("locate-rows-upwards", count_rows_upwards),
      locating_fault("locate-last-address", take_last_location, "xml-civic-locator"),
      locating_fault("locate-ignores-holders", ignore_holders, "xml-geodetic-locator"),
      locating_fault("locate-minor-axis-for-radius", take_minor_axis, "xml-geodetic-locator"),
      locating_fault("locate-band-at-its-center", take_band_for_its_center, "xml-geodetic-locator"),
      locating_fault("locate-diameter-for-radius", take_radius_for_diameter,
                     "xml-geodetic-locator"),
  };
  return table;
}

}  // namespace pidflo::mutants
