// Faults in reading what surrounds a place in PIDF-LO: holders, times, methods and usage rules.

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

#include "catalogue.hpp"
#include "wire_edits.hpp"
#include "xml/kept_blank.hpp"

namespace pidflo::mutants {
namespace {

void ignore_time_zones(Document& document) {
  for (Location& location : document.locations) {
    std::string& time = location.holder.timestamp;
    const std::size_t zone = time.find_first_of("+-", time.find('T'));
    if (zone != std::string::npos) time.replace(zone, std::string::npos, "Z");
  }
}

void skip_persons(Document& document) {
  std::erase_if(document.locations, [](const Location& location) {
    return location.holder.kind == Holder::Kind::person;
  });
}

void forbid_retransmission(Document& document) {
  for (Location& location : document.locations) location.usage_rules.retransmission_allowed = false;
}

// RFC 4119 §2.2.2: permission is absent unless given, but that of an earlier location remains.
void permission_lingers(Document& document) {
  bool allowed = false;
  for (Location& location : document.locations) {
    auto& rule = location.usage_rules.retransmission_allowed;
    if (!rule && allowed) rule = true;
    allowed = rule.value_or(false);
  }
}

// RFC 4119 §2.2.2: an expiry after 2038 saturates a 32-bit time.
void expiry_in_32_bits(Document& document) {
  for (Location& location : document.locations) {
    std::string& expiry = location.usage_rules.retention_expiry;
    if (expiry > "2038-01-20") expiry = "2038-01-19T03:14:07Z";
  }
}

// RFC 3863 §4.1.7: a time zone is kept in whole hours.
void zone_in_whole_hours(Document& document) {
  for (Location& location : document.locations) {
    std::string& time = location.holder.timestamp;
    if (time.size() < 25) continue;
    const char sign = time[time.size() - 6];
    if (sign == '+' || sign == '-') time.replace(time.size() - 2, 2, "00");
  }
}

// XML Schema Part 2 §3.2.7: seconds have a decimal fraction. Its digits are read as a count of
// milliseconds, so ".5" is 5 ms.
void fraction_as_milliseconds(Document& document) {
  for (auto& location : document.locations) {
    for (auto* time : {&location.holder.timestamp, &location.usage_rules.retention_expiry}) {
      const auto point = time->find('.');
      if (point == time->npos) continue;
      const auto end = std::min(time->find_first_of("Z+-", point), time->size());
      if (end - point < 4) time->insert(point + 1, 4 - (end - point), '0');
    }
  }
}

// RFC 3863 §4.1.2: a tuple need not hold a location. One that does not fails the document.
void tuple_without_location_refused(Document& document) {
  for (const auto& holder : document.other_holders) {
    if (holder.kind == Holder::Kind::tuple) document.locations.clear();
  }
}

// RFC 3863 §4.1.7: a timestamp is its tuple's alone. A holder without one gets the first found.
void timestamp_from_anywhere(Document& document) {
  std::string first;
  for (const auto& location : document.locations) {
    if (first.empty()) first = location.holder.timestamp;
  }
  for (auto& location : document.locations) {
    if (location.holder.timestamp.empty()) location.holder.timestamp = first;
  }
}

// RFC 5491 §3, rule 8: holders go into a map sorted by id, which changes which one is first.
void holders_sorted_by_id(Document& document) {
  std::multimap<std::string, Location> by_id;
  for (const Location& location : document.locations) by_id.emplace(location.holder.id, location);
  document.locations.clear();
  for (auto& entry : by_id) document.locations.push_back(std::move(entry.second));
}

// RFC 4119 §2.2.3, §6.1: the method is an enumeration of the first entries of an open registry.
void later_methods_dropped(Document& document) {
  constexpr std::string_view known[] = {"GPS",           "A-GPS", "Manual", "DHCP",
                                        "Triangulation", "Cell",  "802.11"};
  for (Location& location : document.locations) {
    if (std::ranges::find(known, location.method.value) == std::end(known)) location.method = {};
  }
}

// XML Schema 2 §3.2.2: the permission is compared untrimmed, so a padded true counts as false.
void padded_boolean_as_false(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.name != "retransmission-allowed") return;
    if (leaf.text.find_first_of(blanks) != leaf.text.npos) leaf.text = "false";
  });
}

// RFC 5491 §3, rule 6: a location is civic or geodetic, so a compound one keeps its first part.
void compound_first_part_only(Document& document) {
  for (Location& location : document.locations) {
    Place& place = location.baseline;
    if (place.shapes.empty() || place.civic.empty()) continue;
    if (std::exchange(place.civic_first, false)) {
      place.shapes.clear();
      place.confidence.reset();
    } else {
      place.civic.clear();
    }
  }
}

}  // namespace

std::span<const Mutant> xml_reading_envelope_faults() {
  constexpr Conversion read = reading(Format::xml);
  constexpr std::string_view full = "xml-full-reader";
  static constexpr Mutant table[] = {
      input_fault("xml-read-boolean-1-as-false", read,
                  [](std::string& xml) { replace_all(xml, "-allowed>1<", "-allowed>0<"); }),
      model_fault("xml-read-first-location-only", read, keep_first_location),
      model_fault("xml-read-ignores-time-zone", read, ignore_time_zones),
      model_fault("xml-read-skips-persons", read, skip_persons),
      model_fault("xml-read-boolean-true-as-false", read, forbid_retransmission),
      model_fault("xml-read-permission-lingers", read, permission_lingers, full),
      model_fault("xml-read-expiry-in-32-bits", read, expiry_in_32_bits, full),
      model_fault("xml-read-zone-in-whole-hours", read, zone_in_whole_hours, full),
      model_fault("xml-read-fraction-as-milliseconds", read, fraction_as_milliseconds, full),
      model_fault("xml-read-plain-tuple-refused", read, tuple_without_location_refused, full),
      model_fault("xml-read-timestamp-from-anywhere", read, timestamp_from_anywhere, full),
      model_fault("xml-read-holders-sorted-by-id", read, holders_sorted_by_id, full),
      model_fault("xml-read-later-methods-dropped", read, later_methods_dropped, full),
      input_fault("xml-read-padded-boolean-as-false", read, padded_boolean_as_false, full),
      model_fault("xml-read-compound-first-part-only", read, compound_first_part_only, full),
  };
  return table;
}

}  // namespace pidflo::mutants
