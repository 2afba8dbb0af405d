#include "tlv/parts_reader.hpp"

#include <array>

#include "model/location.hpp"
#include "model/rules/values.hpp"
#include "tlv/rules.hpp"

namespace pidflo::tlv {
namespace {

/// The numbers of a dynamic or map TLV; none if they were refused.
struct FewNumbers {
  std::array<Number, 3> values;
  std::size_t count = 0;

  std::optional<Number> at(std::size_t index) const {
    return index < count ? std::optional(values.at(index)) : std::nullopt;
  }
  std::vector<Number> list() const { return {values.begin(), values.begin() + count}; }
};

FewNumbers read_numbers(const Element& element, const Reading& reading) {
  const Type& type = type_of(element.role);
  if (!type.fits(element.value.size())) {
    reading.skip_value(element, "wrong length");
    reading.refuse(tlv_rules["tlv-length"], element, "the {} has {}, and takes {}", type.name,
                   byte_count(element.value.size()),
                   std::array{"4", "4 or 8", "4, 8 or 12"}.at(type.max_numbers - 1));
    return {};
  }
  FewNumbers numbers;
  for (ByteReader rest = element.value; !rest.empty(); ++numbers.count) {
    const std::string_view field = !is_dynamic(element.role) || element.role == Role::speed
                                       ? "value"
                                   : numbers.count == 0 ? "bearing"
                                                        : "elevation";
    numbers.values.at(numbers.count) =
        reading.number(element, rest, field, type.unit).value_or(Number());
  }
  return numbers;
}

}  // namespace

bool SeenRoles::first_time(const Element& element, const Reading& reading) {
  if (!has(element.role)) {
    bits_ |= bit(element.role);
    return true;
  }
  reading.skip_value(element, "a repeat");
  reading.refuse(tlv_rules["tlv-once"], element, "the {} is given twice",
                 type_of(element.role).name);
  return false;
}

void read_dynamic(const Element& element, const Reading& reading, Place& place) {
  const FewNumbers numbers = read_numbers(element, reading);
  if (numbers.count == 0) return;
  if (!place.dynamic) place.dynamic = Dynamic{};
  const Direction direction{numbers.values[0], numbers.at(1)};
  if (element.role == Role::orientation) place.dynamic->orientation = direction;
  if (element.role == Role::speed) place.dynamic->speed = numbers.values[0];
  if (element.role == Role::heading) place.dynamic->heading = direction;
}

void note_unknown(const Element& element, const Reading& reading) {
  reading.add(tlv_rules["tlv-unknown"], element,
              "the type is not assigned; its value is kept as it is");
}

void keep_unknown(const Element& element, const Reading& reading, std::vector<UnknownTlv>& kept) {
  reading.skip_value(element, "not interpreted");
  kept.push_back({UnknownTlv::Registry::rfc7035, element.type, std::string(element.value.rest())});
}

void read_map_part(const Element& element, Dialect dialect, const Reading& reading, Map& map) {
  if (element.role == Role::map_media_type || element.role == Role::map_url) {
    auto text = reading.text(element);
    if (text) (element.role == Role::map_url ? map.url : map.media_type) = std::move(*text);
    return;
  }
  const FewNumbers numbers = read_numbers(element, reading);
  if (element.role == Role::map_offset) map.offset = numbers.list();
  if (element.role == Role::map_orientation) map.orientation = numbers.at(0);
  if (element.role == Role::map_scale) map.scale = numbers.list();
  if (element.role == Role::map_offset && numbers.count == 1) {
    reading.add(tlv_rules["tlv-map-offset-short"], element, "the map offset has one value{}",
                dialect == Dialect::rfc7035 ? "; in tlv-draft05 this is the map orientation" : "");
  }
}

void complete_map(std::optional<Map>& map, Findings& findings) {
  if (map->url.empty()) {
    findings.add(value_rules["map-url-present"], map->origin,
                 "the map has no URL (TLV 127), and is left out");
    map.reset();
  } else if (map->media_type.empty()) {
    findings.add(value_rules["map-media-type"], map->origin,
                 "the map has no media type (TLV 126), and is taken as {}", default_media_type);
    map->media_type = default_media_type;
  }
}

}  // namespace pidflo::tlv
