#include "xml/write_shape.hpp"

#include <array>

#include "model/rules/xml.hpp"
#include "xml/read_shape.hpp"
#include "xml/urns.hpp"

namespace pidflo::xml {
namespace {

/// A position as a list of two or three numbers.
class Coordinates {
 public:
  explicit Coordinates(const Position& position)
      : numbers_{position.first, position.second, position.third.value_or(0)},
        count_(position.third ? 3 : 2) {}

  std::span<const Number> list() const { return {numbers_.data(), count_}; }

 private:
  std::array<Number, 3> numbers_;
  std::size_t count_;
};

void write_exterior(Markup& out, const std::vector<Position>& vertices) {
  out.element({Ns::gml, "exterior"}, {}, [&] {
    out.element({Ns::gml, "LinearRing"}, {}, [&] {
      out.element({Ns::gml, "posList"}, {}, [&] {
        for (const Position& vertex : vertices) out.number_line(Coordinates(vertex).list());
        out.number_line(Coordinates(vertices.front()).list());
      });
    });
  });
}

void write_geometry(Markup& out, const Shape& shape, const Crs& crs) {
  const std::string_view name = shape_name(shape);
  out.element({shape_namespace(name), name}, {{"srsName", crs.urn}}, [&] {
    if (const auto* prism = std::get_if<Prism>(&shape)) {
      out.element({Ns::shapes, "base"}, {}, [&] {
        out.element({Ns::gml, "Polygon"}, {}, [&] { write_exterior(out, prism->vertices); });
      });
    } else if (const auto* polygon = std::get_if<Polygon>(&shape)) {
      write_exterior(out, polygon->vertices);
    } else {
      out.numbers({Ns::gml, "pos"}, Coordinates(positions(shape).front()).list());
    }
    for_each_measure(shape, [&](std::string_view measure, Quantity quantity, const Number& value) {
      out.numbers({Ns::shapes, measure}, {&value, 1},
                  {{"uom", quantity == Quantity::length ? metres_urn : degrees_urn}});
    });
  });
}

/// The shape as seen from above.
Shape footprint(const Shape& shape) {
  Shape flat = std::visit(
      Overloaded{
          [](const Sphere& sphere) -> Shape { return Circle{sphere.center, sphere.radius}; },
          [](const Ellipsoid& solid) -> Shape {
            return Ellipse{solid.center, solid.semi_major_axis, solid.semi_minor_axis,
                           solid.orientation};
          },
          [](const Prism& prism) -> Shape { return Polygon{prism.vertices}; },
          [](const auto& other) -> Shape { return other; },
      },
      shape);
  for (Position& position : positions(flat)) position.third.reset();
  return flat;
}

}  // namespace

void write_shape(Markup& out, const Shape& shape, Frame frame, Datum datum) {
  const Crs& crs = crs_for(frame, is_3d(shape), datum);
  if (crs.datum == Datum::wgs84) return write_geometry(out, shape, crs);

  // RFC 6225 §A.1: NAD83 is never relabelled as WGS 84, and GML has no 3D name for it.
  const Where where(origin_of(shape), shape_name(shape));
  out.findings().add(xml_rules["crs-nad83"], where, "the shape is written in NAD83, as {}",
                     crs.urn);
  if (is_3d(shape) || datum != crs.datum) {
    const Part part = is_3d(shape) ? Part::altitude : Part::datum;
    out.findings().lose({part, Fate::left_out}, where, "{} has no place for {}", crs.urn,
                        is_3d(shape) ? "the altitude" : "the vertical datum");
  }
  write_geometry(out, footprint(shape), crs);
}

}  // namespace pidflo::xml
