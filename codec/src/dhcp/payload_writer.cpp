#include <algorithm>

#include "dhcp/lci_writer.hpp"
#include "dhcp/payload.hpp"
#include "dhcp/rules.hpp"
#include "format/uncarried.hpp"
#include "model/shape.hpp"
#include "tlv/stream.hpp"

namespace pidflo::dhcp {
namespace {

std::string_view country_of(const Place& place) {
  for (const CivicAddress& address : place.civic) {
    if (!address.country.empty()) return address.country;
  }
  return {};
}

/// The country for the header of a civic payload; empty if there can be no such payload.
std::string_view header_country(const Location& location) {
  std::string_view country = country_of(location.baseline);
  for (const RelativeLocation& relative : location.relative) {
    if (country.empty()) country = country_of(relative.reference);
  }
  return country;
}

const LocalText* floor_text(const Place& place) {
  for (const CivicAddress& address : place.civic) {
    if (const LocalText* floor = address.find(CaType::flr)) return floor;
  }
  return nullptr;
}

bool has_floor_in_a_language(const CivicAddress& address) {
  const LocalText* floor = address.find(CaType::flr);
  return floor != nullptr && (!floor->lang.empty() || !address.lang.empty());
}

/// The place's FLR, if a reader would get the same text back from an altitude in floors.
std::optional<double> numbered_floor(const Place& place) {
  const LocalText* text = floor_text(place);
  const auto number = text ? Number::parse(text->value) : std::nullopt;
  const auto floor = number ? altitude_axis.nearest(number->binary64()) : std::nullopt;
  return floor && Number(*floor).text() == text->value ? floor : std::nullopt;
}

/// The payload as it was received, while it still says what the location says.
std::optional<CoordinateLci> kept_lci(const Location& location, const Carrier& carrier) {
  const Place& place = location.baseline;
  const auto& lci = location.lci;
  if (!lci || (lci->form != carrier.form && !carrier.takes_either_form)) return std::nullopt;
  if (!stands_for(*lci, place.datum, place.shapes.front())) return std::nullopt;
  const bool floor_changed =
      lci->altitude_type == altitude_in_floors &&
      (!floor_text(place) ||
       numbered_floor(place).value_or(lci->altitude.binary64()) != lci->altitude.binary64());
  return floor_changed ? std::nullopt : lci;
}

std::optional<CoordinateLci> code_shape(const Location& location, const Carrier& carrier,
                                        bool has_civic_payload, const WriteContext& context) {
  Findings& findings = context.findings;
  const Place& place = location.baseline;
  if (place.shapes.empty()) return std::nullopt;
  for (const Shape& other : std::span(place.shapes).subspan(1)) {
    findings.leave_out(Part::further_shape, origin_of(other),
                       "a further {}, since {} holds one shape", shape_name(other),
                       context.format.name);
  }
  if (auto kept = kept_lci(location, carrier)) return kept;
  auto lci = enclose(place.shapes.front(), carrier.form, findings);
  // An address carries its floor better, since RFC 6225 §2.4.3 counts from 0 and FLR may not.
  const auto floor = has_civic_payload ? std::nullopt : numbered_floor(place);
  if (lci && floor && lci->altitude_type == no_altitude) {
    lci->altitude_type = altitude_in_floors;
    lci->altitude = *floor;
  }
  return lci;
}

/// Without a country there is no civic payload, and so no place for any TLV either. What is left
/// out is a loss beside a shape, and otherwise all there was.
void report_missing_country(const Location& location, const std::optional<CoordinateLci>& lci,
                            const WriteContext& context) {
  Findings& findings = context.findings;
  const Place& place = location.baseline;
  const bool floor_carried = lci && lci->altitude_type == altitude_in_floors;
  const bool address = std::ranges::any_of(place.civic, [&](const CivicAddress& a) {
    const LocalText* floor = a.find(CaType::flr);
    const bool carried = floor_carried && floor && floor->value == lci->altitude.text();
    return !a.extensions.empty() || a.fields.size() > (carried ? 1U : 0U);
  });
  const auto report = [&](bool present, Part part, std::string_view words, Origin origin) {
    if (!present) return;
    const std::string why = fmt::format(
        "{} travels in {} only after the country of a civic address, and there is none; "
        "{} need no country",
        words, context.format.name,
        context.advice.all_with(&Carried::relative_without_country, {"xml", "json"}));
    if (place.shapes.empty()) {
      if (!findings.refused()) findings.cannot_carry(part, origin, "{}", why);
    } else {
      findings.leave_out(part, origin, "{}", why);
    }
  };
  report(address, Part::address, "an address", address ? place.civic.front().origin : Origin());
  if (!address && std::ranges::any_of(place.civic, has_floor_in_a_language)) {
    findings.leave_out(Part::language, place.origin,
                       "the language of the floor; as an altitude it has none");
  }
  if (floor_carried && place.civic_first) {
    findings.leave_out(Part::order, place.origin,
                       "that the floor comes before the shape; as an altitude it follows it");
  }
  for (const RelativeLocation& relative : location.relative) {
    report(true, Part::relative_location, "a relative location", relative.origin);
  }
  if (place.dynamic || !place.unknown_tlvs.empty()) {
    const Part part = place.dynamic ? Part::dynamic : Part::unknown_tlv;
    findings.leave_out(part, place.origin, "{}, for want of a civic address to follow",
                       place.dynamic ? "the dynamic data" : "unknown TLVs");
  }
}

std::string write_civic_payload(const Location& location, std::string_view country,
                                const Carrier& carrier, const WriteContext& context) {
  Findings& findings = context.findings;
  ByteWriter out;
  if (location.what > what_client) {
    findings.add(dhcp_rules["dhcp-what"], location.origin,
                 "\"what\" is written as {}, which is not assigned", *location.what);
  }
  out.put_u8(location.what.value_or(what_client));
  out.put(country);
  tlv::Writing writing(out, tlv::Dialect::rfc7035, context);
  tlv::write_stream(location, country, writing);
  if (out.bytes().size() > carrier.max_civic_size && !findings.refused()) {
    findings.cannot_carry(
        Part::long_value, location.baseline.origin,
        "the address and its TLVs take {} bytes, and {} holds {}; {} have no such limit",
        out.bytes().size(), context.format.name, carrier.max_civic_size,
        context.advice.all_with(&Carried::long_address, {"xml", "json"}));
  }
  return std::move(out).bytes();
}

void keep_first(std::vector<Payload>& payloads, Origin origin, Findings& findings) {
  for (; payloads.size() > 1; payloads.pop_back()) {
    const auto [part, name] =
        payloads.back().content == Content::civic  ? std::pair(Part::address, "address")
        : payloads.back().content == Content::elin ? std::pair(Part::elin, "ELIN")
                                                   : std::pair(Part::baseline_shape, "shape");
    findings.leave_out(part, origin, "the {}, which would be a second value", name);
  }
}

}  // namespace

std::vector<Payload> write_payloads(const Document& document, const Carrier& carrier,
                                    const WriteContext& context) {
  Findings& findings = context.findings;
  const Location& location = sole_location(document, findings);
  const std::string_view country = header_country(location);
  Carried carried = context.format.carries;
  carried.what = !country.empty();  // It heads the civic payload.
  report_uncarried_fields(location, carried, context.format.name, findings);
  std::vector<Payload> payloads;
  const auto lci = code_shape(location, carrier, !country.empty(), context);
  if (lci) payloads.push_back({content_of(lci->form), pack(*lci, location.baseline.datum)});
  if (country.empty()) {
    report_missing_country(location, lci, context);
  } else {
    payloads.insert(location.baseline.civic_first ? payloads.begin() : payloads.end(),
                    {Content::civic, write_civic_payload(location, country, carrier, context)});
  }
  if (carried.elin && !location.elin.empty()) payloads.push_back({Content::elin, location.elin});
  if (context.options.value_only) keep_first(payloads, location.origin, findings);
  if (payloads.empty() && !findings.refused()) {
    findings.cannot_carry(
        Part::location, location.origin,
        "{} needs a shape or an address; json can carry the rest alone, and {} an ELIN",
        context.format.name, context.advice.all_with(&Carried::elin));
  }
  return payloads;
}

}  // namespace pidflo::dhcp
