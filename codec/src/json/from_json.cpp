#include "json/mapping.hpp"
#include "json/node.hpp"
#include "json/vocabulary.hpp"
#include "model/civic_table.hpp"
#include "model/rules/general.hpp"
#include "model/rules/json.hpp"
#include "model/rules/values.hpp"
#include "pidflo/format.hpp"
#include "text/hex_digits.hpp"
#include "text/strings.hpp"

namespace pidflo::json {
namespace {

/// Turns a reader of members into a reader of a node, which refuses the keys left over.
template <auto ReadMembers>
auto object(const Node& node) {
  Members members(node);
  auto result = ReadMembers(members);
  members.refuse_others();
  if constexpr (requires { result.origin; }) result.origin = node.origin();
  return result;
}

/// Nothing if reading found a fault, lest the default that stands in be reported as a second one.
template <auto Read>
auto faultless(const Node& node) {
  const std::size_t earlier_findings = node.findings().list().size();
  std::optional result = Read(node);
  if (has_error(std::span(node.findings().list()).subspan(earlier_findings))) result.reset();
  return result;
}

template <const auto& Words>
auto one_of(const Node& node) {
  return node.word(Words);
}

Number read_number(const Node& node) { return node.number(); }

LocalText read_tagged_text(Members& in) {
  return {in.required("value", &Node::string), in.string("lang")};
}

LocalText read_text(const Node& node) {
  if (node.value().as<Object>()) return object<read_tagged_text>(node);
  return {node.string(), {}};
}

Position read_position(const Node& node) {
  const std::vector<Number> numbers = node.list(&Node::number);
  if (numbers.size() == 2) return {numbers[0], numbers[1], std::nullopt};
  if (numbers.size() == 3) return {numbers[0], numbers[1], numbers[2]};
  if (node.value().as<Array>()) {
    node.refuse(value_rules["shape-dimensions"],
                fmt::format("a position has 2 or 3 numbers, not {}", numbers.size()));
  }
  return {};
}

std::vector<Position> read_ring(const Node& node) {
  if (const auto* items = node.value().as<Array>(); items && items->size() > max_vertices) {
    node.refuse(general_rules["limit-vertices"],
                fmt::format("the ring has {} vertices", items->size()));
    return {};
  }
  return node.list(read_position);
}

std::optional<Shape> read_shape_type(const Node& node) {
  const auto* name = node.expect<std::string>();
  auto shape = name ? shape_by_name(*name) : std::nullopt;
  if (name && !shape) {
    node.refuse_word("Point, Circle, Sphere, Ellipse, Ellipsoid, ArcBand, Polygon, Prism");
  }
  return shape;
}

Shape read_shape_as_given(const Node& node) {
  Members in(node);
  std::optional<Shape> shape = in.required("type", read_shape_type);
  if (!shape) return {};
  if (auto* ring = ring_of(*shape)) {
    *ring = in.required(positions_key(*shape), read_ring);
  } else {
    positions(*shape).front() = in.required(positions_key(*shape), read_position);
  }
  for_each_measure(*shape, [&](std::string_view name, Quantity, Number& measure) {
    measure = in.required(name, &Node::number);
  });
  in.refuse_others();
  set_origin(*shape, node.origin());
  return std::move(*shape);
}

Shape read_shape(const Node& node) {
  return faultless<read_shape_as_given>(node).value_or(Point{});
}

/// A civic value in its xs:token form. Empty if it says nothing.
LocalText read_civic_text(const Node& node) {
  auto text = faultless<read_text>(node);
  if (!text) return {};
  text->value = collapse(text->value);
  if (text->value.empty()) {
    node.findings().add(value_rules["civic-empty"], {node.origin(), node.pointer()},
                        "the value is empty, and is left out");
  }
  return std::move(*text);
}

CivicExtension read_extension(Members& in) {
  return {in.required("namespace", &Node::string),
          in.required("name", &Node::string),
          {collapse(in.required("value", &Node::string)), in.string("lang")}};
}

CivicAddress read_address(Members& in) {
  CivicAddress address;
  address.lang = in.string("lang");
  address.country = collapse(in.string("country"));
  for (const CivicElement& element : civic_elements) {
    auto text = in.optional(element.name, read_civic_text);
    if (text && !text->value.empty()) address.set(element.type, std::move(*text));
  }
  address.extensions = in.list("extensions", object<read_extension>);
  std::erase_if(address.extensions, [](const auto& entry) { return entry.text.value.empty(); });
  address.foreign_xml = in.strings("foreignXml");
  return address;
}

Direction read_direction(const Node& node) {
  const std::vector<Number> angles = node.list(&Node::number);
  if (angles.size() > 2) {
    node.refuse(json_rules["json-value"],
                fmt::format("a direction has 1 or 2 angles, not {}", angles.size()));
  }
  if (angles.empty()) return {};
  return {angles[0], angles.size() > 1 ? std::optional(angles[1]) : std::nullopt};
}

Dynamic read_dynamic(Members& in) {
  return {.orientation = in.optional("orientation", read_direction),
          .speed = in.optional("speed", &Node::number),
          .heading = in.optional("heading", read_direction),
          .foreign_xml = in.strings("foreignXml")};
}

Confidence read_confidence(Members& in) {
  return {.percent = in.optional("percent", faultless<read_number>).value_or(std::nullopt),
          .pdf = in.optional("pdf", one_of<pdf_words>).value_or(Confidence::Pdf::unknown)};
}

std::string read_hex(const Node& node) {
  const std::string digits = node.string();
  std::string bytes;
  for (std::size_t i = 0; i + 1 < digits.size(); i += 2) {
    if (const auto byte = hex_byte(std::string_view(digits).substr(i, 2))) bytes += *byte;
  }
  if (2 * bytes.size() != digits.size()) {
    node.refuse(json_rules["json-value"],
                fmt::format("{} is not a run of hex digits in pairs", quote(digits)));
  }
  return bytes;
}

UnknownTlv read_unknown_tlv(Members& in) {
  return {.registry = in.required("registry", one_of<registry_words>),
          .type = in.required("type", &Node::integer<std::uint16_t>),
          .value = in.required("hex", read_hex)};
}

Place read_place(Members& in) {
  return {.shapes = in.list("shapes", read_shape),
          .civic = in.list("civic", object<read_address>),
          .civic_first = in.optional("civicFirst", &Node::flag).value_or(false),
          .datum = in.optional("datum", one_of<datum_words>).value_or(Datum::wgs84),
          .dynamic = in.optional("dynamic", object<read_dynamic>),
          .confidence = in.optional("confidence", object<read_confidence>),
          .foreign_xml = in.strings("foreignXml"),
          .unknown_tlvs = in.list("unknownTlvs", object<read_unknown_tlv>)};
}

Map read_map(Members& in) {
  return {.url = in.string("url"),
          .media_type = in.string("type"),
          .offset = in.list("offset", &Node::number),
          .orientation = in.optional("orientation", &Node::number),
          .scale = in.list("scale", &Node::number)};
}

RelativeLocation read_relative(Members& in) {
  return {.reference = in.required("reference", object<read_place>),
          .offset = in.required("offset", read_shape),
          .map = in.optional("map", faultless<object<read_map>>).value_or(std::nullopt),
          .foreign_xml = in.strings("foreignXml"),
          .unknown_tlvs = in.list("unknownTlvs", object<read_unknown_tlv>)};
}

UsageRules read_usage_rules(Members& in) {
  return {.retransmission_allowed = in.optional("retransmissionAllowed", &Node::flag),
          .retention_expiry = in.string("retentionExpiry"),
          .external_ruleset = in.string("externalRuleset"),
          .note_well = in.optional("noteWell", read_text).value_or(LocalText{}),
          .foreign_xml = in.strings("foreignXml")};
}

Holder read_holder(Members& in) {
  return {.kind = in.optional("holder", one_of<holder_words>).value_or(Holder::Kind::unspecified),
          .id = in.string("id"),
          .device_id = in.string("deviceId"),
          .timestamp = in.string("timestamp"),
          .basic_status = in.string("status"),
          .contact = in.string("contact"),
          .contact_priority = in.string("contactPriority"),
          .notes = in.list("notes", read_text),
          .status_foreign_xml = in.strings("statusForeignXml"),
          .foreign_xml = in.strings("holderForeignXml")};
}

CoordinateLci read_lci(Members& in) {
  const auto code = [&](std::string_view key) {
    return in.optional(key, &Node::integer<std::uint8_t>).value_or(0);
  };
  return {.form = in.required("form", one_of<form_words>),
          .latitude = in.required("latitude", &Node::number),
          .longitude = in.required("longitude", &Node::number),
          .altitude = in.optional("altitude", &Node::number).value_or(Number{}),
          .latitude_code = code("latitudeCode"),
          .longitude_code = code("longitudeCode"),
          .altitude_code = code("altitudeCode"),
          .altitude_type = code("altitudeType")};
}

Location read_location_members(Members& in) {
  return {.holder = read_holder(in),
          .baseline = read_place(in),
          .relative = in.list("relative", object<read_relative>),
          .usage_rules = in.optional("usageRules", object<read_usage_rules>).value_or(UsageRules{}),
          .method = in.optional("method", read_text).value_or(LocalText{}),
          .provided_by = in.strings("providedBy"),
          .foreign_xml = in.strings("geoprivForeignXml"),
          .what = in.optional("what", &Node::integer<std::uint8_t>),
          .lci = in.optional("lci", object<read_lci>),
          .elin = in.string("elin"),
          .centerpoint = in.optional("centerpoint", read_position),
          .valid_for = in.optional("validFor", &Node::integer<std::uint32_t>)};
}

Location read_location(const Node& node) {
  Location location = object<read_location_members>(node);
  location.holder.origin = location.baseline.origin = node.origin();
  return location;
}

bool is_known_version(const Node& node) {
  const auto* version = node.expect<Number>();
  if (!version) return false;
  if (version->binary64() == model_version) return true;
  node.refuse(json_rules["json-version"],
              fmt::format("the document has version {}; this release reads version {}",
                          version->text(), model_version));
  return false;
}

}  // namespace

Document from_json(const Value& value, Findings& findings) {
  const Node root(value, findings);
  Members in(root);
  // The keys of another version mean nothing to us, so they are not worth reporting.
  if (!in.optional("version", is_known_version).value_or(true)) return {};
  Document document{.entity = in.string("entity"),
                    .locations = in.list("locations", read_location),
                    .other_holders = in.list("otherHolders", object<read_holder>),
                    .notes = in.list("notes", read_text),
                    .foreign_xml = in.strings("foreignXml")};
  in.refuse_others();
  return document;
}

}  // namespace pidflo::json
