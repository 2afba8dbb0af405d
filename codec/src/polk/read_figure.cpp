#include <algorithm>

#include "polk/figure.hpp"
#include "polk/rules.hpp"

namespace pidflo::polk {
namespace {

/// The number of points. Refuses if there is none, or if one lacks a coordinate.
std::optional<std::ptrdiff_t> count_points(Fields fields, Origin origin, Findings& findings) {
  const auto latitudes = std::ranges::count(fields, Loctype::latitude, &Field::type);
  const auto longitudes = std::ranges::count(fields, Loctype::longitude, &Field::type);
  const auto points = std::max<std::ptrdiff_t>({latitudes, longitudes, 1});
  const auto demand = [&](const Rule& rule, std::string_view coordinate, std::ptrdiff_t present) {
    if (present == points) return true;
    if (points == 1) {
      findings.refuse(rule, origin, "the shape has no {}", coordinate);
    } else {
      findings.refuse(rule, origin, "only {} of the {} points have a {}", present, points,
                      coordinate);
    }
    return false;
  };
  const bool has_latitudes = demand(polk_rules["polk-latitude-present"], "latitude", latitudes);
  const bool has_longitudes = demand(polk_rules["polk-longitude-present"], "longitude", longitudes);
  return has_latitudes && has_longitudes ? std::optional(points) : std::nullopt;
}

void report_stray_centerpoint(Fields fields, bool is_circle, Findings& findings) {
  const auto stray = std::ranges::find_if(fields, is_centerpoint_part, &Field::type);
  if (stray == fields.end()) return;
  findings.add(is_circle ? polk_rules["polk-circle-no-centerpoint"]
                         : polk_rules["polk-point-no-centerpoint"],
               stray->where(), "the {} has a centerpoint, which is left out",
               is_circle ? "circle" : "point");
}

// §2.1 and §2.2 set no order.
std::optional<Figure> read_point_or_circle(Fields fields, Origin origin, Findings& findings) {
  const PointFields point{
      first_of(fields, Loctype::latitude), first_of(fields, Loctype::longitude),
      only(fields, Loctype::altitude, polk_rules["polk-one-altitude"], findings),
      only(fields, Loctype::unit, polk_rules["polk-one-unit"], findings)};
  auto position = read_position(point, findings);
  const auto altitude = read_altitude(point, findings);
  const Field* radius_field = only(fields, Loctype::radius, polk_rules["polk-once"], findings);
  const auto radius = radius_field ? read_number(*radius_field, findings) : std::nullopt;
  report_stray_centerpoint(fields, radius_field != nullptr, findings);
  if (!position || (radius_field && !radius)) return std::nullopt;

  Figure figure;
  if (const auto* metres = altitude ? std::get_if<Number>(&*altitude) : nullptr) {
    position->third = *metres;
  } else if (altitude) {
    figure.floor = std::get<std::string>(*altitude);
  }
  if (!radius) {
    figure.shape = Point{*position, origin};
  } else if (position->third) {
    figure.shape = Sphere{*position, *radius, origin};
  } else {
    figure.shape = Circle{*position, *radius, origin};
  }
  return figure;
}

}  // namespace

std::optional<Figure> read_figure(Fields fields, Findings& findings) {
  const Origin origin = std::ranges::find_if(fields, is_shape_part, &Field::type)->origin;
  const auto points = count_points(fields, origin, findings);
  if (!points) return std::nullopt;
  if (first_of(fields, Loctype::count)) return read_polygon(fields, findings);
  if (*points > 1) {
    return findings.refuse(polk_rules["polk-count-present"], origin,
                           "there are {} points, and no count to make them a polygon", *points);
  }
  return read_point_or_circle(fields, origin, findings);
}

}  // namespace pidflo::polk
