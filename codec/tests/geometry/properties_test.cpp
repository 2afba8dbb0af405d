#include <GeographicLib/LocalCartesian.hpp>
#include <array>

#include "fixtures.hpp"
#include "geometry/draw.hpp"
#include "geometry/geojson.hpp"
#include "geometry/ring.hpp"
#include "pidflo/check.hpp"

// These tests share no geometry with the library but vector arithmetic.

namespace pidflo::geometry {
namespace {

using GeographicLib::LocalCartesian;

LocalCartesian frame_at(Vec place) { return {place.x, place.y, place.z}; }

Vec on_earth_at(const LocalCartesian& frame, Vec local) {
  Vec place;
  frame.Reverse(local.x, local.y, local.z, place.x, place.y, place.z);
  return place;
}

Vec local_to(const LocalCartesian& frame, Vec place) {
  Vec local;
  frame.Forward(place.x, place.y, place.z, local.x, local.y, local.z);
  return local;
}

/// Angles are free, lengths keep their order, and a ring is a star about `center`.
Shape random_shape(Dice& dice, Vec center, double size) {
  const Position low = to_position(center, false);
  const Position high = to_position(center, true);
  const double small = size * dice.between(0.01, 1);
  const double angle = dice.between(-360, 360);
  const std::size_t kind = dice.below(9);
  std::vector<Position> ring;
  for (std::size_t i = 0, count = 4 + dice.below(5); i < count; ++i) {
    const Vec ray = along(angle - 360.0 * static_cast<double>(i) / static_cast<double>(count));
    ring.push_back(to_position(center + ray * (size * dice.between(0.1, 1)), kind > 6));
  }
  const std::array<Shape, 9> shapes = {
      Point{dice.below(2) == 0 ? low : high},
      Circle{low, size},
      Sphere{high, size},
      Ellipse{low, size, small, angle},
      Ellipsoid{high, size, small, size * dice.between(0.1, 2), angle},
      ArcBand{low, small, size, angle, dice.between(1, 360)},
      Polygon{ring},
      Polygon{ring},
      Prism{ring, small}};
  return shapes.at(kind);
}

/// A point of the boundary, where enclosing is hardest.
Vec random_point(Dice& dice, const Shape& shape) {
  const auto points = positions(shape);
  const std::size_t corner = dice.below(points.size());
  const Vec start = to_vec(points[corner]);
  const Vec ray =
      turned(pitched({0, 1}, is_3d(shape) ? dice.between(-90, 90) : 0), dice.between(0, 360));
  const double share = std::clamp(dice.between(-0.5, 1.5), 0.0, 1.0);
  const Vec edge = (to_vec(points[(corner + 1) % points.size()]) - start) * share;
  const auto oval = [&](const auto& figure, Number vertical) {
    return turned({ray.x * figure.semi_minor_axis.binary64(),
                   ray.y * figure.semi_major_axis.binary64(), ray.z * vertical.binary64()},
                  figure.orientation.binary64());
  };
  const Overloaded from_start{
      [&](const Circle& circle) { return ray * circle.radius.binary64(); },
      [&](const Sphere& sphere) { return ray * sphere.radius.binary64(); },
      [&](const Ellipse& ellipse) { return oval(ellipse, 0); },
      [&](const Ellipsoid& ellipsoid) { return oval(ellipsoid, ellipsoid.vertical_axis); },
      [&](const ArcBand& band) {
        return along(band.start_angle.binary64() + share * band.opening_angle.binary64()) *
               (ray.x > 0 ? band.inner_radius : band.outer_radius).binary64();
      },
      [&](const Prism& prism) { return edge + Vec{0, 0, ray.z > 0 ? prism.height.binary64() : 0}; },
      [&](const auto&) { return edge; }};
  return start + std::visit(from_start, shape);
}

double distance_outside(const Ring& ring, Vec point) {
  bool inside = false;
  double nearest = HUGE_VAL;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vec from = flat(ring[i] - point);
    const Vec edge = flat(ring[(i + 1) % ring.size()] - ring[i]);
    if ((from.y > 0) != (from.y + edge.y > 0) && from.x - from.y * edge.x / edge.y > 0)
      inside = !inside;
    const double share = std::clamp(-dot(from, edge) / (dot(edge, edge) + 1e-30), 0.0, 1.0);
    nearest = std::min(nearest, length(from + edge * share));
  }
  return inside ? 0 : nearest;
}

/// Roughly how many metres a place lies outside a shape on the earth.
double distance_outside(const Shape& shape, Vec place) {
  const Vec anchor = to_vec(positions(shape).front());
  const LocalCartesian frame = frame_at(anchor);
  const Vec point = is_3d(shape) ? local_to(frame, place) : flat(local_to(frame, flat(place)));
  const auto oval = [&](const auto& figure, Number vertical) {
    const Vec own = turned(point, -figure.orientation.binary64());
    const double minor = figure.semi_minor_axis.binary64();
    return (length({own.x / minor, own.y / figure.semi_major_axis.binary64(),
                    own.z / vertical.binary64()}) -
            1) *
           std::min(minor, vertical.binary64());
  };
  const auto ring = [&](Number height) {
    Ring vertices;
    for (const Position& vertex : positions(shape))
      vertices.push_back(local_to(frame, to_vec(vertex)));
    const double above = is_3d(shape) ? place.z - anchor.z : 0;
    return std::max({distance_outside(vertices, point), -above, above - height.binary64()});
  };
  const Overloaded measure{
      [&](const Point&) { return length(point); },
      [&](const Ellipse& ellipse) { return oval(ellipse, ellipse.semi_minor_axis); },
      [&](const Ellipsoid& ellipsoid) { return oval(ellipsoid, ellipsoid.vertical_axis); },
      [&](const ArcBand& band) {
        const double half = band.opening_angle.binary64() / 2;
        const Vec own = turned(point, -band.start_angle.binary64() - half);
        return std::max({band.inner_radius.binary64() - length(own),
                         length(own) - band.outer_radius.binary64(),
                         (std::abs(std::atan2(own.x, own.y)) - to_radians(half)) * length(own)});
      },
      [&](const Polygon&) { return ring(0); },
      [&](const Prism& prism) { return ring(prism.height); },
      [&](const auto& round) { return length(point) - round.radius.binary64(); }};
  return std::visit(measure, shape);
}

void expect_passes_check(const Document& document) {
  static check::Checker checker;
  const std::string xml = Codec().write(Format::xml, document).value.value();
  for (const Finding& finding : checker.check(Format::xml, xml).findings) {
    EXPECT_NE(finding.rule->level, Level::error) << finding.message << '\n' << xml;
  }
}

TEST(ResolveProperty, ResultHoldsEveryPossiblePlace) {
  Dice dice;
  for (int round = 0; round < 1500 && !HasFailure(); ++round) {
    SCOPED_TRACE(round);
    const double latitude = round % 5 == 0 ? dice.between(89.9, 89.99) : dice.between(-89, 89);
    const LocalCartesian site = frame_at({latitude, dice.between(-180, 180), 0});
    const Shape local_reference = random_shape(dice, {}, dice.between(0.5, 40));
    Shape reference = local_reference;
    for (Position& position : positions(reference)) {
      position = to_position(flat(on_earth_at(site, to_vec(position))), position.third.has_value());
    }
    const double reach = round % 3 == 0 ? 20'000 : 200;
    const Vec center{dice.between(-reach, reach), dice.between(-reach, reach),
                     dice.between(-30, 30)};
    const Shape offset = random_shape(dice, center, dice.between(0.5, 150));
    const double bearing = dice.between(0, 360);
    const double elevation = round % 4 == 0 ? dice.between(-90, 90) : 0;
    Document document = offset_from(reference, offset);
    relative_of(document).reference.dynamic = Dynamic{Direction{bearing, elevation}};

    const Document result = resolve(document).value.value();
    expect_passes_check(result);
    const Shape& target = result.locations.at(0).baseline.shapes.at(0);
    for (int sample = 0; sample < 40; ++sample) {
      const Vec origin = on_earth_at(site, random_point(dice, local_reference));
      const Vec way = turned(pitched(random_point(dice, offset), elevation), bearing);
      // Without an altitude, the result speaks of the plane of the reference.
      const Vec place = is_3d(target) ? on_earth_at(frame_at(origin), way)
                                      : on_earth_at(frame_at(flat(origin)), flat(way));
      ASSERT_LE(distance_outside(target, place), 0.02)
          << shape_name(offset) << " from " << shape_name(reference) << " as "
          << shape_name(target);
    }
  }
}

/// Mostly a shape that `validate` accepts, with numbers at the edges of every range.
Shape extreme_shape(Dice& dice, Frame frame) {
  constexpr std::array values = {0.0, 5e-324,    1e-160, 1e-9,        1e-4,   1.0,
                                 3.0, 89.999999, 90.0,   179.9999999, 180.0,  360.0,
                                 1e4, 999'999.0, 8.9e6,  1e39,        1.7e308};
  const auto any = [&](double limit) {
    const double value = values.at(dice.below(values.size() - (dice.below(4) == 0 ? 0 : 3)));
    return std::min(value, limit) * (dice.below(2) == 0 ? 1 : -1);
  };
  Shape shape = random_shape(dice, {}, 1);
  if (auto* ring = ring_of(shape)) ring->resize(3 + dice.below(2));
  const double altitude = any(HUGE_VAL);
  for (Position& position : positions(shape)) {
    const Vec point = frame == Frame::geodetic ? Vec{any(90), any(180), altitude}
                                               : Vec{any(HUGE_VAL), any(HUGE_VAL), altitude};
    position = to_position(point, position.third.has_value());
  }
  for_each_measure(shape, [&](std::string_view, Quantity quantity, Number& value) {
    value = quantity == Quantity::angle ? any(HUGE_VAL) : std::abs(any(HUGE_VAL));
  });
  return shape;
}

void expect_finite_or_refused(const Result<std::string>& result) {
  EXPECT_EQ(result.value.has_value(), !has_error(result.findings));
  for (const char* word : {"nan", "NaN", "inf", "INF"}) {
    EXPECT_EQ(result.value.value_or("").find(word), std::string::npos) << *result.value;
  }
}

TEST(GeometryProperty, ExtremeValuesGiveAResultOrAFinding) {
  const std::string image = "GIF89a" + testing::bytes("9001 c800");
  Dice dice;
  Codec codec;
  check::Checker checker;
  int resolved = 0;
  for (int round = 0; round < 600 && !HasFailure(); ++round) {
    Document document =
        offset_from(extreme_shape(dice, Frame::geodetic), extreme_shape(dice, Frame::relative));
    document.locations[0].baseline.shapes = {extreme_shape(dice, Frame::geodetic)};
    document.locations[0].holder.timestamp = "2024-01-01T00:00:00Z";
    const auto any = [&] { return positions(extreme_shape(dice, Frame::relative))[0].first; };
    relative_of(document).map =
        Map{"https://example.com/", "image/gif", {any()}, any(), {any(), any()}};
    relative_of(document).reference.dynamic = Dynamic{Direction{any(), any()}, any()};
    if (round % 2 == 0) relative_of(document).reference.dynamic->heading = Direction{any(), any()};
    const std::optional<std::string> text = codec.write(Format::json, document).value;
    if (!text) continue;
    SCOPED_TRACE(*text);

    EXPECT_TRUE(checker.check(Format::json, *text).value);
    const ResolveOptions options{round % 3 == 0 ? "2024-01-01T00:00:01Z" : ""};
    expect_finite_or_refused(to_geojson(document, options));
    expect_finite_or_refused(draw(document, {options}));
    expect_finite_or_refused(draw(document, {options, image}));
    if (const std::optional<Document> result = resolve(document, options).value) {
      expect_passes_check(*result);
      ++resolved;
    }
  }
  EXPECT_GT(resolved, 60);
}

}  // namespace
}  // namespace pidflo::geometry
