#pragma once

#include <functional>
#include <variant>

#include "pidflo/location.hpp"

// Ways to reach every part of one kind in a document, and the faults that several formats share.

namespace pidflo::mutants {

template <class Part>
using Edit = std::function<void(Part&)>;

void each_place(Document& document, const Edit<Place>& edit);
void each_address(Document& document, const Edit<CivicAddress>& edit);
void each_field(Document& document, const Edit<CivicField>& edit);
void each_relative(Document& document, const Edit<RelativeLocation>& edit);
void each_shape(Document& document, const Edit<Shape>& edit);
void each_position(Document& document, const Edit<Position>& edit);
void each_earth_position(Document& document, const Edit<Position>& edit);
void each_ring(Document& document, const Edit<std::vector<Position>>& edit);

/// The coordinates and measures of every shape.
void each_number(Document& document, const Edit<Number>& edit);

template <class Figure>
void each_figure(Document& document, const Edit<Figure>& edit) {
  each_shape(document, [&](Shape& shape) {
    if (auto* figure = std::get_if<Figure>(&shape)) edit(*figure);
  });
}

template <CaType type>
void drop_field(Document& document) {
  each_address(document, [](CivicAddress& address) {
    std::erase_if(address.fields, [](const CivicField& field) { return field.type == type; });
  });
}

void swap_latitude_and_longitude(Document& document);
void round_to_binary32(Document& document);
void drop_point_altitude(Document& document);
void drop_languages(Document& document);
void drop_extensions(Document& document);
void drop_dynamic(Document& document);
void keep_first_location(Document& document);
void keep_first_relative(Document& document);
void read_text_as_latin1(Document& document);
void reference_motion_in_baseline(Document& document);
void drop_element_languages(Document& document);

/// As code does that takes the sign from the whole degrees, which are zero from -1 to 0.
void lose_sign_near_zero(Document& document);

}  // namespace pidflo::mutants
