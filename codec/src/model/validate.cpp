#include "model/validate.hpp"

#include <algorithm>
#include <cmath>

#include "model/civic_table.hpp"
#include "model/location.hpp"
#include "model/rules/general.hpp"
#include "model/rules/profile.hpp"
#include "model/rules/values.hpp"
#include "model/validate_shape.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo {
namespace {

class Validator {
 public:
  explicit Validator(Findings& findings) : findings_(findings) {}

  void check(const Document& document) {
    check_text(document.entity, {{}, "entity"});
    for (const LocalText& note : document.notes) check_text(note, {{}, "note"});
    for (const Holder& holder : document.other_holders) check(holder);
    for (const Location& location : document.locations) check(location);
  }

 private:
  void check(const Location& location) {
    const Origin at = location.origin;
    check(location.holder);
    check(location.baseline);
    for (const RelativeLocation& relative : location.relative) check(relative, location.baseline);
    check_text(location.method, {at, "method"});
    check_text(location.elin, {at, "ELIN"});
    check_time(location.usage_rules.retention_expiry, {at, "retention-expiry"});
    check_text(location.usage_rules.external_ruleset, {at, "external-ruleset"});
    check_text(location.usage_rules.note_well, {at, "note-well"});
    if (location.centerpoint) {
      validate_shape(Point{*location.centerpoint, at}, Frame::geodetic, findings_);
    }
  }

  void check(const Holder& holder) {
    const Where where(holder.origin, name(holder.kind));
    for (const std::string* text : {&holder.id, &holder.device_id, &holder.basic_status,
                                    &holder.contact, &holder.contact_priority}) {
      check_text(*text, where);
    }
    for (const LocalText& note : holder.notes) check_text(note, where);
    check_time(holder.timestamp, {holder.origin, "timestamp"});
  }

  void check(const Place& place) {
    for (const Shape& shape : place.shapes) validate_shape(shape, Frame::geodetic, findings_);
    for (const CivicAddress& address : place.civic) check(address);
    if (place.dynamic) check(*place.dynamic, {place.origin, "Dynamic"});
    if (place.confidence && place.confidence->percent) {
      const Number percent = *place.confidence->percent;
      if (!is_valid_confidence(percent)) {
        findings_.refuse(value_rules["confidence-range"], {place.origin, "confidence"},
                         "the confidence is {}%", percent.text());
      }
    }
  }

  void check(const CivicAddress& address) {
    const Where where(address.origin, "civicAddress");
    check_language(address.lang, where);
    if (!address.country.empty() && !is_country_code(address.country)) {
      findings_.refuse(value_rules["civic-country"], where, "the country is {}",
                       quote(address.country));
    }
    std::uint64_t seen = 0;
    for (const CivicField& field : address.fields) {
      const auto code = static_cast<unsigned>(field.type);
      if (!civic_type_by_code(code) || (seen >> code & 1) != 0) {
        findings_.refuse(value_rules["civic-once"], where, "CAtype {} is repeated or unassigned",
                         code);
        continue;
      }
      seen |= std::uint64_t{1} << code;
      check_text(field.text, where);
    }
    for (const CivicExtension& extension : address.extensions) {
      check_text(extension.namespace_uri, where);
      check_text(extension.name, where);
      check_text(extension.text, where);
    }
  }

  void check(const Dynamic& dynamic, Where where) {
    for (const auto* direction : {&dynamic.orientation, &dynamic.heading}) {
      if (!*direction) continue;
      check_finite((*direction)->bearing, where);
      check_finite((*direction)->elevation.value_or(0), where);
    }
    const Number speed = dynamic.speed.value_or(0);
    check_finite(speed, where);
    if (speed.binary64() < 0) {
      findings_.add(value_rules["speed-not-negative"], where, "the speed is {}", speed.text());
    }
  }

