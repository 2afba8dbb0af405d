// Legal ways to give the place.

#include "catalogue.hpp"
#include "geometry/centroid.hpp"
#include "geometry/extent.hpp"
#include "geometry/resolve.hpp"
#include "model_edits.hpp"

namespace pidflo::mutants {
namespace {

bool locates(Conversion conversion) { return conversion.to.is_place; }

Position flat_centroid(const Shape& shape) {
  const Position middle = geometry::centroid(shape, Frame::geodetic);
  return {middle.first, middle.second};
}

template <Shape (*simpler)(const Shape&)>
void give_simpler_shape(Document& document, Conversion) {
  document = geometry::resolve(document).value.value_or(document);
  for (Location& location : document.locations) {
    for (Shape& shape : location.baseline.shapes) {
      if (geometry::is_workable(shape, Frame::geodetic)) shape = simpler(shape);
    }
  }
}

Shape its_centroid(const Shape& shape) { return Point{geometry::centroid(shape, Frame::geodetic)}; }

/// RFC 7459 §5.2.
Shape circle_around(const Shape& shape) {
  return Circle{flat_centroid(shape), geometry::spread(shape, Frame::geodetic).radius()};
}

/// RFC 7035 §4.6 does not say that a recipient reports the error of the reference.
void take_reference_as_exact(Document& document, Conversion) {
  each_relative(document, [](RelativeLocation& relative) {
    for (Shape& shape : relative.reference.shapes) shape = its_centroid(shape);
  });
}

void give_bare_address(Document& document, Conversion) {
  drop_languages(document);
  drop_extensions(document);
}

}  // namespace

std::span<const Variation> place_variations() {
  static constexpr Variation table[] = {
      {.name = "locate-centroid", .applies = locates, .model = give_simpler_shape<its_centroid>},
      {.name = "locate-circle", .applies = locates, .model = give_simpler_shape<circle_around>},
      {.name = "locate-exact-reference", .applies = locates, .model = take_reference_as_exact},
      {.name = "locate-bare-address", .applies = locates, .model = give_bare_address},
  };
  return table;
}

}  // namespace pidflo::mutants
