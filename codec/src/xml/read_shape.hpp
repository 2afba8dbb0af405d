#pragma once

#include <array>
#include <optional>

#include "model/shape.hpp"
#include "pidflo/location.hpp"
#include "xml/children.hpp"

namespace pidflo::xml {

/// GML defines the point and the polygon; GeoShape adds the rest.
constexpr Ns shape_namespace(std::string_view name) {
  return name == "Point" || name == "Polygon" ? Ns::gml : Ns::shapes;
}

/// A content model of the given slots, followed by one for each shape.
template <std::size_t Count>
constexpr auto with_shape_slots(const std::array<Slot, Count>& first) {
  return [&]<class... Shapes>(const std::variant<Shapes...>*) {
    std::array<Slot, Count + sizeof...(Shapes)> slots{};
    std::size_t next = 0;
    for (const Slot& slot : first) slots[next++] = slot;
    for (const std::string_view name : {ShapeTraits<Shapes>::name...}) {
      slots[next++] = {shape_namespace(name), name, 0, Repeat::allowed};
    }
    return slots;
  }(static_cast<const Shape*>(nullptr));
}

bool is_shape(const Element& element);

struct ShapeOnDatum {
  Shape shape;
  Datum datum;
};

/// Reads an element for which `is_shape` holds. Nothing after a refusal.
std::optional<ShapeOnDatum> read_shape(const Element& element, Frame frame, Findings& findings);

}  // namespace pidflo::xml
