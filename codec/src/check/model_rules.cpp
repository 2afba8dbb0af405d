#include "check/model_rules.hpp"

#include "geometry/earth.hpp"
#include "geometry/extent.hpp"
#include "geometry/ring.hpp"
#include "model/rules/geometry.hpp"

namespace pidflo::check {
namespace {

using geometry::RingVerdict;

void check_edge_lengths(std::span<const Position> ring, Frame frame, Where where,
                        Findings& findings) {
  constexpr double longest_allowed = 130'000;
  const auto in_space = frame == Frame::geodetic ? geometry::to_earth_centered : geometry::to_vec;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Position& next = ring[(i + 1) % ring.size()];
    const geometry::Vec edge = in_space(next) - in_space(ring[i]);
    // A difference in altitude breaks a rule of its own.
    if (ring[i].third != next.third || length(edge) <= longest_allowed) continue;
    findings.add(geometry_rules["polygon-edge-length"], where,
                 "the edge from {} to {} is longer than 130 km", describe(ring[i]), describe(next));
    return;
  }
}

void check_ring(const Shape& shape, Frame frame, Findings& findings) {
  const std::vector<Position>* ring = ring_of(shape);
  if (ring == nullptr || !geometry::has_valid_coordinates(shape, frame)) return;
  const Where where(origin_of(shape), shape_name(shape));
  if (ring->size() > 15) {
    findings.add(geometry_rules["polygon-15-points"], where, "the ring has {} points",
                 ring->size());
  }
  check_edge_lengths(*ring, frame, where, findings);

  const RingVerdict verdict = geometry::judge_ring(*ring, frame);
  if (verdict.kind == RingVerdict::Kind::clockwise) {
    findings.add(frame == Frame::geodetic ? geometry_rules["polygon-counter-clockwise"]
                                          : geometry_rules["offset-counter-clockwise"],
                 where, "the ring runs clockwise");
  } else if (!verdict.is_simple()) {
    findings.add(verdict.kind == RingVerdict::Kind::beyond_hemisphere
                     ? geometry_rules["geometry-unchecked"]
                     : geometry_rules["polygon-simple"],
                 where, "{}", describe(verdict, *ring));
  }
}

void check_rings(const Location& location, Format format, Findings& findings) {
  // A binary baseline is an RFC 6225 box or a Polk polygon, and RFC 5491 binds neither.
  if (!is_binary(format)) {
    for (const Shape& shape : location.baseline.shapes)
      check_ring(shape, Frame::geodetic, findings);
  }
  for (const RelativeLocation& relative : location.relative) {
    for (const Shape& shape : relative.reference.shapes) {
      check_ring(shape, Frame::geodetic, findings);
    }
    check_ring(relative.offset, Frame::relative, findings);
  }
}

}  // namespace

void apply_model_rules(const Document& document, Source source, Findings& findings) {
  for (const Location& location : document.locations) {
    check_rings(location, source.format, findings);
  }
  check_relative_locations(document, source, findings);
  check_registries(document, findings);
  if (is_binary(source.format)) return;
  check_placement(document, source, findings);
  check_pidf(document, source, findings);
}

}  // namespace pidflo::check
