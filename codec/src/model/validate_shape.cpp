#include "model/validate_shape.hpp"

#include <algorithm>
#include <cmath>

#include "model/rules/general.hpp"
#include "model/rules/values.hpp"
#include "pidflo/format.hpp"

namespace pidflo {
namespace {

bool is_finite(const Position& position) {
  return std::isfinite(position.first.binary64()) && std::isfinite(position.second.binary64()) &&
         (!position.third || std::isfinite(position.third->binary64()));
}

/// Reports only the first bad position: a ring with swapped axes has one fault, not one a vertex.
void validate_positions(const Shape& shape, Frame frame, Where where, Findings& findings) {
  const int required = required_dimensions(shape);
  const bool three = required == 0 ? is_3d(shape) : required == 3;
  for (const Position& position : positions(shape)) {
    if (!is_finite(position)) {
      findings.refuse(general_rules["number-finite"], where, "the position {} is not finite",
                      describe(position));
    } else if (position.third.has_value() != three) {
      findings.refuse(value_rules["shape-dimensions"], where,
                      "the position {} needs {} numbers in this {}", describe(position),
                      three ? 3 : 2, shape_name(shape));
    } else if (frame == Frame::geodetic && std::abs(position.first.binary64()) > 90) {
      findings.refuse(value_rules["latitude-range"], where, "the latitude {} is beyond a pole",
                      position.first.text());
    } else if (frame == Frame::geodetic && std::abs(position.second.binary64()) > 180) {
      findings.refuse(value_rules["longitude-range"], where, "the longitude {} is beyond 180",
                      position.second.text());
    } else {
      continue;
    }
    return;
  }
}

void validate_ring(const std::vector<Position>& ring, Where where, Findings& findings) {
  if (ring.size() < 3) {
    findings.refuse(value_rules["polygon-three-points"], where,
                    "the ring has {} of the 3 points that a polygon needs", ring.size());
    return;
  }
  if (ring.size() > max_vertices) {
    findings.refuse(general_rules["limit-vertices"], where, "the ring has {} vertices",
                    ring.size());
  }
  const auto& level = ring.front().third;
  if (!level) return;
  const auto uneven = std::ranges::find_if(
      ring, [&](const Position& vertex) { return vertex.third && vertex.third != level; });
  if (uneven != ring.end()) {
    findings.add(value_rules["polygon-same-altitude"], where,
                 "the vertex {} is not at the first one's altitude of {}", describe(*uneven),
                 level->text());
  }
}

/// Whether each measure is usable by itself.
bool validate_measures(const Shape& shape, Where where, Findings& findings) {
  bool usable = true;
  for_each_measure(shape, [&](std::string_view name, Quantity quantity, Number value) {
    const bool is_height = std::holds_alternative<Prism>(shape);
    if (!std::isfinite(value.binary64())) {
      findings.refuse(general_rules["number-finite"], where, "{} is {}", name, value.text());
    } else if (quantity == Quantity::length && value.binary64() < 0) {
      findings.refuse(
          is_height ? value_rules["prism-height-positive"] : value_rules["length-not-negative"],
          where, "{} is negative: {}", name, value.text());
    } else {
      return;
    }
    usable = false;
  });
  return usable;
}

void validate_proportions(const Shape& shape, Where where, Findings& findings) {
  const auto axes = [&](const auto& ellipse) {
    if (ellipse.semi_major_axis.binary64() >= ellipse.semi_minor_axis.binary64()) return;
    findings.add(value_rules["ellipse-axes-order"], where,
                 "semiMajorAxis {} is shorter than semiMinorAxis {}",
                 ellipse.semi_major_axis.text(), ellipse.semi_minor_axis.text());
  };
  if (const auto* ellipse = std::get_if<Ellipse>(&shape)) axes(*ellipse);
  if (const auto* ellipsoid = std::get_if<Ellipsoid>(&shape)) axes(*ellipsoid);
  if (const auto* prism = std::get_if<Prism>(&shape); prism && prism->height.binary64() == 0) {
    findings.add(value_rules["prism-height-positive"], where, "height is 0");
  }
  if (const auto* band = std::get_if<ArcBand>(&shape)) {
    if (band->inner_radius.binary64() > band->outer_radius.binary64()) {
      findings.refuse(value_rules["arc-band-radii-order"], where,
                      "innerRadius {} is larger than outerRadius {}", band->inner_radius.text(),
                      band->outer_radius.text());
    }
    if (const double opening = band->opening_angle.binary64(); opening <= 0 || opening > 360) {
      findings.add(value_rules["arc-band-opening"], where, "openingAngle is {} degrees",
                   band->opening_angle.text());
    }
  }
}

}  // namespace

void validate_shape(const Shape& shape, Frame frame, Findings& findings) {
  const Where where(origin_of(shape), shape_name(shape));
  validate_positions(shape, frame, where, findings);
  if (const auto* ring = ring_of(shape)) validate_ring(*ring, where, findings);
  if (validate_measures(shape, where, findings)) validate_proportions(shape, where, findings);
}

}  // namespace pidflo
