#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "pidflo/shape.hpp"

// What formats need to treat the eight shapes alike.

namespace pidflo {

/// The coordinate reference system that a shape is in.
enum class Frame { geodetic, relative };

template <class... Visitors>
struct Overloaded : Visitors... {
  using Visitors::operator()...;
};
template <class... Visitors>
Overloaded(Visitors...) -> Overloaded<Visitors...>;

enum class Quantity { length, angle };

/// A number that a shape has beside its positions.
template <class ShapeType>
struct Measure {
  std::string_view name;  ///< In GML and in JSON.
  Quantity quantity;
  Number ShapeType::* member;
};

/// A shape's GML name, its dimensions (0 if either 2 or 3), and its measures in GML order.
template <class ShapeType>
struct ShapeTraits;

template <>
struct ShapeTraits<Point> {
  static constexpr std::string_view name = "Point";
  static constexpr int dimensions = 0;
  static constexpr std::array<Measure<Point>, 0> measures{};
};

template <>
struct ShapeTraits<Circle> {
  static constexpr std::string_view name = "Circle";
  static constexpr int dimensions = 2;
  static constexpr std::array measures{
      Measure<Circle>{"radius", Quantity::length, &Circle::radius}};
};

template <>
struct ShapeTraits<Sphere> {
  static constexpr std::string_view name = "Sphere";
  static constexpr int dimensions = 3;
  static constexpr std::array measures{
      Measure<Sphere>{"radius", Quantity::length, &Sphere::radius}};
};

template <>
struct ShapeTraits<Ellipse> {
  static constexpr std::string_view name = "Ellipse";
  static constexpr int dimensions = 2;
  static constexpr auto measures = std::to_array<Measure<Ellipse>>({
      {"semiMajorAxis", Quantity::length, &Ellipse::semi_major_axis},
      {"semiMinorAxis", Quantity::length, &Ellipse::semi_minor_axis},
      {"orientation", Quantity::angle, &Ellipse::orientation},
  });
};

template <>
struct ShapeTraits<Ellipsoid> {
  static constexpr std::string_view name = "Ellipsoid";
  static constexpr int dimensions = 3;
  static constexpr auto measures = std::to_array<Measure<Ellipsoid>>({
      {"semiMajorAxis", Quantity::length, &Ellipsoid::semi_major_axis},
      {"semiMinorAxis", Quantity::length, &Ellipsoid::semi_minor_axis},
      {"verticalAxis", Quantity::length, &Ellipsoid::vertical_axis},
      {"orientation", Quantity::angle, &Ellipsoid::orientation},
  });
};

template <>
struct ShapeTraits<ArcBand> {
  static constexpr std::string_view name = "ArcBand";
  static constexpr int dimensions = 2;
  static constexpr auto measures = std::to_array<Measure<ArcBand>>({
      {"innerRadius", Quantity::length, &ArcBand::inner_radius},
      {"outerRadius", Quantity::length, &ArcBand::outer_radius},
      {"startAngle", Quantity::angle, &ArcBand::start_angle},
      {"openingAngle", Quantity::angle, &ArcBand::opening_angle},
  });
};

template <>
struct ShapeTraits<Polygon> {
  static constexpr std::string_view name = "Polygon";
  static constexpr int dimensions = 0;
  static constexpr std::array<Measure<Polygon>, 0> measures{};
};

template <>
struct ShapeTraits<Prism> {
  static constexpr std::string_view name = "Prism";
  static constexpr int dimensions = 3;
  static constexpr std::array measures{Measure<Prism>{"height", Quantity::length, &Prism::height}};
};

template <class ShapeType>
concept HasRing = requires(ShapeType shape) { shape.vertices; };

/// Calls `visit(name, quantity, number)` for each measure of a `Shape`, in GML order.
template <class MaybeConstShape, class Visitor>
void for_each_measure(MaybeConstShape& shape, Visitor visit) {
  std::visit(
      [&](auto& figure) {
        for (const auto& measure : ShapeTraits<std::remove_cvref_t<decltype(figure)>>::measures) {
          visit(measure.name, measure.quantity, figure.*measure.member);
        }
      },
      shape);
}

std::string_view shape_name(const Shape& shape);

/// An all-zero shape with this GML name.
std::optional<Shape> shape_by_name(std::string_view name);

/// The dimensions that this kind of shape must have, or 0 if it may have 2 or 3.
int required_dimensions(const Shape& shape);

/// The vertices of a ring, or else the one position or center.
std::span<const Position> positions(const Shape& shape);
std::span<Position> positions(Shape& shape);

/// The vertices of a polygon or prism, or null.
const std::vector<Position>* ring_of(const Shape& shape);
std::vector<Position>* ring_of(Shape& shape);

bool is_3d(const Shape& shape);

Origin origin_of(const Shape& shape);
void set_origin(Shape& shape, Origin origin);

/// Such as "(433 -734)", for messages.
std::string describe(const Position& position);

}  // namespace pidflo
