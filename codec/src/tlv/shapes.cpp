#include "tlv/shapes.hpp"

#include <algorithm>
#include <cmath>

#include "tlv/earth.hpp"
#include "tlv/rules.hpp"

namespace pidflo::tlv {
namespace {

constexpr std::size_t number_size = 4;

/// Calls `visit(name, quantity, number)` for each number of a shape, in the order of the wire.
template <class MaybeConstShape, class Positions, class Visitor>
void for_each_field(MaybeConstShape& shape, Positions points, std::size_t dimensions, Frame frame,
                    Visitor visit) {
  const bool geodetic = frame == Frame::geodetic;
  const Quantity horizontal = geodetic ? Quantity::angle : Quantity::length;
  // §4.9.4.2: a prism's height comes before its points.
  const bool measures_first = std::holds_alternative<Prism>(shape);
  if (measures_first) for_each_measure(shape, visit);
  for (auto& point : points) {
    visit(geodetic ? "latitude" : "x", horizontal, point.first);
    visit(geodetic ? "longitude" : "y", horizontal, point.second);
    if (dimensions == 3) visit(geodetic ? "altitude" : "z", Quantity::length, *point.third);
  }
  if (auto* ellipsoid = std::get_if<Ellipsoid>(&shape)) {
    // §4.9.3.2: on the wire, orientation comes before the vertical axis; in GML it comes after.
    visit("semiMajorAxis", Quantity::length, ellipsoid->semi_major_axis);
    visit("semiMinorAxis", Quantity::length, ellipsoid->semi_minor_axis);
    visit("orientation", Quantity::angle, ellipsoid->orientation);
    visit("verticalAxis", Quantity::length, ellipsoid->vertical_axis);
  } else if (!measures_first) {
    for_each_measure(shape, visit);
  }
}

/// How many positions a value of this length holds, if the type allows the length.
std::optional<std::size_t> count_positions(const ShapeType& type, std::size_t length) {
  const std::size_t measures = type.measures * number_size;
  const std::size_t position = type.dimensions * number_size;
  if (length < measures || (length - measures) % position != 0) return std::nullopt;
  const std::size_t count = (length - measures) / position;
  return type.has_ring || count == 1 ? std::optional(count) : std::nullopt;
}

std::nullopt_t refuse_shape_length(const Element& element, const ShapeType& type,
                                   const Reading& reading) {
  const std::size_t length = element.value.size();
  const std::size_t measures = type.measures * number_size;
  const std::size_t position = type.dimensions * number_size;
  const std::string expected = !type.has_ring ? byte_count(position + measures)
                               : measures == 0
                                   ? fmt::format("{} bytes a point", position)
                                   : fmt::format("{} bytes and {} a point", measures, position);
  const bool misprint = type.gml_name == "Circle" && count_positions(shape_types.front(), length);
  reading.skip_value(element, "wrong length");
  return reading.refuse(
      tlv_rules["tlv-length"], element, "the {} has {}, and takes {}{}", type.name,
      byte_count(length), expected,
      misprint ? "; two numbers are a point, type 113, for which the example of §5.3 misprints 115"
               : "");
}

void drop_closing_point(std::vector<Position>& ring, const Element& element,
                        const Reading& reading) {
  const auto closed = [&] { return ring.size() > 1 && ring.back() == ring.front(); };
  if (!closed()) return;
  reading.add(tlv_rules["tlv-polygon-open"], element, "the last point repeats the first, {}",
              describe(ring.front()));
  while (closed()) ring.pop_back();
}

const ShapeType& type_for(const Shape& shape, const WriteOptions& options) {
  // §4.9.4.1 drops the altitude of a polygon, although §4.9.4.2 has a type that keeps it.
  const bool flattened = std::holds_alternative<Polygon>(shape) && !options.keep_polygon_altitude;
  const std::size_t dimensions = is_3d(shape) && !flattened ? 3 : 2;
  const std::string_view name = shape_name(shape);
  return *std::ranges::find_if(shape_types, [&](const ShapeType& type) {
    return type.gml_name == name &&
           (required_dimensions(shape) != 0 || type.dimensions == dimensions);
  });
}

/// The points of a ring without those at its end that round to the first, since those would be
/// read as a closing point. Nothing if the ring cannot be written.
std::optional<std::span<const Position>> writable_ring(const Shape& shape, const ShapeType& type,
                                                       const Writing& writing) {
  const auto same = [&](const Position& a, const Position& b) {
    return writing.rounded(a.first) == writing.rounded(b.first) &&
           writing.rounded(a.second) == writing.rounded(b.second) &&
           (type.dimensions == 2 || writing.rounded(*a.third) == writing.rounded(*b.third));
  };
  std::span<const Position> ring = positions(shape);
  while (ring.size() > 1 && same(ring.back(), ring.front())) ring = ring.first(ring.size() - 1);

  const std::size_t most = (max_value_size / number_size - type.measures) / type.dimensions;
  if (ring.size() > most) {
    return writing.findings().cannot_carry(
        Part::vertices, origin_of(shape),
        "the {} has {} points, and TLV {} holds {}; xml and json have no such limit", type.name,
        ring.size(), type.code, most);
  }
  const auto* prism = std::get_if<Prism>(&shape);
  if (ring.size() < 3 ||
      (prism && prism->height.binary64() != 0 && writing.rounded(prism->height) == 0)) {
    return writing.findings().cannot_carry(
        Part::shape_size, origin_of(shape),
        "the {} collapses when rounded to binary32; xml and json can carry it", type.name);
  }
  if (ring.size() < positions(shape).size()) {
    writing.findings().leave_out(Part::closing_vertex, origin_of(shape),
                                 "a last vertex that repeats the first (RFC 7035 §4.9.4.2)");
  }
  return ring;
}

void report_geodetic_rounding(const Shape& shape, Findings& findings) {
  const auto error = [](Number number) { return number.binary32() - number.binary64(); };
  double farthest = 0;
  for (const Position& point : positions(shape)) {
    const auto scale = earth::metres_per_degree(point.first.binary64());
    farthest = std::max(
        farthest, std::hypot(error(point.first) * scale.north, error(point.second) * scale.east));
  }
  if (farthest == 0) return;
  findings.lose({Part::reference_shape, Fate::rounded}, origin_of(shape),
                "rounding to binary32 moves the reference by {}{:.2g} m",
                ring_of(shape) ? "up to " : "", farthest);
}

}  // namespace

std::optional<Shape> read_shape(const Element& element, Frame frame, const Reading& reading) {
  const ShapeType& type = shape_type_by_code(element.type);
  const auto count = count_positions(type, element.value.size());
  if (!count) return refuse_shape_length(element, type, reading);

  Shape shape = type.make();
  set_origin(shape, reading.origin(element.offset()));
  std::vector<Position>* const ring = ring_of(shape);
  if (ring) ring->resize(*count);
  if (type.dimensions == 3) {
    for (Position& point : positions(shape)) point.third.emplace();
  }
  ByteReader rest = element.value;
  bool finite = true;
  for_each_field(shape, positions(shape), type.dimensions, frame,
                 [&](std::string_view name, Quantity quantity, Number& field) {
                   const auto number = reading.number(element, rest, name,
                                                      quantity == Quantity::angle ? "°" : " m");
                   finite &= number.has_value();
                   field = number.value_or(Number());
                 });
  if (!finite) return std::nullopt;
  if (ring) drop_closing_point(*ring, element, reading);
  return shape;
}

void write_shape(const Shape& shape, Frame frame, Writing& writing) {
  const ShapeType& type = type_for(shape, writing.options());
  const auto points = type.has_ring ? writable_ring(shape, type, writing) : positions(shape);
  if (!points) return;
  if (is_3d(shape) && type.dimensions == 2) {
    writing.findings().leave_out(Part::polygon_altitude, origin_of(shape),
                                 "the polygon's altitude of {} m, as RFC 7035 §4.9.4.1 directs; "
                                 "--keep-polygon-altitude keeps it",
                                 points->front().third->text());
  }
  if (frame == Frame::geodetic) report_geodetic_rounding(shape, writing.findings());

  const auto tlv = writing.open(type.code, Role::shape, origin_of(shape));
  for_each_field(shape, *points, type.dimensions, frame,
                 [&](std::string_view, Quantity, Number field) { writing.put_number(tlv, field); });
  writing.close(tlv);
}

}  // namespace pidflo::tlv