  void check(const RelativeLocation& relative, const Place& baseline) {
    const Place& reference = relative.reference;
    check(reference);
    validate_shape(relative.offset, Frame::relative, findings_);
    if (relative.map) check(*relative.map);

    // An empty reference leaves the baseline as the origin. One that holds only what we do not
    // understand puts the origin somewhere unknown (RFC 7035 §4.6).
    const bool opaque = !reference.foreign_xml.empty() || !reference.unknown_tlvs.empty();
    if (!names_a_place(reference) && (opaque || !names_a_place(baseline)) && !findings_.refused()) {
      findings_.refuse(value_rules["relative-reference"], {relative.origin, "reference"},
                       "the offset has no known place to start from");
    }
  }

  void check(const Map& map) {
    const Where where(map.origin, "map");
    check_text(map.url, where);
    check_text(map.media_type, where);
    if (trim(map.url).empty())
      findings_.refuse(value_rules["map-url-present"], where, "the URL is empty");
    if (!is_media_type(map.media_type)) {
      findings_.add(value_rules["map-media-type"], where, "{} is not a media type",
                    quote(map.media_type));
    }
    if (map.offset.size() > 3 || map.scale.size() > 3) {
      findings_.refuse(value_rules["map-value-count"], where,
                       "the offset has {} values and the scale {}", map.offset.size(),
                       map.scale.size());
    }
    for (const Number value : map.offset) check_finite(value, where);
    for (const Number value : map.scale) check_finite(value, where);
    check_finite(map.orientation.value_or(0), where);
  }

  void check_finite(Number value, Where where) {
    if (std::isfinite(value.binary64())) return;
    findings_.refuse(general_rules["number-finite"], where, "a value is {}", value.text());
  }

  void check_text(const std::string& text, const Where& where) {
    if (!text.empty() && find_invalid_utf8(text)) refuse_text(text, where);
  }

  [[gnu::cold]] void refuse_text(const std::string& text, const Where& where) {
    findings_.refuse(general_rules["text-utf8"], where, "{} is not UTF-8", quote(text));
  }

  void check_text(const LocalText& text, Where where) {
    check_text(text.value, where);
    check_language(text.lang, where);
  }

  void check_language(const std::string& tag, Where where) {
    if (tag.empty() || is_language_tag(tag)) return;
    findings_.refuse(value_rules["language-tag"], where, "{} is not a language tag", quote(tag));
  }

  void check_time(const std::string& time, Where where) {
    if (time.empty() || parse_date_time(time)) return;
    findings_.refuse(value_rules["date-time"], where, "{} is not a date and time", quote(time));
  }

  Findings& findings_;
};

}  // namespace

bool is_valid_confidence(Number percent) {
  return percent.binary64() > 0 && percent.binary64() < 100;
}

void check_confidences_apply(const Location& location, Findings& findings) {
  const auto is_point = [](const Shape& shape) { return std::holds_alternative<Point>(shape); };
  const auto check = [&](const Place& place) {
    if (!place.confidence || !place.civic.empty() || place.shapes.empty()) return;
    if (!std::ranges::all_of(place.shapes, is_point)) return;
    findings.add(profile_rules["confidence-not-for-point"], {place.origin, "confidence"},
                 "a point has no uncertainty for a confidence to apply to");
  };
  // Beside an offset, the confidence may be meant for that.
  if (location.relative.empty()) check(location.baseline);
  for (const RelativeLocation& relative : location.relative) check(relative.reference);
}

void validate(const Document& document, Findings& findings) {
  Validator(findings).check(document);
  if (findings.refused()) return;  // A refused part leaves gaps that are no second fault.

  const auto& locations = document.locations;
  if (std::ranges::none_of(locations, says_something)) {
    findings.refuse(general_rules["location-present"],
                    locations.empty() ? Origin{} : locations.front().origin,
                    "there is no shape, address or relative location");
    return;
  }
  for (const Location& location : locations) {
    if (says_something(location) || !location.baseline.foreign_xml.empty()) continue;
    findings.add(general_rules["location-present"], location.origin, "this location is empty");
  }
}

}  // namespace pidflo
