#include "format/uncarried.hpp"

#include <algorithm>
#include <initializer_list>

#include "model/location.hpp"
#include "model/rules/general.hpp"
#include "text/strings.hpp"

namespace pidflo {
namespace {

struct Part {
  bool present;
  std::string_view name;
};

std::string names_of_present(std::initializer_list<Part> parts) {
  std::string names;
  for (const Part& part : parts) {
    if (!part.present) continue;
    if (names.empty()) names.reserve(64);
    names.append(names.empty() ? "" : ", ").append(part.name);
  }
  return names;
}

bool has_foreign_xml(const Place& place) {
  return !place.foreign_xml.empty() || (place.dynamic && !place.dynamic->foreign_xml.empty()) ||
         std::ranges::any_of(
             place.civic, [](const CivicAddress& address) { return !address.foreign_xml.empty(); });
}

void report_envelope(const Document& document, const Location& location, Findings& findings) {
  const Holder& holder = location.holder;
  const std::string lost = names_of_present({
      {!document.entity.empty(), "entity"},
      {!holder.id.empty(), "id"},
      {!holder.device_id.empty(), "deviceID"},
      {!holder.timestamp.empty(), "timestamp"},
      {!holder.basic_status.empty(), "status"},
      {!holder.contact.empty(), "contact"},
      {!holder.notes.empty() || !document.notes.empty(), "notes"},
      {!document.other_holders.empty(), "presence data without a location"},
      {!location.method.value.empty(), "method"},
      {!location.provided_by.empty(), "provided-by"},
      {location.usage_rules != UsageRules{}, "usage rules"},
      {!document.foreign_xml.empty() || !holder.foreign_xml.empty() ||
           !holder.status_foreign_xml.empty() || !location.foreign_xml.empty(),
       "foreign XML"},
  });
  if (lost.empty()) return;
  findings.add(general_rules["loss-envelope"], holder.origin, "left out: {}", lost);
}

void report_xml_only_parts(const Place& place, bool other_foreign_xml, Findings& findings) {
  const std::string lost = names_of_present({
      {place.confidence.has_value(), "confidence"},
      {other_foreign_xml || has_foreign_xml(place), "foreign XML"},
  });
  if (!lost.empty()) findings.add(general_rules["loss-field"], place.origin, "left out: {}", lost);
}

}  // namespace

const Location& sole_location(const Document& document, Findings& findings) {
  const Location& chosen = *document.preferred_location();
  for (const Location& other : document.locations) {
    if (&other == &chosen) continue;
    findings.add(general_rules["loss-location"], other.origin,
                 "left out: location {} of {}{}, since the format holds one",
                 &other - document.locations.data() + 1, document.locations.size(),
                 other.holder.id.empty()
                     ? ""
                     : fmt::format(" ({} {})", name(other.holder.kind), quote(other.holder.id)));
  }
  report_envelope(document, chosen, findings);
  report_xml_only_parts(chosen.baseline, false, findings);
  for (const RelativeLocation& relative : chosen.relative) {
    report_xml_only_parts(relative.reference, !relative.foreign_xml.empty(), findings);
  }
  return chosen;
}

void report_uncarried_fields(const Location& location, const Carried& carried,
                             std::string_view format, Findings& findings) {
  const auto report = [&](std::string_view lost) {
    findings.add(general_rules["loss-field"], location.origin, "{} has no place for {}", format,
                 lost);
  };
  const std::string lost = names_of_present({
      {location.what && !carried.what, "the \"what\" byte"},
      {!location.elin.empty() && !carried.elin, "the ELIN"},
      {location.centerpoint && !carried.centerpoint, "the centerpoint"},
      {location.valid_for && !carried.valid_for, "valid-for"},
  });
  if (!lost.empty()) report(lost);

  const auto report_unknown = [&](const std::vector<UnknownTlv>& tlvs) {
    for (const UnknownTlv& tlv : tlvs) {
      if (tlv.registry != carried.unknown_tlvs) report(fmt::format("unknown TLV {}", tlv.type));
    }
  };
  report_unknown(location.baseline.unknown_tlvs);
  for (const RelativeLocation& relative : location.relative) {
    report_unknown(relative.reference.unknown_tlvs);
    report_unknown(relative.unknown_tlvs);
  }
}

}  // namespace pidflo
