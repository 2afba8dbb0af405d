#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "check/model_rules.hpp"
#include "geometry/centroid.hpp"
#include "geometry/earth.hpp"
#include "geometry/extent.hpp"
#include "model/location.hpp"
#include "model/rules/profile.hpp"
#include "model/rules/xml.hpp"
#include "text/strings.hpp"

namespace pidflo::check {
namespace {

/// Enough of a place to show that another one is elsewhere.
struct Whereabouts {
  std::string country;
  std::optional<Position> center;
  double radius = 0;
};

Whereabouts whereabouts(const Shape& shape) {
  if (!geometry::is_workable(shape, Frame::geodetic)) return {};
  return {"", geometry::centroid(shape, Frame::geodetic),
          geometry::spread(shape, Frame::geodetic).horizontal};
}

Whereabouts whereabouts(const CivicAddress& address) { return {address.country}; }

Whereabouts whereabouts(const Place& place) {
  Whereabouts result = place.shapes.empty() ? Whereabouts{} : whereabouts(place.shapes.front());
  if (!place.civic.empty()) result.country = place.civic.front().country;
  return result;
}

/// Evidence that two descriptions cannot be of one place. Empty if there is none.
std::string contradiction(const Whereabouts& a, const Whereabouts& b) {
  if (!a.country.empty() && !b.country.empty() && !equal_ignoring_case(a.country, b.country)) {
    return fmt::format("their countries are {} and {}", quote(a.country), quote(b.country));
  }
  if (!a.center || !b.center) return "";
  // Two honest measurements of one place can miss each other, but not by this much.
  constexpr double allowance = 10'000;
  const double gap = geometry::surface_distance(*a.center, *b.center) - a.radius - b.radius;
  return gap > allowance ? fmt::format("they lie at least {:.0f} km apart", std::floor(gap / 1000))
                         : "";
}

/// Rule 1. Returns whether it is kept.
template <class Chunk>
bool check_one_place(const std::vector<Chunk>& chunks, Where where, Findings& findings) {
  if (chunks.size() < 2) return true;
  const Whereabouts first = whereabouts(chunks.front());
  for (const Chunk& chunk : std::span(chunks).subspan(1)) {
    const std::string evidence = contradiction(first, whereabouts(chunk));
    if (evidence.empty()) continue;
    findings.add(profile_rules["discrete-location"], where,
                 "two chunks describe different places: {}", evidence);
    return false;
  }
  return true;
}

bool repeats_a_language(const std::vector<CivicAddress>& addresses) {
  std::set<std::string> languages;
  return !std::ranges::all_of(addresses, [&](const CivicAddress& address) {
    return languages.insert(lower_case(address.lang)).second;
  });
}

/// Whether the address only narrows down a place within a building.
bool is_indoor_detail(const CivicAddress& address) {
  using enum CaType;
  return address.country.empty() && address.extensions.empty() && !address.fields.empty() &&
         std::ranges::all_of(address.fields, [](const CivicField& field) {
           return field.type == flr || field.type == unit || field.type == room ||
                  field.type == seat;
         });
}

void check_chunks(const Location& location, Findings& findings) {
  const Place& place = location.baseline;
  const Where where(place.origin, "location-info");
  if (check_one_place(place.shapes, where, findings) && place.shapes.size() > 1) {
    findings.add(profile_rules["one-chunk"], where, "there are {} shapes", place.shapes.size());
  }
  if (check_one_place(place.civic, where, findings) && repeats_a_language(place.civic)) {
    findings.add(profile_rules["one-chunk"], where, "there are two addresses in one language");
  }
  if (place.civic_first && !place.shapes.empty() && !place.civic.empty() &&
      std::ranges::all_of(place.civic, is_indoor_detail)) {
    findings.add(profile_rules["coarse-first"], where,
                 "the address gives only a place within a building, yet comes before the shape");
  }
}

}  // namespace

void check_placement(const Document& document, Source source, Findings& findings) {
  std::map<Holder::Kind, Whereabouts> first_of_kind;
  // The reader makes two locations of a geopriv with two location-info, and has said so.
  const bool split =
      std::ranges::count(findings.list(), &xml_rules["geopriv-location-info"], &Finding::rule) > 0;
  const Holder* previous = nullptr;
  for (const Location& location : document.locations) {
    check_chunks(location, findings);

    const Holder& holder = location.holder;
    const Where where(location.origin, "geopriv");
    if (!split && previous != nullptr && !holder.id.empty() && holder == *previous &&
        (source.format != Format::xml || holder.origin.position == previous->origin.position)) {
      findings.add(profile_rules["one-geopriv-per-holder"], where,
                   "the element with the id {} already holds a location", quote(holder.id));
    }
    previous = &holder;

    if (holder.kind == Holder::Kind::unspecified || !names_a_place(location.baseline)) continue;
    const Whereabouts here = whereabouts(location.baseline);
    const std::string evidence =
        contradiction(first_of_kind.try_emplace(holder.kind, here).first->second, here);
    if (!evidence.empty()) {
      findings.add(profile_rules["locations-same-place"], where,
                   "this location differs from that of the first {}: {}", name(holder.kind),
                   evidence);
    }
  }
}

}  // namespace pidflo::check
