#include <fmt/format.h>

#include <algorithm>

#include "formats.hpp"
#include "model/civic_table.hpp"
#include "properties/choice.hpp"
#include "properties/generators.hpp"

namespace pidflo::properties {
namespace {

using Strings = std::vector<std::string>;

LocalText any_text() { return {any_token(), or_empty(any_language)}; }

std::string any_url() {
  return one_of<std::string>({"https://example.com/a", "https://example.com/?a=1&b=%3C'",
                              "https://Example.com:8443/Étage/%20#A+b", "https://[2001:db8::1]/"});
}

std::string any_time() {
  return one_of<std::string>({"2007-06-22T20:57:29Z", "2024-02-29T23:59:59.125+05:30"});
}

Strings any_foreign_xml(const Features& features) {
  if (!features.envelope || !one_in(6)) return {};
  return {R"(<x:a xmlns:x="urn:x" b="&quot;"><x:c>é &amp; &lt;</x:c></x:a>)"};
}

std::vector<UnknownTlv> any_unknown_tlvs(UnknownTlv::Registry registry) {
  return list_of(0, 1, [=] {
    return UnknownTlv{registry, static_cast<std::uint16_t>(200 + choose(50)),
                      std::string(choose(4), static_cast<char>(choose(256)))};
  });
}

CivicAddress any_address(const Features& features) {
  CivicAddress address;
  const auto fields = list_of(1, 3, [=] {
    const CaType type = civic_elements.at(choose(civic_elements.size())).type;
    // A place type is a token from a registry, in no language (RFC 5139 §3.5).
    const bool tagged = features.languages && type != CaType::plc && one_in(8);
    return CivicField{type, {any_token(), tagged ? "fr" : ""}};
  });
  for (const CivicField& field : fields) address.set(field.type, field.text);
  address.extensions = list_of(0, 1, [] { return CivicExtension{"urn:e", "gate", {any_token()}}; });
  if (features.languages) address.lang = or_empty(any_language);
  address.foreign_xml = any_foreign_xml(features);
  return address;
}

/// One address, perhaps with a translation.
std::vector<CivicAddress> any_addresses(const Features& features, const std::string& country) {
  std::vector<CivicAddress> addresses{part([=] { return any_address(features); })};
  addresses[0].country = country;
  if (!features.languages || !one_in(4)) return addresses;
  CivicAddress translation{.lang = "it", .country = country, .fields = addresses[0].fields};
  for (CivicField& field : translation.fields) {
    if (field.type != CaType::plc) field.text = {any_token()};
  }
  addresses.push_back(std::move(translation));
  return addresses;
}

Direction any_direction() {
  return {any_number(-180, 360), maybe([] { return any_number(-90, 90); })};
}

Dynamic any_dynamic(const Features& features) {
  Dynamic dynamic{maybe(any_direction), maybe([] { return any_number(0, 300); }),
                  maybe(any_direction), any_foreign_xml(features)};
  if (!dynamic.orientation && !dynamic.heading && !dynamic.speed) dynamic.speed = 0;
  return dynamic;
}

Confidence any_confidence() {
  return {maybe([] { return any_number(1, 99); }), static_cast<Confidence::Pdf>(choose(3))};
}

/// Adds what a baseline and a reference may both have beside their shape or address.
Place with_details(Place place, const Features& features) {
  if (features.dynamic) place.dynamic = maybe([=] { return any_dynamic(features); });
  if (features.envelope && !place.shapes.empty() &&
      !std::holds_alternative<Point>(place.shapes[0])) {
    place.confidence = maybe(any_confidence);
  }
  place.foreign_xml = any_foreign_xml(features);
  return place;
}

RelativeLocation any_relative(const Features& features, bool geodetic) {
  RelativeLocation relative;
  relative.reference = part([=] {
    return with_details(geodetic ? Place{.shapes = {any_shape(Frame::geodetic)}}
                                 : Place{.civic = any_addresses(features, "")},
                        features);
  });
  relative.offset = any_shape(Frame::relative);
  relative.map = maybe(any_map);
  relative.foreign_xml = any_foreign_xml(features);
  if (features.rfc7035_unknown_tlvs) {
    relative.unknown_tlvs = any_unknown_tlvs(UnknownTlv::Registry::rfc7035);
  }
  return relative;
}

Place any_baseline(const Features& features, bool geodetic) {
  Place place;
  if (geodetic && features.baseline_shape) {
    place.shapes = list_of(1, features.beyond_profile && features.envelope ? 2 : 1, [=] {
      return features.only_polk_shapes ? any_polk_shape() : any_shape(Frame::geodetic);
    });
    if (features.datum) place.datum = static_cast<Datum>(1 + choose(3));
  }
  if (!geodetic || (features.baseline_shape && one_in(3))) {
    const std::string country = features.country ? one_of<std::string>({"AU", "DE"}) : "";
    place.civic = part([=] { return any_addresses(features, country); });
  }
  if (features.beyond_profile && !place.shapes.empty() && !place.civic.empty()) {
    const bool count_first = features.only_polk_shapes && ring_of(place.shapes[0]) != nullptr;
    place.civic_first = !count_first && one_in(2);
  }
  return with_details(std::move(place), features);
}

Holder any_holder(const Features& features, Holder::Kind kind, std::string id) {
  Holder holder{.kind = kind, .id = std::move(id)};
  holder.timestamp = or_empty(any_time);
  holder.notes = list_of(0, 1, any_text);
  holder.foreign_xml = any_foreign_xml(features);
  if (kind == Holder::Kind::device) holder.device_id = "mac:1234567890ab";
  if (kind == Holder::Kind::tuple && one_in(2)) {
    holder.basic_status = one_of<std::string>({"open", "closed"});
    holder.contact = any_url();
    holder.contact_priority = one_of<std::string>({"", "0.8"});
    holder.status_foreign_xml = any_foreign_xml(features);
  }
  return holder;
}

UsageRules any_usage_rules(const Features& features) {
  return {maybe([] { return one_in(2); }), or_empty(any_time), or_empty(any_url),
          or_empty(any_text), any_foreign_xml(features)};
}

void add_polk_fields(Location& location) {
  Place& place = location.baseline;
  location.valid_for = maybe([] { return static_cast<std::uint32_t>(choose(1LL << 32)); });
  place.unknown_tlvs = any_unknown_tlvs(UnknownTlv::Registry::polk);
  if (!place.shapes.empty() && std::holds_alternative<Polygon>(place.shapes[0]) && one_in(2)) {
    location.centerpoint = any_position(Frame::geodetic, false);
    // The polygon's altitude, none, or one of its own.
    if (is_3d(place.shapes[0])) {
      location.centerpoint->third =
          one_of<std::optional<Number>>({positions(place.shapes[0])[0].third, std::nullopt, 1.5});
    }
  }
}

CoordinateLci any_lci() {
  const auto code = [](int count) { return static_cast<std::uint8_t>(choose(count)); };
  return {static_cast<CoordinateLci::Form>(choose(2)),
          any_number(-90, 90),
          any_number(-180, 180),
          any_number(-400, 9000),
          code(35),
          code(35),
          code(31),
          code(3)};
}

Location any_location(const Features& features, bool needs_relative = false) {
  // A DHCP or LLDP option with CAtypes always has an address; a bare stream may have none.
  const bool geodetic = (features.baseline_shape || !features.country) && !one_in(2);
  Location location;
  location.baseline = part([=] { return any_baseline(features, geodetic); });
  if (features.relative) {
    const int fewest = needs_relative || (geodetic && !features.baseline_shape) ? 1 : 0;
    location.relative = list_of(fewest, 2, [=] { return any_relative(features, geodetic); });
  }
  if (features.envelope) {
    location.usage_rules = or_empty([=] { return any_usage_rules(features); });
    location.method = or_empty(any_text);
    location.provided_by = any_foreign_xml(features);
    location.foreign_xml = any_foreign_xml(features);
  }
  if (features.what) location.what = static_cast<std::uint8_t>(choose(3));
  if (features.elin) location.elin = one_of<std::string>({"", "0123456789"});
  if (features.lci) location.lci = maybe(any_lci);
  if (features.polk_fields) add_polk_fields(location);
  return location;
}

}  // namespace

Map any_map() {
  return {any_url(),
          one_of<std::string>(
              {"image/png", "image/svg+xml", "model/vnd.Plan;v=2", "application/octet-stream"}),
          list_of(0, 3, [] { return any_number(-9000, 9000); }),
          maybe([] { return any_number(0, 360); }),
          list_of(0, 3, [] { return any_number(-100, 100); })};
}

Features carried_by(Format format) {
  const Carried& carried = descriptor_of(format).carries;
  const bool is_model = format == Format::json;
  const bool has_rfc7035_tlvs = carried.unknown_tlvs == UnknownTlv::Registry::rfc7035;
  const bool has_relative_parts = carried.envelope || has_rfc7035_tlvs;
  const bool has_plain_shapes = carried.geodetic_baseline && !carried.every_shape;
  const bool has_polk_tlvs = is_model || carried.unknown_tlvs == UnknownTlv::Registry::polk;
  return {.envelope = carried.envelope,
          .baseline_shape = carried.envelope || has_plain_shapes,
          .only_polk_shapes = has_plain_shapes,
          .country = carried.country,
          .languages = has_relative_parts,
          .dynamic = has_relative_parts,
          .relative = has_relative_parts,
          .datum = has_polk_tlvs,
          .what = carried.what,
          .elin = carried.elin,
          .polk_fields = has_polk_tlvs,
          .rfc7035_unknown_tlvs = is_model || has_rfc7035_tlvs,
          .lci = is_model,
          .beyond_profile = true};
}

Document any_document(const Features& features) {
  Document document;
  document.locations =
      list_of(1, features.envelope ? 2 : 1, [=] { return any_location(features); });
  if (!features.envelope) return document;

  // In the order that XML gives them. Two of one kind would have to be at one place (rule 3).
  std::vector kinds{Holder::Kind::tuple, Holder::Kind::device, Holder::Kind::person};
  kinds.erase(kinds.begin() + (2 - choose(3)));
  if (features.beyond_profile && one_in(3)) kinds[0] = kinds[1];
  for (std::size_t i = 0; i < document.locations.size(); ++i) {
    document.locations[i].holder =
        part([=] { return any_holder(features, kinds[i], fmt::format("h{}", i)); });
  }
  document.entity = "pres:target@example.com";
  document.other_holders =
      list_of(0, 1, [=] { return any_holder(features, Holder::Kind::person, "other"); });
  document.notes = list_of(0, 1, any_text);
  document.foreign_xml = any_foreign_xml(features);
  return document;
}

Document any_relative_document() {
  return {.locations = {any_location(carried_by(Format::tlv_rfc7035), true)}};
}

}  // namespace pidflo::properties
