#include <algorithm>

#include "json/mapping.hpp"
#include "json/vocabulary.hpp"
#include "model/civic_table.hpp"
#include "text/strings.hpp"

namespace pidflo::json {
namespace {

Value encode(const std::string& text) { return text; }
Value encode(Number number) { return number; }
Value encode(std::integral auto integer_or_flag) { return integer_or_flag; }
Value encode(const LocalText& text);
Value encode(const Position& position);
Value encode(const Shape& shape);
Value encode(const CivicExtension& extension);
Value encode(const CivicAddress& address);
Value encode(const Direction& direction);
Value encode(const Dynamic& dynamic);
Value encode(const Confidence& confidence);
Value encode(const UnknownTlv& tlv);
Value encode(const Map& map);
Value encode(const RelativeLocation& relative);
Value encode(const Holder& holder);
Value encode(const CoordinateLci& lci);
Value encode(const Location& location);

/// Collects the members of an object, leaving out what is absent.
class ObjectBuilder {
 public:
  void always(std::string_view key, Value value) {
    members_.push_back({std::string(key), std::move(value)});
  }

  void add(std::string_view key, const std::string& text) {
    if (!text.empty()) always(key, text);
  }

  void add(std::string_view key, const LocalText& text) {
    if (text != LocalText{}) always(key, encode(text));
  }

  template <class T>
  void add(std::string_view key, const std::optional<T>& value) {
    if (value) always(key, encode(*value));
  }

  template <class T>
  void add(std::string_view key, const std::vector<T>& values) {
    Array items;
    items.reserve(values.size());
    for (const T& value : values) items.push_back(encode(value));
    if (!items.empty()) always(key, std::move(items));
  }

  template <class Enum, std::size_t Size>
  void add(std::string_view key, Enum value, const std::array<Word<Enum>, Size>& words) {
    const auto word = std::ranges::find(words, value, &Word<Enum>::value);
    if (word != words.end()) always(key, word->text);
  }

  Value finish() { return std::move(members_); }

