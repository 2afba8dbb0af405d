#include "geometry/resolution.hpp"

#include <algorithm>

#include "geometry/earth.hpp"
#include "geometry/extent.hpp"
#include "model/location.hpp"
#include "model/rules/geometry.hpp"
#include "model/rules/values.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::geometry {
namespace {

/// How far the origin has travelled by the time asked for; negative for an earlier time.
std::optional<double> metres_travelled(const Location& location, const Dynamic& dynamic,
                                       const ResolveOptions& options, Where where,
                                       Findings& findings) {
  const double speed = dynamic.speed.value_or(0).binary64();
  if (speed == 0 || options.at.empty()) return 0;
  const std::optional<double> start = parse_date_time(location.holder.timestamp);
  if (!start) {
    return findings.refuse(geometry_rules["resolve-motion"], where,
                           "the reference moves, but there is no timestamp to say since when");
  }
  const double metres = speed * (parse_date_time(options.at).value_or(*start) - *start);
  const double limit = dynamic.heading ? max_geodetic_length : max_offset_length;
  if (std::abs(metres) <= limit) return metres;
  return findings.refuse(geometry_rules["limit-geometry"], where,
                         "between {} and {} the reference travels more than {:.0f} km",
                         quote(location.holder.timestamp), quote(options.at), limit / 1000);
}

void move_origin(Anchor& anchor, const std::optional<Direction>& heading, double metres) {
  if (!heading) {
    anchor.drift = std::abs(metres);
    return;
  }
  const Attitude course = attitude_of(heading);
  anchor.origin =
      travel(anchor.origin, turned(pitched({0, metres}, course.elevation), course.bearing));
}

bool require_level_region(const Shape& shape, Frame frame, Findings& findings) {
  if (!require_region(shape, frame, findings)) return false;
  const auto points = positions(shape);
  if (std::ranges::count(points, points.front().third, &Position::third) == std::ssize(points))
    return true;
  findings.refuse(value_rules["polygon-same-altitude"], {origin_of(shape), shape_name(shape)},
                  "a ring that is not level cannot be resolved");
  return false;
}

bool require_reference(const Shape& shape, Findings& findings) {
  if (!require_level_region(shape, Frame::geodetic, findings)) return false;
  if (spread(shape, Frame::geodetic).radius() <= max_offset_length) return true;
  findings.refuse(geometry_rules["limit-geometry"], {origin_of(shape), shape_name(shape)},
                  "the reference is uncertain by more than {:.0f} km", max_offset_length / 1000);
  return false;
}

}  // namespace

bool require_options(const ResolveOptions& options, Findings& findings) {
  if (!options.at.empty() && !parse_date_time(options.at)) {
    findings.refuse(value_rules["date-time"], {{}, "--at"}, "{} is not a date and time",
                    quote(options.at));
  }
  if (options.origin && !is_workable(Point{*options.origin}, Frame::geodetic)) {
    findings.refuse(geometry_rules["limit-geometry"], {{}, "--origin"},
                    "{} is not a latitude and longitude on the earth", describe(*options.origin));
  }
  return !findings.refused();
}

bool require_few_offsets(const Document& document, Findings& findings) {
  constexpr std::size_t most = 64;
  for (const Location& location : document.locations) {
    if (location.relative.size() <= most) continue;
    findings.refuse(geometry_rules["limit-geometry"], location.relative[most].origin,
                    "the location has more than {} relative locations", most);
    return false;
  }
  return true;
}

std::optional<Resolution> resolve_offset(const Location& location, const RelativeLocation& relative,
                                         const ResolveOptions& options, Findings& findings) {
  const Where where(relative.origin, "relative-location");
  const Dynamic dynamic = dynamic_in_force(location, relative);
  const std::optional<double> metres =
      metres_travelled(location, dynamic, options, where, findings);
  if (!metres) return std::nullopt;

  const Shape* reference = origin_shape(location, relative);
  if (reference == nullptr && !options.origin) {
    if (*metres == 0) return std::nullopt;
    return findings.refuse(geometry_rules["resolve-motion"], where,
                           "the reference moves, but is an address, and no --origin is given");
  }
  if (!require_level_region(relative.offset, Frame::relative, findings) ||
      (reference != nullptr && !require_reference(*reference, findings))) {
    return std::nullopt;
  }

  Resolution result{.moved = *metres != 0};
  result.anchor = {reference != nullptr ? centroid(*reference, Frame::geodetic) : *options.origin,
                   attitude_of(dynamic.orientation), reference};
  if (reference != nullptr) {
    result.datum =
        names_a_place(relative.reference) ? relative.reference.datum : location.baseline.datum;
    if (options.origin) {
      findings.add(geometry_rules["resolve-option"], where,
                   "--origin is not used, since the reference has coordinates of its own");
    }
  }
  move_origin(result.anchor, dynamic.heading, *metres);
  result.target = place_offset(relative.offset, result.anchor);
  if (!require_region(result.target, Frame::geodetic, findings)) return std::nullopt;
  if (is_3d(relative.offset) && !is_3d(result.target)) {
    findings.lose({Part::offset_height, Fate::left_out}, where,
                  "the offset's height is left out, since the reference has no altitude");
  }
  return result;
}

std::optional<Confidence> confidence_of(const Location& location, const RelativeLocation& relative,
                                        const Shape& target) {
  const std::optional<Confidence>& outer = location.baseline.confidence;
  const std::optional<Confidence>& inner = relative.reference.confidence;
  if ((!outer && !inner) || std::holds_alternative<Point>(target)) return std::nullopt;
  // The offset has the default (RFC 7459 §4.1), and the target is no surer than any of its parts.
  Number percent = 95;
  for (const auto& stated : {outer, inner}) {
    if (stated && !stated->percent) return Confidence{};
    if (stated) percent = std::ranges::min(percent, *stated->percent, {}, &Number::binary64);
  }
  return Confidence{percent};
}

}  // namespace pidflo::geometry
