#include "xml/read_relative.hpp"

#include "model/location.hpp"
#include "model/rules/profile.hpp"
#include "model/rules/values.hpp"
#include "model/rules/xml.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "xml/read_place.hpp"
#include "xml/read_shape.hpp"
#include "xml/values.hpp"

namespace pidflo::xml {
namespace {

/// The schema of RFC 7035 §6 admits it, but no clause gives it a meaning there.
void leave_out_confidence(Match confidences, Findings& findings) {
  for (const Element& element : confidences) {
    const std::string_view text = trim(element.text);
    const bool is_low = Number::parse(text).value_or(0).binary64() < 95;
    findings.add(is_low ? profile_rules["confidence-95"] : xml_rules["xml-unused"], element.where(),
                 "the confidence {} in {} is left out, and the offset is taken at 95%", quote(text),
                 element.parent->name);
    findings.advise("give the offset's shape at 95%, and leave this element out");
  }
}

constexpr Slot confidence_slot(int rank) {
  return {Ns::confidence, "confidence", rank, Repeat::allowed};
}

std::optional<Shape> read_offset(const Element& element, std::vector<std::string>& foreign_xml,
                                 Findings& findings) {
  static constexpr auto slots = with_shape_slots(std::array{foreign_slot(1), confidence_slot(1)});
  const auto matches = match_all(element, slots, findings);
  keep_foreign(matches[0], foreign_xml);
  leave_out_confidence(matches[1], findings);

  const Element* shape = nullptr;
  for (const Element* child = element.first_child; child; child = child->next_sibling) {
    if (!is_shape(*child)) continue;
    if (shape != nullptr) {
      return findings.refuse(value_rules["relative-one-shape"], child->where(),
                             "the offset has a second shape, after the {} {}", shape->name,
                             how_far_above(*shape, child->line));
    }
    shape = child;
  }
  if (shape == nullptr) {
    return findings.refuse(value_rules["relative-one-shape"], element.where(),
                           "the offset has no shape");
  }
  auto read = read_shape(*shape, Frame::relative, findings);
  return read ? std::optional(std::move(read->shape)) : std::nullopt;
}

std::string read_media_type(const Element& bearer, Findings& findings) {
  const auto given = bearer.attribute("type");
  std::string type = collapse(given.value_or(""));
  if (is_media_type(type)) return type;
  findings.add(value_rules["map-media-type"], bearer.where(), "{}; it is read as {}",
               given ? quote(type) + " is not a media type" : "the map has no type",
               default_media_type);
  return std::string(default_media_type);
}

bool read_map_values(Match element, std::size_t most, std::vector<Number>& values,
                     Findings& findings) {
  if (!element) return true;
  auto numbers = read_numbers(*element, Stake::optional_data, findings);
  if (!numbers) return false;
  if (numbers->size() > most) {
    findings.add(value_rules["map-value-count"], element->where(),
                 "{} has {} values; the map is left out", element->name, numbers->size());
    return false;
  }
  values = std::move(*numbers);
  return true;
}

}  // namespace

std::optional<Map> read_map(const Element& element, Findings& findings) {
  static constexpr std::array slots{
      Slot{Ns::relative, "url", 0, Repeat::keep_first},
      Slot{Ns::relative, "offset", 1, Repeat::keep_first},
      Slot{Ns::relative, "orientation", 2, Repeat::keep_first},
      Slot{Ns::relative, "scale", 3, Repeat::keep_first},
  };
  // The prose of RFC 7035 §4.11.1 puts the URL directly in the map, against the schema.
  if (element.first_child == nullptr && !trim(element.text).empty()) {
    findings.add(xml_rules["map-url-element"], element.where(), "the URL stands directly in map");
    return Map{.url = collapse(element.text),
               .media_type = read_media_type(element, findings),
               .origin = element.origin()};
  }

  const auto [url, offset, orientation, scale] = match(element, slots, findings);
  Map map{.url = read_token(url, findings), .origin = element.origin()};
  if (map.url.empty()) {
    return reject_value(Stake::optional_data, value_rules["map-url-present"], element,
                        "there is no URL", findings);
  }
  map.media_type = read_media_type(*url, findings);

  // Without one of its values a map would show the wrong spot, so they stand or fall together.
  std::vector<Number> angles;
  bool usable = read_map_values(offset, 3, map.offset, findings);
  usable = read_map_values(orientation, 1, angles, findings) && usable;
  usable = read_map_values(scale, 3, map.scale, findings) && usable;
  if (!angles.empty()) map.orientation = angles.front();
  return usable ? std::optional(std::move(map)) : std::nullopt;
}

bool read_relative(const Element& element, RelativeLocation& relative, Findings& findings) {
  static constexpr std::array slots{
      Slot{Ns::relative, "reference", 0, Repeat::must_agree, nullptr,
           &value_rules["relative-reference"]},
      Slot{Ns::relative, "offset", 1, Repeat::allowed},
      Slot{Ns::relative, "map", 2, Repeat::keep_first},
      foreign_slot(2),
      confidence_slot(2),
  };
  const auto [reference, offset, map, foreign, confidence] = match_all(element, slots, findings);
  leave_out_confidence(confidence, findings);
  relative.origin = element.origin();
  if (reference) {
    read_reference(*reference, relative.reference, findings);
  } else {
    findings.refuse(value_rules["relative-reference"], element.where(), "there is no reference");
  }
  if (!offset) {
    findings.refuse(value_rules["relative-one-shape"], element.where(), "there is no offset");
    return false;
  }
  if (Match second = offset; ++second) {
    findings.refuse(value_rules["relative-one-shape"], second->where(),
                    "there is a second offset, after the one {}",
                    how_far_above(*offset, second->line));
  }
  auto shape = read_offset(*offset, relative.foreign_xml, findings);
  if (map) relative.map = read_map(*map, findings);
  keep_foreign(foreign, relative.foreign_xml);
  if (!shape || !reference) return false;
  relative.offset = std::move(*shape);
  return true;
}

}  // namespace pidflo::xml
