#include <algorithm>

#include "model/rules/general.hpp"
#include "model/rules/values.hpp"
#include "model/shape.hpp"
#include "pidflo/format.hpp"
#include "polk/figure.hpp"
#include "polk/rules.hpp"
#include "text/strings.hpp"

// Polk draft §2.3.

namespace pidflo::polk {
namespace {

/// An altitude, with the field that gave it.
struct StatedAltitude {
  Altitude value;
  const Field* field;
};

bool may_follow(Loctype type, std::optional<Loctype> previous) {
  if (previous == Loctype::latitude) return type == Loctype::longitude;
  if (type == Loctype::latitude) return true;
  return previous && type > *previous;
}

std::optional<std::vector<PointFields>> group_points(Fields fields, Findings& findings) {
  std::vector<PointFields> points;
  std::optional<Loctype> previous;
  for (const Field& field : fields) {
    if (!is_point_part(field.type)) continue;
    if (!may_follow(field.type, previous)) {
      return findings.refuse(polk_rules["polk-point-order"], field.where(), "Loctype {} {}",
                             code(field.type),
                             previous ? fmt::format("follows Loctype {}", code(*previous))
                                      : "comes before the first latitude");
    }
    previous = field.type;
    if (field.type == Loctype::latitude) points.push_back({.latitude = &field});
    if (field.type == Loctype::longitude) points.back().longitude = &field;
    if (field.type == Loctype::altitude) points.back().altitude = &field;
    if (field.type == Loctype::unit) points.back().unit = &field;
  }
  return points;
}

// A count that disagrees is the only sign of a payload cut short between two points.
bool check_count(const Field& count, std::size_t points, Findings& findings) {
  if (parse_digits(count.value) != points) {
    findings.refuse(polk_rules["polk-count-matches"], count.where(),
                    "the count is {}, but the number of points is {}", quote(count.value), points);
    return false;
  }
  if (points > max_vertices) {
    findings.refuse(general_rules["limit-vertices"], count.where(), "the polygon has {} points",
                    points);
  }
  return points <= max_vertices;
}

void check_centerpoint_order(Fields fields, Findings& findings) {
  const Field* previous = nullptr;
  bool in_order = true;
  bool last = true;
  for (const Field& field : fields) {
    if (is_point_part(field.type) && previous && last) {
      last = false;
      findings.add(polk_rules["polk-centerpoint-last"], field.where(),
                   "a point follows the centerpoint");
    }
    if (!is_centerpoint_part(field.type)) continue;
    if (previous && field.type < previous->type && in_order) {
      in_order = false;
      findings.add(polk_rules["polk-centerpoint-order"], field.where(),
                   "Loctype {} follows Loctype {}", code(field.type), code(previous->type));
    }
    previous = &field;
  }
}

PointFields find_centerpoint(Fields fields, Findings& findings) {
  const auto find = [&](Loctype type) {
    return only(fields, type, polk_rules["polk-once"], findings);
  };
  check_centerpoint_order(fields, findings);
  return {find(Loctype::center_latitude), find(Loctype::center_longitude),
          find(Loctype::center_altitude), find(Loctype::center_unit)};
}

std::optional<Position> read_centerpoint(const PointFields& center, Findings& findings) {
  if (center.latitude && center.longitude) return read_position(center, findings);
  if (const Field* half = center.latitude ? center.latitude : center.longitude) {
    findings.add(polk_rules["polk-centerpoint-complete"], half->where(),
                 "the centerpoint has one coordinate only, and is left out");
  } else if (const Field* height = center.altitude ? center.altitude : center.unit) {
    findings.add(polk_rules["polk-centerpoint-altitude-placed"], height->where(),
                 "the centerpoint has no latitude and longitude");
  }
  return std::nullopt;
}

/// Reports a breach, which is a refusal unless the altitudes that it concerns agree.
void report_surplus(const Rule& rule, const Field& field, bool agree, std::string_view fault,
                    Findings& findings) {
  if (agree) {
    findings.add(rule, field.where(), "{}", fault);
  } else {
    findings.refuse(rule, field.where(), "{}, and the values differ", fault);
  }
}

/// `stated` has the altitudes of the points in order, then any of the centerpoint.
void check_altitudes(std::span<const StatedAltitude> stated, std::size_t points,
                     bool has_centerpoint, Findings& findings) {
  const Altitude& first = stated.front().value;
  for (const StatedAltitude& other : stated) {
    if (other.value.index() == first.index()) continue;
    findings.refuse(polk_rules["polk-units-same"], other.field->where(),
                    "the polygon has altitudes both in metres and in floors");
    return;
  }
  const bool on_center = stated.back().field->type == Loctype::center_altitude;
  const std::size_t on_points = stated.size() - (on_center ? 1 : 0);
  const auto odd = std::ranges::find_if(
      stated, [&](const StatedAltitude& other) { return other.value != first; });
  const bool agree = odd == stated.end();

  if (on_points > 1 && on_points < points) {
    report_surplus(polk_rules["polk-altitude-one-or-all"], *stated[1].field, agree,
                   fmt::format("{} of the {} points have an altitude", on_points, points),
                   findings);
  } else if (on_points == 1 && on_center) {
    report_surplus(polk_rules["polk-centerpoint-second-altitude"], *stated[1].field, agree,
                   "both a point and the centerpoint have an altitude", findings);
  } else if (!agree && std::holds_alternative<std::string>(first)) {
    findings.refuse(value_rules["civic-once"], odd->field->where(),
                    "the polygon lies on both floor {} and floor {}",
                    quote(stated.front().field->value), quote(odd->field->value));
  } else if (!agree && odd->field->type == Loctype::altitude) {
    findings.add(polk_rules["polk-altitudes-level"], odd->field->where(),
                 "the altitude is {} here and {} at the first point", quote(odd->field->value),
                 quote(stated.front().field->value));
  }
  if (has_centerpoint && !on_center) {
    findings.add(polk_rules["polk-centerpoint-has-altitude"], stated.front().field->where(),
                 "a point has the altitude, and the centerpoint has none");
  }
}

/// Gives every vertex its own altitude if each has one, and otherwise the one that is stated.
void apply_altitudes(std::span<const StatedAltitude> stated, std::vector<Position>& vertices,
                     Figure& figure) {
  const auto metres = [](const StatedAltitude& altitude) -> std::optional<Number> {
    const auto* number = std::get_if<Number>(&altitude.value);
    return number ? std::optional(*number) : std::nullopt;
  };
  if (const auto* floor = std::get_if<std::string>(&stated.front().value)) figure.floor = *floor;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    vertices[i].third = metres(stated[stated.size() < vertices.size() ? 0 : i]);
  }
  if (figure.centerpoint && stated.back().field->type == Loctype::center_altitude) {
    figure.centerpoint->third = metres(stated.back());
  }
}

void drop_closing_point(std::vector<Position>& vertices, const Field& last, Findings& findings) {
  const std::size_t sent = vertices.size();
  while (vertices.size() > 1 && vertices.back() == vertices.front()) vertices.pop_back();
  if (vertices.size() == sent) return;
  findings.add(polk_rules["polk-no-closing-point"], last.where(),
               "the last point repeats the first, {}, and is left out", describe(vertices.front()));
}

}  // namespace

