#include <algorithm>

#include "check/enclosure.hpp"
#include "check/model_rules.hpp"
#include "formats.hpp"
#include "geometry/civic_merge.hpp"
#include "model/civic_table.hpp"
#include "model/location.hpp"
#include "model/rules/geometry.hpp"
#include "model/rules/profile.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::check {
namespace {

bool has_address(const Place& place) { return std::ranges::any_of(place.civic, has_content); }

bool contradicts(const CivicAddress& reference, const CivicAddress& baseline, Findings& findings) {
  const auto found = geometry::first_contradiction(baseline, reference);
  if (!found) return false;
  findings.add(geometry_rules["baseline-encloses"], {reference.origin, found->element},
               "the reference has {} {} where the baseline has {}", found->element,
               quote(found->in_reference), quote(found->in_baseline));
  return true;
}

bool refines(const CivicAddress& reference, const CivicAddress& baseline) {
  return !reference.extensions.empty() || !reference.foreign_xml.empty() ||
         std::ranges::any_of(reference.fields, [&](const CivicField& field) {
           const LocalText* outer = baseline.find(field.type);
           return outer == nullptr || outer->value != field.text.value;
         });
}

void check_addresses(const Place& baseline, const Place& reference, Findings& findings) {
  bool refined = !reference.shapes.empty() || !reference.foreign_xml.empty();
  // More languages than this are no real address, and pairing them all takes quadratic time.
  const auto outer =
      std::span(baseline.civic).first(std::min<std::size_t>(baseline.civic.size(), 64));
  for (const CivicAddress& address : reference.civic) {
    const CivicAddress& other = geometry::counterpart(address, outer);
    if (contradicts(address, other, findings)) return;
    refined = refined || refines(address, other);
  }
  if (!refined) {
    findings.add(profile_rules["baseline-general"], {reference.origin, "reference"},
                 "the reference adds nothing to the address of the baseline");
  }
}

void check_baseline(const Location& location, const RelativeLocation& relative,
                    EnclosureCheck& enclosure, Findings& findings) {
  const Place& baseline = location.baseline;
  const Place& reference = relative.reference;
  const Where where(reference.origin, "reference");
  if (!names_a_place(reference)) {
    findings.add(profile_rules["baseline-general"], where,
                 "the reference names no place, so the baseline itself is the reference point");
    return;
  }
  const bool geodetic = !baseline.shapes.empty() && !reference.shapes.empty();
  const bool civic = has_address(baseline) && has_address(reference);
  if (!geodetic && !civic) {
    findings.add(profile_rules["reference-kind"], where, "the baseline is {} and the reference {}",
                 baseline.shapes.empty() ? "civic" : "geodetic",
                 baseline.shapes.empty() ? "geodetic" : "civic");
  }
  if (civic) check_addresses(baseline, reference, findings);
  if (!geodetic) return;
  if (const auto* point = std::get_if<Point>(&baseline.shapes.front())) {
    findings.add(profile_rules["baseline-general"], {point->origin, "Point"},
                 "the baseline is a point, which cannot take in the reference and the offset");
  } else {
    enclosure.check(location, relative);
  }
}

void check_baseline_present(const Location& location, Format format, Findings& findings) {
  const RelativeLocation& relative = location.relative.front();
  // A geodetic baseline has no TLV; it travels beside the stream (RFC 7035 §4.7).
  if (!descriptor_of(format).carries.geodetic_baseline && !relative.reference.shapes.empty())
    return;
  findings.add(profile_rules["baseline-present"], {relative.origin, "relative-location"},
               "without a baseline, a recipient that ignores relative location learns nothing");
}

void check_map_url(const Map& map, Format format, Findings& findings) {
  const std::string scheme = lower_case(uri_scheme(map.url));
  if (map.url.empty() || scheme == "https") return;
  if (scheme != "http") {
    findings.add(profile_rules["map-url-scheme"], {map.origin, "url"},
                 "{} is neither an http nor an https URL", quote(map.url));
  } else if (format != Format::tlv_draft05) {
    findings.add(profile_rules["map-url-tls"], {map.origin, "url"},
                 "fetching {} without TLS may reveal the location", quote(map.url));
  }
}

}  // namespace

void check_relative_locations(const Document& document, Source source, Findings& findings) {
  EnclosureCheck enclosure(findings);
  for (const Location& location : document.locations) {
    const bool has_baseline = names_a_place(location.baseline);
    if (source.complete && !has_baseline && !location.relative.empty()) {
      check_baseline_present(location, source.format, findings);
    }
    for (const RelativeLocation& relative : location.relative) {
      if (source.complete && has_baseline) check_baseline(location, relative, enclosure, findings);
      if (relative.map) check_map_url(*relative.map, source.format, findings);
    }
  }
}

}  // namespace pidflo::check
