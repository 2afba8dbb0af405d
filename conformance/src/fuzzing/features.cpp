#include "fuzzing/features.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "json/mapping.hpp"
#include "model/shape.hpp"
#include "mutators/tree.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// Such as "aa-aaaa" for "sr-Cyrl".
std::string pattern_of(std::string tag) {
  std::ranges::replace_if(tag, is_letter, 'a');
  return tag;
}

void add_shape(Traits& traits, std::string_view role, const Shape& shape) {
  constexpr std::size_t vertices_that_all_take = 15;  // RFC 7035 §4.9.4
  traits.insert(fmt::format("{} {} {}", role, shape_name(shape), is_3d(shape) ? "3D" : "2D"));
  const std::vector<Position>* ring = ring_of(shape);
  if (ring == nullptr) return;
  if (ring->size() > vertices_that_all_take) traits.insert("long ring");
  if (ring->front() == ring->back()) traits.insert("ring closed twice");
  const auto coincide = [](const Position& a, const Position& b) {
    return a.first.binary32() == b.first.binary32() && a.second.binary32() == b.second.binary32();
  };
  if (std::ranges::adjacent_find(*ring, coincide) != ring->end()) traits.insert("vertex twice");
}

void add_place(Traits& traits, std::string_view role, const Place& place) {
  const auto add_if = [&](bool present, std::string_view feature) {
    if (present) traits.insert(fmt::format("{} {}", role, feature));
  };
  for (const Shape& shape : place.shapes) add_shape(traits, role, shape);
  add_if(place.shapes.size() > 1, "several shapes");
  add_if(place.civic.size() > 1, "several addresses");
  add_if(!place.shapes.empty() && !place.civic.empty(),
         place.civic_first ? "civic, geo" : "geo, civic");
  add_if(place.datum != Datum::wgs84, "NAD83");
  add_if(place.dynamic.has_value(), "dynamic");
  add_if(place.confidence.has_value(), "confidence");
  std::set<std::string_view> place_types;
  for (const CivicAddress& address : place.civic) {
    add_if(!address.extensions.empty(), "extension");
    add_if(address.fields.empty(), "address without elements");
    if (const LocalText* type = address.find(CaType::plc)) place_types.insert(type->value);
  }
  add_if(place_types.size() > 1, "several place types");
}

void add_values(Traits& traits, std::string_view key, const json::Value& value) {
  if (const auto* number = value.as<Number>()) {
    // Near the ends of binary32, an implementation may refuse a number or flush it to zero.
    const double magnitude = std::abs(number->binary64());
    if (magnitude > 1e30 || (magnitude > 0 && magnitude < 1e-30)) traits.insert("extreme number");
  } else if (const auto* text = value.as<std::string>()) {
    if (key == "lang") traits.insert("language " + pattern_of(*text));
    if (printable(*text) != *text) traits.insert(fmt::format("control character in {}", key));
  } else if (const auto* items = value.as<json::Array>()) {
    for (const json::Value& item : *items) add_values(traits, key, item);
  } else if (const auto* members = value.as<json::Object>()) {
    for (const json::Member& member : *members) add_values(traits, member.key, member.value);
  }
}

/// Such as 1e-999, which is read as zero.
bool has_long_exponent(std::string_view text) {
  for (std::size_t sign = text.find('-', 2); sign != std::string_view::npos;
       sign = text.find('-', sign + 1)) {
    const std::string_view digits = text.substr(sign + 1, 3);
    if (is_digit(text[sign - 2]) && to_lower(text[sign - 1]) == 'e' && digits.size() == 3 &&
        std::ranges::all_of(digits, is_digit)) {
      return true;
    }
  }
  return false;
}

}  // namespace

void add_model_features(Traits& traits, const Document& document) {
  if (document.locations.size() > 1) traits.insert("several locations");
  for (const Location& location : document.locations) {
    add_place(traits, "baseline", location.baseline);
    if (location.relative.size() > 1) traits.insert("several references");
    for (const RelativeLocation& relative : location.relative) {
      add_place(traits, "reference", relative.reference);
      add_shape(traits, "offset", relative.offset);
    }
  }
  add_values(traits, "", json::to_json(document));
}

void add_spelling_features(Traits& traits, Format format, std::string_view input) {
  if (has_long_exponent(input)) traits.insert("long exponent");
  if (format == Format::tlv_polk && !input.starts_with('\0')) traits.insert("one-byte types");

  fuzz::Node root = fuzz::parse_tree(format, input);
  const std::vector<fuzz::Site> sites = fuzz::sites_of(root);
  const bool has_script =
      std::ranges::any_of(sites, [](fuzz::Site site) { return site.node().label == "\x80"; });
  for (const fuzz::Site site : sites) {
    const auto& [kind, label, value, children, framing] = site.node();
    if (kind == fuzz::Kind::tlv && label[0] == '\0') {
      traits.insert(fmt::format("CAtype 0 {}{}", pattern_of(value), has_script ? " and 128" : ""));
    } else if (kind == fuzz::Kind::tlv && label == "\x80" && value.size() % 4 != 0) {
      traits.insert("script with blanks");
    } else if (label.starts_with("xmlns") && value.find_first_of(" {}|\\^`") != std::string::npos) {
      traits.insert("namespace that is no URI");
    }
  }
}

}  // namespace pidflo::conformance