std::optional<Figure> read_polygon(Fields fields, Findings& findings) {
  const Field& count = *only(fields, Loctype::count, polk_rules["polk-once"], findings);
  if (&count != &fields.front()) {
    findings.add(polk_rules["polk-count-first"], count.where(), "Loctype {} comes before the count",
                 code(fields.front().type));
  }
  const auto points = group_points(fields, findings);
  if (!points || !check_count(count, points->size(), findings)) return std::nullopt;

  std::vector<Position> vertices;
  std::vector<StatedAltitude> altitudes;
  const auto collect_altitude = [&](const PointFields& point) {
    if (auto value = read_altitude(point, findings)) altitudes.push_back({*value, point.altitude});
  };
  for (const PointFields& point : *points) {
    if (const auto position = read_position(point, findings)) vertices.push_back(*position);
    collect_altitude(point);
  }
  const PointFields center = find_centerpoint(fields, findings);
  Figure figure{.centerpoint = read_centerpoint(center, findings)};
  collect_altitude(center);
  // What follows would take a value that could not be read for one that was not sent.
  if (findings.refused()) return std::nullopt;

  if (!altitudes.empty()) {
    check_altitudes(altitudes, vertices.size(), figure.centerpoint.has_value(), findings);
    if (findings.refused()) return std::nullopt;
    apply_altitudes(altitudes, vertices, figure);
  }
  drop_closing_point(vertices, *points->back().latitude, findings);
  if (vertices.size() < 3) {
    return findings.refuse(polk_rules["polk-three-points"], count.where(),
                           "the count makes this a polygon, but the number of points is {}",
                           vertices.size());
  }
  if (const Field* radius = first_of(fields, Loctype::radius)) {
    findings.add(polk_rules["polk-polygon-no-radius"], radius->where(),
                 "the polygon has a radius, which is left out");
  }
  figure.shape = Polygon{std::move(vertices), count.origin};
  return figure;
}

}  // namespace pidflo::polk
