#include "format/uncarried.hpp"

#include <algorithm>
#include <initializer_list>

#include "model/location.hpp"
#include "text/strings.hpp"

namespace pidflo {
namespace {

struct Field {
  bool present;
  Part part;
  std::string_view name;
};

/// One finding that lists, after the words of `opening`, each field that is present.
void report_fields(std::initializer_list<Field> fields,
                   std::initializer_list<std::string_view> opening, Origin origin,
                   Findings& findings) {
  std::vector<Loss> losses;
  std::string message;
  for (const Field& field : fields) {
    if (!field.present) continue;
    if (losses.empty()) {
      message.reserve(80);
      for (const std::string_view words : opening) message += words;
    }
    message.append(losses.empty() ? "" : ", ").append(field.name);
    if (losses.empty() || losses.back().part != field.part)
      losses.push_back({field.part, Fate::left_out});
  }
  if (!losses.empty()) findings.record_losses(std::move(losses), origin, std::move(message));
}

bool has_foreign_xml(const Place& place) {
  return !place.foreign_xml.empty() || (place.dynamic && !place.dynamic->foreign_xml.empty()) ||
         std::ranges::any_of(
             place.civic, [](const CivicAddress& address) { return !address.foreign_xml.empty(); });
}

void report_envelope(const Document& document, const Location& location, Findings& findings) {
  const Holder& holder = location.holder;
  constexpr Part part = Part::envelope;
  report_fields(
      {
          {!document.entity.empty(), part, "entity"},
          {!holder.id.empty(), part, "id"},
          {!holder.device_id.empty(), part, "deviceID"},
          {!holder.timestamp.empty(), part, "timestamp"},
          {!holder.basic_status.empty(), part, "status"},
          {!holder.contact.empty(), part, "contact"},
          {!holder.notes.empty() || !document.notes.empty(), part, "notes"},
          {!document.other_holders.empty(), part, "presence data without a location"},
          {!location.method.value.empty(), part, "method"},
          {!location.provided_by.empty(), part, "provided-by"},
          {location.usage_rules != UsageRules{}, part, "usage rules"},
          {!document.foreign_xml.empty() || !holder.foreign_xml.empty() ||
               !holder.status_foreign_xml.empty() || !location.foreign_xml.empty(),
           part, "foreign XML"},
      },
      {"left out: "}, holder.origin, findings);
}

void report_xml_only_parts(const Place& place, bool other_foreign_xml, Findings& findings) {
  report_fields({{place.confidence.has_value(), Part::confidence, "confidence"},
                 {other_foreign_xml || has_foreign_xml(place), Part::foreign_xml, "foreign XML"}},
                {"left out: "}, place.origin, findings);
}

}  // namespace

const Location& sole_location(const Document& document, Findings& findings) {
  const Location& chosen = *document.preferred_location();
  for (const Location& other : document.locations) {
    if (&other == &chosen) continue;
    findings.leave_out(
        Part::other_locations, other.origin, "location {} of {}{}, since the format holds one",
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
  report_fields(
      {{location.what && !carried.what, Part::what, "the \"what\" byte"},
       {!location.elin.empty() && !carried.elin, Part::elin, "the ELIN"},
       {location.centerpoint && !carried.centerpoint, Part::centerpoint, "the centerpoint"},
       {location.valid_for && !carried.valid_for, Part::valid_for, "valid-for"}},
      {format, " has no place for "}, location.origin, findings);

  const auto report_unknown = [&](const std::vector<UnknownTlv>& tlvs) {
    for (const UnknownTlv& tlv : tlvs) {
      if (tlv.registry == carried.unknown_tlvs) continue;
      findings.lose({Part::unknown_tlv, Fate::left_out}, location.origin,
                    "{} has no place for unknown TLV {}", format, tlv.type);
    }
  };
  report_unknown(location.baseline.unknown_tlvs);
  for (const RelativeLocation& relative : location.relative) {
    report_unknown(relative.reference.unknown_tlvs);
    report_unknown(relative.unknown_tlvs);
  }
}

}  // namespace pidflo
