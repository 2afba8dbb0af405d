#include "properties/tlv_layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cctype>
#include <cmath>
#include <map>
#include <regex>
#include <set>

#include "model/shape.hpp"

namespace pidflo::properties {
namespace {

/// Starts as RFC 4776 §3.4 says.
struct Language {
  std::string tag = "i-default";
  std::string script;  ///< Empty for Latin that no tag has named.
  bool operator==(const Language&) const = default;
};

/// A script follows the primary language and its extensions (RFC 5646 §2.1).
Language split_language(const std::string& tag) {
  static const std::regex with_script(R"((\w{2,8}(?:-[a-zA-Z]{3})*)-([a-zA-Z]{4})(-.*)?)");
  if (tag.empty()) return {};
  std::smatch parts;
  if (!std::regex_match(tag, parts, with_script)) return {tag};
  std::string script = parts[2];  // RFC 4776 §3.4 wants a capital, and then small letters.
  for (char& letter : script) letter = static_cast<char>(std::tolower(letter));
  script[0] = static_cast<char>(std::toupper(script[0]));
  return {parts.str(1) + parts.str(3), script};
}

struct LanguageGroup {
  Language language;
  std::multimap<int, std::string> elements;  ///< Ascending by type.
};

/// The language of the first address comes first, and the others as they occur.
std::vector<LanguageGroup> group_by_language(const std::vector<CivicAddress>& addresses) {
  if (addresses.empty()) return {};
  std::vector<LanguageGroup> groups{{split_language(addresses[0].lang)}};
  // A place type has no language (RFC 4776 §3.4), so once is enough, unless the addresses differ.
  std::set<std::string> place_types;
  for (const CivicAddress& address : addresses) {
    if (const LocalText* text = address.find(CaType::plc)) place_types.insert(text->value);
  }
  const bool shares_place_type = place_types.size() == 1;
  for (const CivicAddress& address : addresses) {
    const auto add = [&](int type, const std::string& value, const std::string& tag) {
      const Language language = split_language(tag.empty() ? address.lang : tag);
      auto group = std::ranges::find(groups, language, &LanguageGroup::language);
      if (group == groups.end()) group = groups.insert(group, {language});
      group->elements.emplace(type, value);
    };
    for (const auto& [type, text] : address.fields) {
      if (type == CaType::plc && shares_place_type) continue;
      add(static_cast<int>(type), text.value, text.lang);
    }
    for (const auto& [namespace_uri, name, text] : address.extensions) {
      // RFC 6848 §3.2
      add(40, fmt::format("{} {} {}", namespace_uri, name, text.value), text.lang);
    }
  }
  if (groups[0].elements.empty() && groups.size() > 1) groups.erase(groups.begin());
  if (shares_place_type) groups[0].elements.emplace(29, *place_types.begin());
  return groups;
}

void add_addresses(Tlvs& out, const std::vector<CivicAddress>& addresses, Language& in_force) {
  for (auto& [language, elements] : group_by_language(addresses)) {
    if (language.tag != in_force.tag) out.push_back({0, language.tag});
    if (language.script.empty() && !in_force.script.empty()) language.script = "Latn";
    if (language.script != in_force.script) out.push_back({128, language.script});
    in_force = language;
    for (const auto& [type, value] : elements) out.push_back({type, value});
  }
}

Tlv of_numbers(int type, const std::vector<Number>& numbers) {
  Tlv tlv{type};
  for (const Number number : numbers) tlv.numbers.push_back(number.binary32());
  return tlv;
}

Tlv centered(int type, const Position& center, std::vector<Number> measures) {
  if (center.third) measures.insert(measures.begin(), *center.third);
  measures.insert(measures.begin(), {center.first, center.second});
  return of_numbers(type, measures);
}

Tlv with_ring(Tlv tlv, const std::vector<Position>& vertices) {
  for (const Position& vertex : vertices) {
    tlv.numbers.insert(tlv.numbers.end(), {vertex.first.binary32(), vertex.second.binary32()});
    if (tlv.type != 119) tlv.numbers.push_back(vertex.third.value().binary32());
  }
  return tlv;
}

/// RFC 7035 §4.9.
Tlv of_shape(const Shape& shape, const WriteOptions& options) {
  return std::visit(
      Overloaded{
          [](const Point& p) { return centered(p.position.third ? 114 : 113, p.position, {}); },
          [](const Circle& c) { return centered(115, c.center, {c.radius}); },
          [](const Sphere& s) { return centered(116, s.center, {s.radius}); },
          [](const Ellipse& e) {
            return centered(117, e.center, {e.semi_major_axis, e.semi_minor_axis, e.orientation});
          },
          [](const Ellipsoid& e) {
            return centered(118, e.center,
                            {e.semi_major_axis, e.semi_minor_axis, e.orientation, e.vertical_axis});
          },
          [&](const Polygon& p) {
            const bool has_altitude = p.vertices[0].third && options.keep_polygon_altitude;
            return with_ring({has_altitude ? 120 : 119}, p.vertices);
          },
          [](const Prism& p) { return with_ring(of_numbers(121, {p.height}), p.vertices); },
          [](const ArcBand& a) {
            return centered(122, a.center,
                            {a.inner_radius, a.outer_radius, a.start_angle, a.opening_angle});
          },
      },
      shape);
}

Tlv of_direction(int type, const Direction& direction) {
  return direction.elevation ? of_numbers(type, {direction.bearing, *direction.elevation})
                             : of_numbers(type, {direction.bearing});
}

/// RFC 7035 §4.10.
void add_dynamic(Tlvs& out, const Dynamic& dynamic) {
  if (dynamic.orientation) out.push_back(of_direction(123, *dynamic.orientation));
  if (dynamic.speed) out.push_back(of_numbers(124, {*dynamic.speed}));
  if (dynamic.heading) out.push_back(of_direction(125, *dynamic.heading));
}

/// §4.11 of each dialect.
void add_map(Tlvs& out, const Map& map, Format format) {
  const int offset_type = format == Format::tlv_draft05 ? 128 : 129;
  out.push_back({126, map.media_type});
  out.push_back({127, map.url});
  if (!map.offset.empty()) out.push_back(of_numbers(offset_type, map.offset));
  if (map.orientation) out.push_back(of_numbers(offset_type + 1, {*map.orientation}));
  if (!map.scale.empty()) out.push_back(of_numbers(offset_type + 2, map.scale));
}

void add_unknown(Tlvs& out, const std::vector<UnknownTlv>& unknown) {
  for (const UnknownTlv& tlv : unknown) out.push_back({tlv.type, tlv.value});
}

Tlvs of_place(const Place& place, const std::vector<Shape>& shapes, Language& in_force,
              const WriteOptions& options) {
  Tlvs out;
  add_addresses(out, place.civic, in_force);
  auto next = place.civic_first ? out.end() : out.begin();
  for (const Shape& shape : shapes) next = out.insert(next, of_shape(shape, options)) + 1;
  if (place.dynamic) add_dynamic(out, *place.dynamic);
  add_unknown(out, place.unknown_tlvs);
  return out;
}

/// The last point is never the first again (§4.9.4.2), not even by rounding.
void open_ring(Tlv& ring) {
  const int dimensions = ring.type == 119 ? 2 : 3;
  const auto first = ring.numbers.begin() + (ring.type == 121 ? 1 : 0);
  while (std::equal(ring.numbers.end() - dimensions, ring.numbers.end(), first)) {
    ring.numbers.resize(ring.numbers.size() - dimensions);
  }
}

void finish_numbers(Tlvs& stream, const WriteOptions& options) {
  for (Tlv& tlv : stream) {
    finish_numbers(tlv.nested, options);
    for (float& number : tlv.numbers) {
      // Draft -05 §7: a number with a zero exponent has no fraction bits.
      const bool is_cleared = options.zero_subnormals && std::fpclassify(number) == FP_SUBNORMAL;
      if (is_cleared) number = std::copysign(0.0F, number);
    }
    if (tlv.type >= 119 && tlv.type <= 121) open_ring(tlv);
  }
}

}  // namespace

std::string Tlv::value() const {
  std::string bytes = to_bytes(nested);
  for (const float number : numbers) {
    for (const int shift : {24, 16, 8, 0}) {
      bytes += static_cast<char>(std::bit_cast<std::uint32_t>(number) >> shift);
    }
  }
  return bytes + text;
}

Tlvs lay_out(const Location& location, Format format, const WriteOptions& options) {
  Language baseline_language;
  Tlvs stream = of_place(location.baseline, {}, baseline_language, options);
  for (const RelativeLocation& relative : location.relative) {
    const Place& reference = relative.reference;
    Language language = baseline_language;
    stream.push_back(
        {.type = 111, .nested = of_place(reference, reference.shapes, language, options)});
    stream.push_back(of_shape(relative.offset, options));
    if (relative.map) add_map(stream, *relative.map, format);
    add_unknown(stream, relative.unknown_tlvs);
  }
  finish_numbers(stream, options);
  return stream;
}

bool fits(const Tlvs& stream) {
  return std::ranges::all_of(stream, [](const Tlv& tlv) {
    return tlv.value().size() <= longest_value && fits(tlv.nested) &&
           std::ranges::all_of(tlv.numbers, [](float number) { return std::isfinite(number); });
  });
}

std::string to_bytes(const Tlvs& stream) {
  std::string bytes;
  for (const Tlv& tlv : stream) {
    const std::string value = tlv.value();
    bytes += {static_cast<char>(tlv.type), static_cast<char>(value.size())};
    bytes += value;
  }
  return bytes;
}

}  // namespace pidflo::properties
