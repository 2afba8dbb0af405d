#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "model/shape.hpp"
#include "tlv/reading.hpp"
#include "tlv/writing.hpp"

namespace pidflo::tlv {

/// One of the shape TLVs of RFC 7035 §4.9.
struct ShapeType {
  std::uint8_t code;
  std::string_view name;
  std::size_t dimensions;
  std::string_view gml_name;
  std::size_t measures;
  bool has_ring;
  Shape (*make)();

  template <class Figure>
  static constexpr ShapeType of(std::uint8_t code, std::string_view name, std::size_t dimensions) {
    using Traits = ShapeTraits<Figure>;
    return {code, name, dimensions, Traits::name, Traits::measures.size(), HasRing<Figure>, [] {
              return Shape(Figure{});
            }};
  }
};

inline constexpr std::array shape_types{
    ShapeType::of<Point>(113, "2D point", 2),     ShapeType::of<Point>(114, "3D point", 3),
    ShapeType::of<Circle>(115, "circle", 2),      ShapeType::of<Sphere>(116, "sphere", 3),
    ShapeType::of<Ellipse>(117, "ellipse", 2),    ShapeType::of<Ellipsoid>(118, "ellipsoid", 3),
    ShapeType::of<Polygon>(119, "2D polygon", 2), ShapeType::of<Polygon>(120, "3D polygon", 3),
    ShapeType::of<Prism>(121, "prism", 3),        ShapeType::of<ArcBand>(122, "arc band", 2),
};

constexpr const ShapeType& shape_type_by_code(std::uint8_t code) {
  return shape_types.at(code - shape_types.front().code);
}

std::optional<Shape> read_shape(const Element& element, Frame frame, const Reading& reading);
void write_shape(const Shape& shape, Frame frame, Writing& writing);

}  // namespace pidflo::tlv
