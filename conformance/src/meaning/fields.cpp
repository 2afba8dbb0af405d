#include "meaning/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "model/rules/implementation.hpp"
#include "text/strings.hpp"

namespace pidflo::meaning {
namespace {

constexpr auto field_table = [] {
  using enum Feature;
  constexpr Harm place = Harm::wrong_place;
  constexpr Harm privacy = Harm::privacy;
  constexpr Harm detail = Harm::lost_detail;
  constexpr const Rule* of_shape = nullptr;
  constexpr const Rule* of_address = &implementation_rules["keeps-address"];
  constexpr const Rule* of_envelope = &implementation_rules["keeps-envelope"];
  constexpr const Rule* of_rules = &implementation_rules["keeps-usage-rules"];
  constexpr const Rule* of_relative = &implementation_rules["keeps-relative"];
  constexpr const Rule* of_map = &implementation_rules["keeps-map"];
  constexpr const Rule* of_dynamic = &implementation_rules["keeps-dynamic"];
  constexpr const Rule* of_polk = &implementation_rules["keeps-polk-payload"];
  constexpr const Rule* of_payload = &implementation_rules["keeps-civic-payload"];
  constexpr const Rule* of_language = &implementation_rules["keeps-language"];
  constexpr const Rule* of_extension = &implementation_rules["keeps-extension"];
  constexpr const Rule* of_confidence = &implementation_rules["keeps-confidence"];
  constexpr const Rule* of_relay = &implementation_rules["relays-location"];
  // The first row that fits counts. `*` is a key that starts with a capital.
  // clang-format off
  return std::to_array<Field>({
    {"map/url", "map-url", "map-url", "the map's URL", of_map, detail, detail, map},
    {"map/type", "map-type", "map-type", "the map's media type", of_map, detail, detail, map},
    {"map/offset", "map-offset", "map-placement", "the map's offset", of_map, detail, detail, map},
    {"map/orientation", "map-orientation", "map-placement", "the map's orientation", of_map, detail, detail, map},
    {"map/scale", "map-scale", "map-placement", "the map's scale", of_map, detail, detail, map},
    {"pixel", "pixel", "pixel", "the pixel on the map", of_map, place, detail, map},
    {"map", "map", "map", "the map", of_map, detail, detail, map},
    {"reference/dynamic", "dynamic", "dynamic", "the reference's {}", of_dynamic, place, detail, dynamic},
    {"dynamic", "dynamic", "dynamic", "the dynamic {}", of_dynamic, detail, detail, dynamic},
    {"confidence", "confidence", "confidence", "the confidence", of_confidence, detail, detail, confidence},

    {"civic/lang", "language", "language", "the language (xml:lang)", of_language, detail, detail, language, true},
    {"civic/extensions", "extension", "extension", "a civic extension", of_extension, detail, detail, extensions, true},
    {"civic/country", "country", "country", "the country", of_address, place, detail, address},
    {"civic/*", "civic-element", "civic-element", "the civic element {}", of_address, place, detail, address},
    {"civic", "address", "civic-element", "the address", of_address, place, place, address},
    {"civicFirst", "order", "order", "the order of address and shape", of_envelope, detail, detail, compound},

    {"offset/latitude", "offset-x", "offset", "the offset's x", of_relative, place, detail},
    {"offset/longitude", "offset-y", "offset", "the offset's y", of_relative, place, detail},
    {"offset/altitude", "offset-z", "offset", "the offset's z", of_relative, place, detail},
    {"latitude", "latitude", "position", "the latitude", of_shape, place, detail},
    {"longitude", "longitude", "position", "the longitude", of_shape, place, detail},
    {"altitude", "altitude", "altitude", "the altitude", of_shape, place, detail},
    {"latitudeCode", "latitude-code", "code", "the box's extent in latitude", of_shape, place, detail},
    {"longitudeCode", "longitude-code", "code", "the box's extent in longitude", of_shape, place, detail},
    {"altitudeCode", "altitude-code", "code", "the box's extent in altitude", of_shape, place, detail},
    {"altitudeType", "altitude-type", "altitude", "the altitude type", of_shape, place, detail},
    {"offset/position", "offset", "offset", "the offset", of_relative, place, place},
    {"position", "position", "position", "the position", of_shape, place, place},
    {"vertices", "ring", "ring", "the ring", of_shape, place, place},
    {"radius", "radius", "length", "the radius", of_shape, place, detail},
    {"innerRadius", "inner-radius", "length", "the inner radius", of_shape, place, detail},
    {"outerRadius", "outer-radius", "length", "the outer radius", of_shape, place, detail},
    {"semiMajorAxis", "semi-major-axis", "length", "the semi-major axis", of_shape, place, detail},
    {"semiMinorAxis", "semi-minor-axis", "length", "the semi-minor axis", of_shape, place, detail},
    {"verticalAxis", "vertical-axis", "length", "the vertical axis", of_shape, place, detail},
    {"height", "height", "length", "the height", of_shape, place, detail},
    {"orientation", "orientation", "angle", "the orientation", of_shape, place, detail},
    {"startAngle", "start-angle", "angle", "the start angle", of_shape, place, detail},
    {"openingAngle", "opening-angle", "angle", "the opening angle", of_shape, place, detail},
    {"datum", "datum", "datum", "the datum", of_shape, place, place, nad83},
    {"shapes", "shape", "shape", "the shape", of_shape, place, place},
    {"lci", "shape", "shape", "the coordinates", of_shape, place, place},
    {"offset", "offset-shape", "shape", "the offset's shape", of_relative, place, place},
    {"reference", "reference", "reference", "the reference", of_relative, place, place, relative},
    {"relative", "relative", "relative", "a relative location", of_relative, place, detail, relative},

    {"retransmissionAllowed", "retransmission", "retransmission", "retransmission-allowed", of_rules, privacy, privacy, usage_rules},
    {"retentionExpiry", "retention-expiry", "usage-rule", "retention-expiry", of_rules, privacy, privacy, usage_rules},
    {"externalRuleset", "external-ruleset", "usage-rule", "external-ruleset", of_rules, privacy, privacy, usage_rules},
    {"noteWell", "note-well", "usage-rule", "note-well", of_rules, privacy, privacy, usage_rules},
    {"usageRules", "usage-rules", "usage-rule", "the usage rules", of_rules, privacy, privacy, usage_rules},
    {"entity", "entity", "entity", "the entity", of_envelope, detail, detail, {}, true},
    {"holder", "holder", "holder", "the kind of holder", of_envelope, detail, detail},
    {"id", "holder-id", "holder", "the holder's id", of_envelope, detail, detail, {}, true},
    {"deviceId", "device-id", "holder", "the deviceID", of_envelope, detail, detail, {}, true},
    {"timestamp", "timestamp", "timestamp", "the timestamp", of_envelope, detail, detail, timestamp, true},
    {"method", "method", "method", "the method", of_envelope, detail, detail, method, true},
    {"what", "what", "what", "the \"what\" byte", of_payload, detail, detail, what},
    {"elin", "elin", "elin", "the ELIN", of_payload, place, detail, elin},
    {"centerpoint", "centerpoint", "centerpoint", "the centerpoint", of_polk, place, detail, centerpoint},
    {"validFor", "valid-for", "valid-for", "valid-for", of_polk, detail, detail, valid_for},
    {"request", "request", "request", "the request", of_relay, place, place},
    {"", "location", "location", "a location", of_envelope, place, detail},
  });
  // clang-format on
}();

std::string_view take_step(std::string_view& path) {
  if (path.starts_with('/')) path.remove_prefix(1);
  const std::string_view step = path.substr(0, path.find('/'));
  path.remove_prefix(step.size());
  return step;
}

/// A center and a vertex count as positions.
std::vector<std::string_view> keys_along(std::string_view pointer) {
  constexpr std::array<std::string_view, 3> axes = {"latitude", "longitude", "altitude"};
  std::vector<std::string_view> keys = {""};
  while (!pointer.empty()) {
    const std::string_view step = take_step(pointer);
    if (step.empty() || !is_digit(step[0])) {
      keys.push_back(step == "center" ? "position" : step);
    } else if (keys.back() == "vertices") {
      keys.back() = "position";
    } else if (keys.back() == "position" && step[0] < '3') {
      keys.push_back(axes.at(step[0] - '0'));
    }
  }
  return keys;
}

bool leads_to(const std::vector<std::string_view>& keys, const Field& field) {
  auto key = keys.begin();
  for (std::string_view path = field.path; !path.empty(); ++key) {
    const std::string_view step = take_step(path);
    key = std::find_if(key, keys.end(), [&](std::string_view each) {
      return step == "*" ? !each.empty() && is_upper(each[0]) : each == step;
    });
    if (key == keys.end()) return false;
  }
  return true;
}

void visit_leaves(const json::Value& value, std::string& pointer, const LeafVisitor& visit) {
  const auto descend = [&](std::string_view step, const json::Value& inner) {
    const std::size_t size = pointer.size();
    visit_leaves(inner, pointer.append("/").append(step), visit);
    pointer.resize(size);
  };
  if (const auto* members = value.as<json::Object>()) {
    for (const json::Member& member : *members) descend(member.key, member.value);
  } else if (const auto* items = value.as<json::Array>()) {
    for (std::size_t i = 0; i < items->size(); ++i) descend(std::to_string(i), (*items)[i]);
  } else {
    visit(pointer, value);
  }
}

}  // namespace

void each_leaf(const json::Value& model, const LeafVisitor& visit) {
  std::string pointer;
  visit_leaves(model, pointer, visit);
}

const Field& field_at(std::string_view pointer) {
  const std::vector<std::string_view> keys = keys_along(pointer);
  return *std::ranges::find_if(field_table, [&](const Field& row) { return leads_to(keys, row); });
}

std::string field_name_at(std::string_view pointer) {
  std::vector<std::string_view> keys = keys_along(pointer);
  if (keys.back() == "value") keys.pop_back();
  return fmt::format(fmt::runtime(field_at(pointer).name), keys.back());
}

}  // namespace pidflo::meaning
