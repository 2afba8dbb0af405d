#include "causes/subject.hpp"

#include <algorithm>
#include <array>

#include "formats.hpp"
#include "model/rules/implementation.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

struct SubjectRow {
  std::string_view key;
  std::string_view name;
  const Rule* rule = nullptr;  ///< Null for that of the shape.
  Harm if_changed = Harm::wrong_place;
  Harm if_dropped = Harm::lost_detail;
};

constexpr const Rule* address_rule = &implementation_rules["keeps-address"];
constexpr const Rule* envelope_rule = &implementation_rules["keeps-envelope"];
constexpr const Rule* privacy_rule = &implementation_rules["keeps-usage-rules"];
constexpr const Rule* relative_rule = &implementation_rules["keeps-relative"];
constexpr const Rule* polk_rule = &implementation_rules["keeps-polk-payload"];
constexpr const Rule* payload_rule = &implementation_rules["keeps-civic-payload"];

constexpr auto subject_rows = std::to_array<SubjectRow>({
    {"locations", "a location", envelope_rule, Harm::wrong_place, Harm::lost_detail},
    {"shapes", "the shape", nullptr, Harm::wrong_place, Harm::wrong_place},
    {"offset", "the offset", relative_rule},
    {"relative", "a relative location", relative_rule},
    {"reference", "the reference", relative_rule, Harm::wrong_place, Harm::wrong_place},
    {"datum", "the datum", nullptr, Harm::wrong_place, Harm::wrong_place},
    {"semiMajorAxis", "the semi-major axis"},
    {"semiMinorAxis", "the semi-minor axis"},
    {"verticalAxis", "the vertical axis"},
    {"innerRadius", "the inner radius"},
    {"outerRadius", "the outer radius"},
    {"startAngle", "the start angle"},
    {"openingAngle", "the opening angle"},
    {"vertices", "the ring"},
    {"civicFirst", "the order of address and shape", envelope_rule, Harm::lost_detail},
    {"country", "the country", address_rule},
    {"lang", "the language (xml:lang)", &implementation_rules["keeps-language"], Harm::lost_detail},
    {"extensions", "a civic extension", &implementation_rules["keeps-extension"],
     Harm::lost_detail},
    {"confidence", "the confidence", &implementation_rules["keeps-confidence"], Harm::lost_detail},
    {"retransmissionAllowed", "retransmission-allowed", privacy_rule, Harm::privacy, Harm::privacy},
    {"retentionExpiry", "retention-expiry", privacy_rule, Harm::privacy, Harm::privacy},
    {"externalRuleset", "external-ruleset", privacy_rule, Harm::privacy, Harm::privacy},
    {"noteWell", "note-well", privacy_rule, Harm::privacy, Harm::privacy},
    {"entity", "the entity", envelope_rule, Harm::lost_detail},
    {"holder", "the kind of holder", envelope_rule, Harm::lost_detail},
    {"id", "the holder's id", envelope_rule, Harm::lost_detail},
    {"deviceId", "the deviceID", envelope_rule, Harm::lost_detail},
    {"timestamp", "the timestamp", envelope_rule, Harm::lost_detail},
    {"method", "the method", envelope_rule, Harm::lost_detail},
    {"what", "the \"what\" byte", payload_rule, Harm::lost_detail},
    {"elin", "the ELIN", payload_rule},
    {"centerpoint", "the centerpoint", polk_rule},
    {"validFor", "valid-for", polk_rule, Harm::lost_detail},
});

/// The keys along a path, without its indices.
std::vector<std::string_view> keys_along(std::string_view path) {
  std::vector<std::string_view> keys;
  while (!path.empty()) {
    path.remove_prefix(1);
    const std::string_view key = path.substr(0, path.find('/'));
    if (!key.empty() && !is_digit(key[0])) keys.push_back(key);
    path.remove_prefix(key.size());
  }
  return keys;
}

const Rule* rule_of_shape(bool is_offset, Format format) {
  if (is_offset) return relative_rule;
  if (format == Format::tlv_polk) return polk_rule;
  const bool is_payload = is_binary(format) && descriptor_of(format).carries.every_shape;
  return is_payload ? &implementation_rules["keeps-coordinates"]
                    : &implementation_rules["keeps-shape"];
}

using AxisNames = std::array<std::string_view, 4>;
constexpr AxisNames on_earth = {"position", "latitude", "longitude", "altitude"};
constexpr AxisNames in_offset = {"position", "x", "y", "z"};

Subject coordinate(std::string_view axis, bool is_offset, const Rule* rule) {
  const std::string name(axis);
  return {is_offset ? "offset-" + name : name,
          (is_offset ? "the offset's " : "the ") + name,
          "coordinates",
          rule,
          Harm::wrong_place,
          Harm::lost_detail};
}

}  // namespace

Subject subject_at(std::string_view path, int axis, Format format) {
  std::vector<std::string_view> keys = keys_along(path);
  const auto is_in = [&](std::string_view key) { return std::ranges::count(keys, key) > 0; };
  // These are parts of one field.
  while (keys.size() > 1 && (keys.back() == "value" || keys.end()[-2] == "confidence" ||
                             keys.end()[-2] == "extensions")) {
    keys.pop_back();
  }
  const std::string key(keys.empty() ? "locations" : keys.back());
  const std::string id = lower_case(key);

  if (is_in("map")) {
    return {key == "map" ? id : "map-" + id,
            key == "map" ? "the map" : "the map's " + key,
            "the map's values",
            &implementation_rules["keeps-map"],
            Harm::lost_detail,
            Harm::lost_detail};
  }
  if (is_in("dynamic")) {
    return {"dynamic-" + id,
            "the dynamic " + key,
            "dynamic data",
            &implementation_rules["keeps-dynamic"],
            is_in("reference") ? Harm::wrong_place : Harm::lost_detail,
            Harm::lost_detail};
  }
  if (is_upper(key[0])) {
    return {id,           "the civic element " + key, "civic elements",
            address_rule, Harm::wrong_place,          Harm::lost_detail};
  }
  const Rule* of_shape = rule_of_shape(is_in("offset"), format);
  if (key == "position" || key == "center" || (key == "vertices" && is_digit(path.back()))) {
    return coordinate((is_in("offset") ? in_offset : on_earth).at(axis + 1), is_in("offset"),
                      of_shape);
  }
  if (is_in("lci") && std::ranges::count(on_earth, key) > 0)
    return coordinate(key, false, of_shape);
  const auto* found = std::ranges::find(subject_rows, key, &SubjectRow::key);
  const SubjectRow row = found != subject_rows.end() ? *found : SubjectRow{};
  const std::string_view group = row.rule == privacy_rule    ? "usage rules"
                                 : row.rule == envelope_rule ? "details of the envelope"
                                 : row.rule == nullptr       ? "measures of a shape"
                                                             : "";
  return {id,
          row.name.empty() ? "the " + key : std::string(row.name),
          group,
          row.rule != nullptr ? row.rule : of_shape,
          row.if_changed,
          row.if_dropped};
}

const Rule& rule_of_format(const Case& test) {
  const Features features = test.features();
  if (features.has(Feature::relative)) return *relative_rule;
  if (features.has(Feature::address)) {
    return test.format() == Format::xml ? *address_rule : *payload_rule;
  }
  return *rule_of_shape(false, test.format());
}

}  // namespace pidflo::conformance
