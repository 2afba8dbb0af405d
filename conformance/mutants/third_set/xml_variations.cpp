// Choices that a writer of PIDF-LO is free to make.

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <string_view>

#include "blind_sets.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::third_set::xml_variations {
namespace {

constexpr auto npos = std::string::npos;

bool writes_xml(Conversion c) {
  return c.to == Format::xml && (c.from == Format::json || c.from == Format::xml);
}
bool json_to_xml(Conversion c) { return c.from == Format::json && c.to == Format::xml; }
bool dhcp_to_xml(Conversion c) {
  return c.to == Format::xml && (c.from == Format::dhcp4 || c.from == Format::dhcp6);
}
bool tlv_or_polk_to_xml(Conversion c) {
  return c.to == Format::xml && (c.from == Format::tlv_rfc7035 || c.from == Format::tlv_polk);
}

/// Edits each tag, with its brackets. Passes over comments, CDATA and processing instructions.
void each_tag(std::string& xml, const Edit<std::string>& edit) {
  std::string out;
  std::size_t copied = 0;
  for (auto at = xml.find('<'); at != npos; at = xml.find('<', at)) {
    const auto rest = std::string_view(xml).substr(at);
    if (rest.starts_with("<!") || rest.starts_with("<?")) {
      at = xml.find(rest[1] == '?' ? "?>" : rest.starts_with("<!--") ? "-->" : "]]>", at + 2);
      continue;
    }
    auto end = xml.find_first_of("\"'>", at);
    while (end != npos && xml[end] != '>') {
      end = xml.find(xml[end], end + 1);
      if (end != npos) end = xml.find_first_of("\"'>", end + 1);
    }
    if (end == npos) return;
    std::string tag = xml.substr(at, end + 1 - at);
    edit(tag);
    out.append(xml, copied, at - copied).append(tag);
    at = copied = end + 1;
  }
  xml = out.append(xml, copied);
}

/// XML 1.0 §4.3.3 and §2.8: an encoding's name has no case, and the declaration may end in a blank.
void lower_case_encoding(std::string& xml, Conversion) {
  constexpr std::string_view usual = R"(<?xml version="1.0" encoding="UTF-8"?>)";
  if (!xml.starts_with(usual)) return;
  xml.replace(0, usual.size(), R"(<?xml version="1.0" encoding="utf-8" ?>)");
}

/// XML 1.0 §3.1: white space may surround an attribute's equals sign and end any tag.
void blanks_inside_tags(std::string& xml, Conversion) {
  each_tag(xml, [](std::string& tag) {
    std::string out;
    char open_quote = 0;
    for (const char c : tag) {
      if (c == open_quote) {
        open_quote = 0;
      } else if (!open_quote && (c == '"' || c == '\'')) {
        open_quote = c;
      }
      out += c == '=' && !open_quote ? std::string(" = ") : std::string(1, c);
    }
    tag = out.insert(out.size() - (out.ends_with("/>") ? 2 : 1), " ");
  });
}

/// XML 1.0 §3.1: an empty element may be written as a start tag and an end tag.
void end_tags_when_empty(std::string& xml, Conversion) {
  each_tag(xml, [](std::string& tag) {
    if (!tag.ends_with("/>")) return;
    const auto element = tag.substr(1, tag.find_first_of(" \t\r\n/") - 1);
    tag.replace(tag.size() - 2, 2, "></" + element + '>');
  });
}

/// XML 1.0 §2.6 and §2.8: processing instructions may stand before and after the root.
void processing_instructions(std::string& xml, Conversion) {
  const auto end = xml.find("?>");
  if (!xml.starts_with("<?xml ") || end == npos) return;
  xml.insert(end + 2, "\n<?generator name=\"location-server\"?>");
  xml += "<?generator done?>\n";
}

/// RFC 5962 §3 and the schema of RFC 4119 §2.2.5 fix no place for Dynamic in location-info.
void dynamic_first(std::string& xml, Conversion) {
  if (contains(xml, "<!") || xml.find("<?", 1) != npos) return;
  each_enclosed(xml, "<gp:location-info>", "</gp:location-info>", [](std::string& info) {
    if (!info.starts_with("\n ") || contains(info, "xmlns")) return;
    const auto indent = info.substr(0, info.find('<'));
    const auto close = indent + "</dyn:Dynamic>";
    const auto begin = info.find(indent + "<dyn:Dynamic>");
    const auto end = info.find(close, begin);
    if (end == npos || contains(info, "<gp:")) return;
    move_forward(info, 0, begin, end + close.size());
  });
}

/// XML Schema Part 2 §3.2.7: a zero fraction, and +00:00 for Z, leave a dateTime the same.
void times_with_milliseconds(Document& document, Conversion) {
  for (Location& location : document.locations) {
    for (auto* time : {&location.holder.timestamp, &location.usage_rules.retention_expiry}) {
      if (!time->ends_with('Z')) continue;
      time->pop_back();
      *time += contains(*time, ".") ? "+00:00" : ".000+00:00";
    }
  }
}

/// RFC 4119 §2.2.2: retransmission is forbidden unless the rules allow it.
void omits_forbidden_retransmission(Document& document, Conversion) {
  for (Location& location : document.locations) {
    auto& allowed = location.usage_rules.retransmission_allowed;
    if (allowed && !*allowed) allowed.reset();
  }
}

/// RFC 7035 §4.11.2.1 and §4.11.2.2: a map's offset and orientation are zero when absent.
void states_map_defaults(Document& document, Conversion) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    if (relative.map->offset.empty()) relative.map->offset = {0.0, 0.0};
    if (!relative.map->orientation) relative.map->orientation = 0.0;
  });
}