 private:
  Object members_;
};

Value encode(const LocalText& text) {
  if (text.lang.empty()) return text.value;
  return Object{{"value", text.value}, {"lang", text.lang}};
}

Value encode(const Position& position) {
  Array numbers{position.first, position.second};
  if (position.third) numbers.emplace_back(*position.third);
  return numbers;
}

Value encode(const Shape& shape) {
  ObjectBuilder out;
  out.always("type", shape_name(shape));
  if (const auto* ring = ring_of(shape)) {
    out.always(positions_key(shape), Value(RingView(*ring)));
  } else {
    out.always(positions_key(shape), encode(positions(shape).front()));
  }
  for_each_measure(
      shape, [&](std::string_view name, Quantity, Number measure) { out.always(name, measure); });
  return out.finish();
}

Value encode(const CivicExtension& extension) {
  ObjectBuilder out;
  out.always("namespace", extension.namespace_uri);
  out.always("name", extension.name);
  out.always("value", extension.text.value);
  out.add("lang", extension.text.lang);
  return out.finish();
}

Value encode(const CivicAddress& address) {
  ObjectBuilder out;
  out.add("lang", address.lang);
  out.add("country", address.country);
  for (const CivicElement& element : civic_elements) {
    if (const LocalText* text = address.find(element.type)) out.add(element.name, *text);
  }
  out.add("extensions", address.extensions);
  out.add("foreignXml", address.foreign_xml);
  return out.finish();
}

Value encode(const Direction& direction) {
  Array angles;
  angles.emplace_back(direction.bearing);
  if (direction.elevation) angles.emplace_back(*direction.elevation);
  return angles;
}

Value encode(const Dynamic& dynamic) {
  ObjectBuilder out;
  out.add("orientation", dynamic.orientation);
  out.add("speed", dynamic.speed);
  out.add("heading", dynamic.heading);
  out.add("foreignXml", dynamic.foreign_xml);
  return out.finish();
}

Value encode(const Confidence& confidence) {
  ObjectBuilder out;
  out.add("percent", confidence.percent);
  if (confidence.pdf != Confidence::Pdf::unknown) out.add("pdf", confidence.pdf, pdf_words);
  return out.finish();
}

Value encode(const UnknownTlv& tlv) {
  ObjectBuilder out;
  out.add("registry", tlv.registry, registry_words);
  out.always("type", tlv.type);
  out.always("hex", to_hex(tlv.value));
  return out.finish();
}

void add_place(ObjectBuilder& out, const Place& place) {
  out.add("shapes", place.shapes);
  out.add("civic", place.civic);
  if (place.civic_first) out.always("civicFirst", true);
  if (place.datum != Datum::wgs84) out.add("datum", place.datum, datum_words);
  out.add("dynamic", place.dynamic);
  out.add("confidence", place.confidence);
  out.add("foreignXml", place.foreign_xml);
  out.add("unknownTlvs", place.unknown_tlvs);
}

Value encode(const Map& map) {
  ObjectBuilder out;
  out.add("url", map.url);
  out.add("type", map.media_type);
  out.add("offset", map.offset);
  out.add("orientation", map.orientation);
  out.add("scale", map.scale);
  return out.finish();
}

Value encode(const RelativeLocation& relative) {
  ObjectBuilder reference;
  add_place(reference, relative.reference);
  ObjectBuilder out;
  out.always("reference", reference.finish());
  out.always("offset", encode(relative.offset));
  out.add("map", relative.map);
  out.add("foreignXml", relative.foreign_xml);
  out.add("unknownTlvs", relative.unknown_tlvs);
  return out.finish();
}

Value encode(const UsageRules& rules) {
  ObjectBuilder out;
  out.add("retransmissionAllowed", rules.retransmission_allowed);
  out.add("retentionExpiry", rules.retention_expiry);
  out.add("externalRuleset", rules.external_ruleset);
  out.add("noteWell", rules.note_well);
  out.add("foreignXml", rules.foreign_xml);
  return out.finish();
}

void add_holder(ObjectBuilder& out, const Holder& holder) {
  out.add("holder", holder.kind, holder_words);
  out.add("id", holder.id);
  out.add("deviceId", holder.device_id);
  out.add("timestamp", holder.timestamp);
  out.add("status", holder.basic_status);
  out.add("contact", holder.contact);
  out.add("contactPriority", holder.contact_priority);
  out.add("notes", holder.notes);
  out.add("statusForeignXml", holder.status_foreign_xml);
  out.add("holderForeignXml", holder.foreign_xml);
}

Value encode(const Holder& holder) {
  ObjectBuilder out;
  add_holder(out, holder);
  return out.finish();
}

Value encode(const CoordinateLci& lci) {
  ObjectBuilder out;
  out.add("form", lci.form, form_words);
  out.always("latitude", lci.latitude);
  out.always("longitude", lci.longitude);
  out.always("altitude", lci.altitude);
  out.always("latitudeCode", lci.latitude_code);
  out.always("longitudeCode", lci.longitude_code);
  out.always("altitudeCode", lci.altitude_code);
  out.always("altitudeType", lci.altitude_type);
  return out.finish();
}

Value encode(const Location& location) {
  ObjectBuilder out;
  add_holder(out, location.holder);
  add_place(out, location.baseline);
  out.add("relative", location.relative);
  out.add("method", location.method);
  if (location.usage_rules != UsageRules{}) out.always("usageRules", encode(location.usage_rules));
  out.add("providedBy", location.provided_by);
  out.add("geoprivForeignXml", location.foreign_xml);
  out.add("what", location.what);
  out.add("lci", location.lci);
  out.add("elin", location.elin);
  out.add("centerpoint", location.centerpoint);
  out.add("validFor", location.valid_for);
  return out.finish();
}

void expand_rings(Value& value) {
  if (const auto* ring = value.as<RingView>()) {
    Array vertices;
    vertices.reserve(ring->size());
    for (const Position& vertex : *ring) vertices.push_back(encode(vertex));
    value = std::move(vertices);
  } else if (auto* members = value.as<Object>()) {
    for (Member& member : *members) expand_rings(member.value);
  } else if (auto* items = value.as<Array>()) {
    for (Value& item : *items) expand_rings(item);
  }
}

}  // namespace

Value to_json(const Document& document) {
  Value tree = to_json_view(document);
  expand_rings(tree);
  return tree;
}

Value to_json_view(const Document& document) {
  ObjectBuilder out;
  out.always("version", model_version);
  out.add("entity", document.entity);
  out.add("locations", document.locations);
  out.add("otherHolders", document.other_holders);
  out.add("notes", document.notes);
  out.add("foreignXml", document.foreign_xml);
  return out.finish();
}

}  // namespace pidflo::json
