#include "model/shape.hpp"

#include <fmt/format.h>

namespace pidflo {
namespace {

template <class PositionType, class MaybeConstShape>
std::span<PositionType> positions_in(MaybeConstShape& shape) {
  return std::visit(
      [](auto& figure) -> std::span<PositionType> {
        if constexpr (requires { figure.vertices; }) {
          return figure.vertices;
        } else if constexpr (requires { figure.center; }) {
          return {&figure.center, 1};
        } else {
          return {&figure.position, 1};
        }
      },
      shape);
}

template <class MaybeConstShape>
auto* ring_in(MaybeConstShape& shape) {
  auto* polygon = std::get_if<Polygon>(&shape);
  auto* prism = std::get_if<Prism>(&shape);
  return polygon ? &polygon->vertices : prism ? &prism->vertices : nullptr;
}

template <std::size_t Index = 0>
std::optional<Shape> first_shape_named(std::string_view name) {
  if constexpr (Index == std::variant_size_v<Shape>) {
    return std::nullopt;
  } else {
    using ShapeType = std::variant_alternative_t<Index, Shape>;
    if (ShapeTraits<ShapeType>::name == name) return ShapeType{};
    return first_shape_named<Index + 1>(name);
  }
}

}  // namespace

std::string_view shape_name(const Shape& shape) {
  return std::visit([]<class T>(const T&) { return ShapeTraits<T>::name; }, shape);
}

std::optional<Shape> shape_by_name(std::string_view name) { return first_shape_named(name); }

int required_dimensions(const Shape& shape) {
  return std::visit([]<class T>(const T&) { return ShapeTraits<T>::dimensions; }, shape);
}

std::span<const Position> positions(const Shape& shape) {
  return positions_in<const Position>(shape);
}

std::span<Position> positions(Shape& shape) { return positions_in<Position>(shape); }

const std::vector<Position>* ring_of(const Shape& shape) { return ring_in(shape); }

std::vector<Position>* ring_of(Shape& shape) { return ring_in(shape); }

bool is_3d(const Shape& shape) {
  const auto all = positions(shape);
  return !all.empty() && all.front().third.has_value();
}

Origin origin_of(const Shape& shape) {
  return std::visit([](const auto& figure) { return figure.origin; }, shape);
}

void set_origin(Shape& shape, Origin origin) {
  std::visit([&](auto& figure) { figure.origin = origin; }, shape);
}

std::string describe(const Position& position) {
  return fmt::format("({} {}{})", position.first.text(), position.second.text(),
                     position.third ? " " + position.third->text() : "");
}

}  // namespace pidflo