/// RFC 5491 §5.2.4 and §5.2.7: the orientation is that of an axis, which points both ways.
void opposite_end_of_axis(Document& document, Conversion) {
  const auto turn = [](auto& figure) {
    const double angle = figure.orientation.binary64();
    if (angle < 0 || angle >= 360 || angle * 8 != std::floor(angle * 8)) return;
    figure.orientation = angle < 180 ? angle + 180 : angle - 180;
  };
  each_figure<Ellipse>(document, turn);
  each_figure<Ellipsoid>(document, turn);
}

/// RFC 5646 §2.1.1, by way of XML 1.0 §2.12: case has no meaning in a language tag.
void upper_case_languages(Document& document, Conversion) {
  const auto raise = [](std::string& tag) { std::ranges::transform(tag, tag.begin(), to_upper); };
  each_address(document, [&](CivicAddress& address) {
    raise(address.lang);
    for (CivicField& field : address.fields) raise(field.text.lang);
    for (CivicExtension& extension : address.extensions) raise(extension.text.lang);
  });
}

/// RFC 4776 §3.4: elements that follow no CAtype 0 are in the language i-default.
void states_i_default(Document& document, Conversion) {
  each_address(document, [](CivicAddress& address) {
    if (address.lang.empty()) address.lang = "i-default";
  });
}

/// RFC 5491 §3: a person may hold a location. The binary forms name no holder and no entity.
void binary_in_person(Document& document, Conversion) {
  if (document.locations.size() != 1) return;
  Holder& holder = document.locations.front().holder;
  if (holder.kind != Holder::Kind::unspecified) return;
  holder.kind = Holder::Kind::person;
  holder.id = "_7f3a.target";
  if (document.entity.empty()) document.entity = "pres:k4x9q2@lis.example.net";
}

constexpr Variation variations[] = {
    {.name = "xml-lower-case-encoding", .applies = json_to_xml, .output = lower_case_encoding},
    {.name = "xml-blanks-inside-tags", .applies = writes_xml, .output = blanks_inside_tags},
    {.name = "xml-end-tags-when-empty", .applies = writes_xml, .output = end_tags_when_empty},
    {.name = "xml-processing-instructions",
     .applies = writes_xml,
     .output = processing_instructions},
    {.name = "xml-dynamic-first", .applies = writes_xml, .output = dynamic_first},
    {.name = "xml-times-with-milliseconds",
     .applies = writes_xml,
     .model = times_with_milliseconds},
    {.name = "xml-omits-forbidden-retransmission",
     .applies = writes_xml,
     .model = omits_forbidden_retransmission},
    {.name = "xml-states-map-defaults", .applies = writes_xml, .model = states_map_defaults},
    {.name = "xml-opposite-end-of-axis", .applies = writes_xml, .model = opposite_end_of_axis},
    {.name = "xml-upper-case-languages", .applies = writes_xml, .model = upper_case_languages},
    {.name = "xml-states-i-default", .applies = dhcp_to_xml, .model = states_i_default},
    {.name = "xml-binary-in-person", .applies = tlv_or_polk_to_xml, .model = binary_in_person},
};

}  // namespace

std::span<const Variation> all() { return variations; }

}  // namespace pidflo::mutants::third_set::xml_variations
