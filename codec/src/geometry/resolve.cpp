#include "geometry/resolve.hpp"

#include <algorithm>
#include <chrono>
#include <map>

#include "geometry/civic_merge.hpp"
#include "geometry/resolution.hpp"
#include "model/location.hpp"
#include "model/rules/geometry.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::geometry {
namespace {

/// Empty outside the years 1 to 9999.
std::string date_time_text(double seconds_since_1970) {
  using namespace std::chrono;
  if (seconds_since_1970 < -62'135'596'800 || seconds_since_1970 >= 253'402'300'800) return "";
  const sys_seconds instant(seconds(static_cast<std::int64_t>(std::floor(seconds_since_1970))));
  const sys_days midnight = floor<days>(instant);
  const year_month_day date(midnight);
  const hh_mm_ss time(instant - midnight);
  return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                     time.hours().count(), time.minutes().count(), time.seconds().count());
}

void restamp(Location& location, const std::string& time) {
  // Retention ends 24 hours after the timestamp (RFC 4119 §2.2.2); a new one must not prolong it.
  std::string& expiry = location.usage_rules.retention_expiry;
  if (expiry.empty()) {
    expiry = date_time_text(parse_date_time(location.holder.timestamp).value_or(0) + 86'400);
  }
  location.holder.timestamp = time;
}

void report_losses(const RelativeLocation& relative, Findings& findings) {
  const auto lose = [&](Part part, Where where, std::string_view what) {
    findings.lose({part, Fate::left_out}, where, "an absolute location has no place for {}", what);
  };
  if (relative.map)
    lose(Part::map, {relative.map->origin, "map"}, "the map; geojson gives its pixels");
  const Place& reference = relative.reference;
  if (!reference.shapes.empty() && (reference.shapes.size() > 1 || !reference.civic.empty())) {
    lose(Part::reference, {reference.origin, "reference"},
         "more of the reference than its first shape");
  }
  if (reference.shapes.empty() && !reference.civic.empty()) {
    lose(Part::reference, {reference.origin, "reference"},
         "the reference's address, floor and room included, which is the origin's and need not be "
         "the target's");
  }
  if (!relative.foreign_xml.empty() || !relative.unknown_tlvs.empty() ||
      !reference.foreign_xml.empty() || !reference.unknown_tlvs.empty()) {
    lose(Part::foreign_xml, {relative.origin, "relative-location"},
         "the extensions of a relative location");
  }
}

void report_contradictions(const Place& baseline, const Place& reference, Findings& findings) {
  if (baseline.civic.empty() || reference.civic.empty()) return;
  const CivicAddress& address = reference.civic.front();
  if (const auto found = first_contradiction(counterpart(address, baseline.civic), address)) {
    findings.add(geometry_rules["baseline-encloses"], {address.origin, found->element},
                 "the reference has {} {}, so the baseline's {} and all that is finer are not used",
                 found->element, quote(found->in_reference), quote(found->in_baseline));
  }
}

class Resolver {
 public:
  Resolver(const ResolveOptions& options, Findings& findings)
      : options_(options), findings_(findings) {}

  /// One location for each offset that can be resolved, then one with those that cannot.
  std::vector<Location> resolve(const Location& location) {
    Location rest = location;
    rest.relative.clear();
    std::vector<Location> results;
    std::vector<RelativeLocation> unresolved;
    if (location.relative.empty() && (options_.origin || !options_.at.empty())) {
      findings_.add(geometry_rules["resolve-option"], location.origin,
                    "--at and --origin are not used, since the location is not relative");
    }
    for (const RelativeLocation& relative : location.relative) {
      report_contradictions(location.baseline, relative.reference, findings_);
      if (auto resolution = resolve_offset(location, relative, options_, findings_)) {
        results.push_back(absolute(rest, relative, *resolution));
      } else if (!findings_.refused()) {
        unresolved.push_back(with_full_address(location, relative));
      }
    }
    if (results.empty() || !unresolved.empty()) {
      rest.relative = std::move(unresolved);
      results.push_back(std::move(rest));
    }
    return results;
  }

 private:
  Location absolute(Location location, const RelativeLocation& relative,
                    const Resolution& resolution) {
    report_losses(relative, findings_);
    const Dynamic motion = dynamic_in_force(location, relative);
    Place& place = location.baseline;
    place.confidence = confidence_of(location, relative, resolution.target);
    if (const auto& origin = relative.reference.civic; !origin.empty()) {
      for (CivicAddress& address : place.civic)
        address = agreeing_part(address, counterpart(address, origin));
      std::erase_if(place.civic, [](const CivicAddress& address) { return !has_content(address); });
    }
    place.shapes = {resolution.target};
    place.datum = resolution.datum;
    location.lci.reset();
    location.centerpoint.reset();
    // The target travels with the reference, but need not face the same way.
    if (motion.speed || motion.heading) {
      if (!place.dynamic) place.dynamic.emplace();
      place.dynamic->speed = motion.speed;
      place.dynamic->heading = motion.heading;
    }
    if (resolution.moved) {
      restamp(location, options_.at);
      if (!place.civic.empty()) {
        findings_.lose({Part::address, Fate::left_out},
                       {place.civic.front().origin, "civicAddress"},
                       "the address is left out, since the reference has moved on");
      }
      place.civic.clear();
    }
    // An address that reaches up to a country or a town is coarser than the shape (rule 7).
    place.civic_first = std::ranges::any_of(place.civic, [](const CivicAddress& address) {
      return !address.country.empty() ||
             (!address.fields.empty() && address.fields.front().type <= CaType::a6);
    });
    return location;
  }

  RelativeLocation with_full_address(const Location& location, RelativeLocation relative) {
    findings_.add(geometry_rules["resolve-origin"], {relative.reference.origin, "reference"},
                  "the reference is an address, so the offset stays relative to it");
    relative.reference.civic = merge_addresses(location.baseline.civic, relative.reference.civic);
    return relative;
  }

  const ResolveOptions& options_;
  Findings& findings_;
};

}  // namespace

Result<Document> resolve(const Document& document, const ResolveOptions& options) {
  Findings findings;
  Document result = document;
  if (!require_options(options, findings) || !require_few_offsets(document, findings)) {
    return std::move(findings).result(std::move(result));
  }

  std::map<std::string_view, int> locations_by_id;
  for (const Location& location : document.locations) ++locations_by_id[location.holder.id];
  result.locations.clear();
  for (const Location& location : document.locations) {
    bool first = true;
    for (Location& resolved : Resolver(options, findings).resolve(location)) {
      // Without an id a location gets an element of its own, as rule 2 and a new timestamp demand.
      const bool restamped = resolved.holder.timestamp != location.holder.timestamp;
      if (!std::exchange(first, false) || (restamped && locations_by_id[location.holder.id] > 1)) {
        resolved.holder.id.clear();
      }
      result.locations.push_back(std::move(resolved));
    }
  }
  return std::move(findings).result(std::move(result));
}

}  // namespace pidflo::geometry
