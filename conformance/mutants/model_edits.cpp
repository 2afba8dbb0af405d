#include "model_edits.hpp"

#include <algorithm>
#include <utility>

#include "model/shape.hpp"

namespace pidflo::mutants {

void each_place(Document& document, const Edit<Place>& edit) {
  for (Location& location : document.locations) edit(location.baseline);
  each_relative(document, [&](RelativeLocation& relative) { edit(relative.reference); });
}

void each_address(Document& document, const Edit<CivicAddress>& edit) {
  each_place(document, [&](Place& place) { std::ranges::for_each(place.civic, edit); });
}

void each_field(Document& document, const Edit<CivicField>& edit) {
  each_address(document,
               [&](CivicAddress& address) { std::ranges::for_each(address.fields, edit); });
}

void each_relative(Document& document, const Edit<RelativeLocation>& edit) {
  for (Location& location : document.locations) std::ranges::for_each(location.relative, edit);
}

void each_shape(Document& document, const Edit<Shape>& edit) {
  each_place(document, [&](Place& place) { std::ranges::for_each(place.shapes, edit); });
  each_relative(document, [&](RelativeLocation& relative) { edit(relative.offset); });
}

void each_position(Document& document, const Edit<Position>& edit) {
  each_shape(document, [&](Shape& shape) { std::ranges::for_each(positions(shape), edit); });
}

void each_earth_position(Document& document, const Edit<Position>& edit) {
  each_place(document, [&](Place& place) {
    for (Shape& shape : place.shapes) std::ranges::for_each(positions(shape), edit);
  });
}

void each_ring(Document& document, const Edit<std::vector<Position>>& edit) {
  each_shape(document, [&](Shape& shape) {
    if (auto* ring = ring_of(shape)) edit(*ring);
  });
}

void each_number(Document& document, const Edit<Number>& edit) {
  each_position(document, [&](Position& position) {
    edit(position.first);
    edit(position.second);
    if (position.third) edit(*position.third);
  });
  each_shape(document, [&](Shape& shape) {
    for_each_measure(shape, [&](std::string_view, Quantity, Number& number) { edit(number); });
  });
}

void swap_latitude_and_longitude(Document& document) {
  each_earth_position(document, [](Position& at) { std::swap(at.first, at.second); });
}

void round_to_binary32(Document& document) {
  each_number(document, [](Number& number) { number = Number::from_binary32(number.binary32()); });
}

void drop_point_altitude(Document& document) {
  each_figure<Point>(document, [](Point& point) { point.position.third.reset(); });
}

void drop_languages(Document& document) {
  each_address(document, [](CivicAddress& address) { address.lang.clear(); });
}

void drop_extensions(Document& document) {
  each_address(document, [](CivicAddress& address) { address.extensions.clear(); });
}

void drop_dynamic(Document& document) {
  each_place(document, [](Place& place) { place.dynamic.reset(); });
}

void keep_first_location(Document& document) { document.locations.resize(1); }

void keep_first_relative(Document& document) {
  for (Location& location : document.locations) {
    if (location.relative.size() > 1) location.relative.resize(1);
  }
}

void read_text_as_latin1(Document& document) {
  each_field(document, [](CivicField& field) {
    std::string recoded;
    for (const char byte : field.text.value) {
      if ((byte & 0x80) != 0) recoded += (byte & 0x40) != 0 ? '\xc3' : '\xc2';
      recoded += (byte & 0x80) != 0 ? static_cast<char>(byte & ~0x40) : byte;
    }
    field.text.value = recoded;
  });
}

void lose_sign_near_zero(Document& document) {
  each_earth_position(document, [](Position& position) {
    for (Number* degrees : {&position.first, &position.second}) {
      if (degrees->binary64() > -1 && degrees->binary64() < 0) *degrees = -degrees->binary64();
    }
  });
}

void reference_motion_in_baseline(Document& document) {
  for (auto& location : document.locations) {
    for (auto& relative : location.relative) {
      auto dynamic = std::exchange(relative.reference.dynamic, std::nullopt);
      if (dynamic) location.baseline.dynamic = dynamic;
    }
  }
}

void drop_element_languages(Document& document) {
  each_field(document, [](CivicField& field) { field.text.lang.clear(); });
}

}  // namespace pidflo::mutants
