#include <algorithm>
#include <array>

#include "model/location.hpp"
#include "text/strings.hpp"
#include "tlv/civic_writer.hpp"
#include "tlv/shapes.hpp"
#include "tlv/stream.hpp"

namespace pidflo::tlv {
namespace {

void write_direction(Role role, const std::optional<Direction>& direction, Origin origin,
                     Writing& writing) {
  if (!direction) return;
  const std::array angles{direction->bearing, direction->elevation.value_or(Number())};
  writing.numbers(role, std::span(angles).first(direction->elevation ? 2 : 1), origin);
}

void write_dynamic(const Place& place, Writing& writing) {
  if (!place.dynamic) return;
  const Dynamic& dynamic = *place.dynamic;
  write_direction(Role::orientation, dynamic.orientation, place.origin, writing);
  if (dynamic.speed) writing.numbers(Role::speed, {&*dynamic.speed, 1}, place.origin);
  write_direction(Role::heading, dynamic.heading, place.origin, writing);
}

void write_map(const Map& map, Writing& writing) {
  // Collapsed, as a reader will take them.
  const std::string type = collapse(map.media_type);
  writing.text(Role::map_media_type, type.empty() ? default_media_type : type, map.origin);
  writing.text(Role::map_url, collapse(map.url), map.origin);
  writing.numbers(Role::map_offset, map.offset, map.origin);
  if (map.orientation) writing.numbers(Role::map_orientation, {&*map.orientation, 1}, map.origin);
  writing.numbers(Role::map_scale, map.scale, map.origin);
}

/// Those of another registry are reported by `report_uncarried_fields`.
void write_unknown(const std::vector<UnknownTlv>& tlvs, bool after_map, Origin origin,
                   Writing& writing) {
  for (const UnknownTlv& unknown : tlvs) {
    if (unknown.registry != UnknownTlv::Registry::rfc7035) continue;
    const auto code = static_cast<std::uint8_t>(unknown.type);
    if (code != unknown.type || role_of(code, writing.dialect()) != Role::unknown ||
        (after_map && role_of(code, other(writing.dialect())) != Role::unknown)) {
      writing.findings().leave_out(Part::unknown_tlv, origin,
                                   "unknown TLV {}, which would be read as something else",
                                   unknown.type);
      continue;
    }
    const auto tlv = writing.open(code, Role::unknown, origin);
    writing.put(unknown.value);
    writing.close(tlv);
  }
}

/// Reports each country that a reader will not get back. All must be the same, since a reader
/// takes every address of a stream to be in one country.
void report_countries(const Location& location, std::string_view in_header,
                      const Writing& writing) {
  Findings& findings = writing.findings();
  std::string_view country = in_header;
  bool lost = false;
  const auto check = [&](const Place& place, bool covered_by_header) {
    for (const CivicAddress& address : place.civic) {
      if (address.country.empty()) continue;
      if (country.empty()) country = address.country;
      if (address.country != country) {
        findings.cannot_carry(
            Part::country, address.origin,
            "the addresses are in both {} and {}; only xml and json keep them apart",
            quote(country), quote(address.country));
      } else if (!covered_by_header && !std::exchange(lost, true)) {
        findings.leave_out(
            Part::country, address.origin, "the country {}, which has no type code; {}", country,
            in_header.empty() ? writing.advice().all_with(&Carried::country) + " carry it"
                              : "the header gives it for the baseline only");
      }
    }
  };
  check(location.baseline, !in_header.empty());
  for (const RelativeLocation& relative : location.relative) check(relative.reference, false);
}

bool has_elements(const Place& place) {
  return std::ranges::any_of(place.civic, [](const CivicAddress& address) {
    return !address.fields.empty() || !address.extensions.empty();
  });
}

bool has_foreign_elements(const Place& place) {
  return std::ranges::any_of(
      place.civic, [](const CivicAddress& address) { return !address.foreign_xml.empty(); });
}

/// `language` is a copy, since one that is stated inside TLV 111 holds only there.
void write_reference(const Place& reference, Language language, Writing& writing) {
  if (reference.datum != Datum::wgs84 && !reference.shapes.empty()) {
    writing.findings().cannot_carry(
        Part::datum, reference.origin,
        "the reference is in NAD83, and a shape in TLV 111 is in WGS 84 "
        "(RFC 7035 §4.9); json can carry it");
  }
  const auto tlv = writing.open(Role::reference, reference.origin);
  if (reference.civic_first) write_civic(reference.civic, language, writing);
  for (const Shape& shape : reference.shapes) write_shape(shape, Frame::geodetic, writing);
  if (!reference.civic_first) write_civic(reference.civic, language, writing);
  write_dynamic(reference, writing);
  write_unknown(reference.unknown_tlvs, false, reference.origin, writing);
  writing.close(tlv);
}

}  // namespace

void write_stream(const Location& location, std::string_view country, Writing& writing) {
  const Place& baseline = location.baseline;
  report_countries(location, country, writing);
  Language language;
  write_civic(baseline.civic, language, writing);
  if (!country.empty() && !baseline.civic.empty() && !has_elements(baseline)) {
    switch_language(baseline.civic.front().lang, language, baseline.origin, writing);
  }
  write_dynamic(baseline, writing);
  write_unknown(baseline.unknown_tlvs, false, baseline.origin, writing);

  const bool baseline_written = !country.empty() || has_elements(baseline);
  if (!baseline_written && location.relative.empty() && names_a_place(location)) {
    writing.findings().cannot_carry(Part::location, location.origin,
                                    "no part of this location has a type code; json can carry it, "
                                    "{} a shape or a country, and {} an ELIN",
                                    writing.advice().all_with(&Carried::country),
                                    writing.advice().all_with(&Carried::elin));
  }
  for (const RelativeLocation& relative : location.relative) {
    const Place& reference = relative.reference;
    // Written empty, a reference stands for the baseline.
    const bool is_written_empty = reference.shapes.empty() && !has_elements(reference);
    if (is_written_empty && has_foreign_elements(reference)) {
      writing.findings().cannot_carry(
          Part::reference, relative.origin,
          "the offset starts from an address in foreign XML, which has no type code; "
          "xml and json can carry it");
    } else if (is_written_empty && !baseline_written) {
      writing.findings().cannot_carry(
          Part::reference, relative.origin,
          "the offset starts from a shape or country that has no type code; "
          "xml and json can carry it");
    }
    write_reference(reference, language, writing);
    write_shape(relative.offset, Frame::relative, writing);
    if (relative.map) write_map(*relative.map, writing);
    write_unknown(relative.unknown_tlvs, relative.map.has_value(), relative.origin, writing);
  }
}

}  // namespace pidflo::tlv
