// Legal variations of products that write PIDF-LO.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <optional>
#include <span>
#include <utility>

#include "blind_sets.hpp"
#include "byte_edits.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::mutants::second_set::xml_variations {
namespace {

bool json_to_xml(Conversion c) { return c.from == Format::json && c.to == Format::xml; }

bool text_to_xml(Conversion c) { return !is_binary(c.from) && c.to == Format::xml; }

bool dhcp_to_xml(Conversion c) {
  return (c.from == Format::dhcp4 || c.from == Format::dhcp6) && c.to == Format::xml;
}

bool json_or_tlv_to_xml(Conversion c) {
  return (c.from == Format::json || c.from == Format::tlv_rfc7035) && c.to == Format::xml;
}

struct Attribute {
  std::string name;
  std::string value;
  bool operator==(const Attribute&) const = default;
};

/// An element, or text if it has no name. Text and values keep their escapes.
struct Node {
  std::string name;
  std::string text;
  std::vector<Attribute> attributes;
  std::vector<Node> children;
  bool operator==(const Node&) const = default;
};

bool skip(std::string_view& rest, std::string_view prefix) {
  if (!rest.starts_with(prefix)) return false;
  rest.remove_prefix(prefix.size());
  return true;
}

std::string take_until(std::string_view& rest, std::string_view stops) {
  const std::string taken(rest.substr(0, rest.find_first_of(stops)));
  rest.remove_prefix(taken.size());
  return taken;
}

/// Reads elements, double-quoted attributes and text. Gives nothing for any other markup.
std::optional<Node> take_element(std::string_view& rest) {
  if (!skip(rest, "<") || rest.starts_with('!') || rest.starts_with('?')) return std::nullopt;
  Node element{take_until(rest, " \t\r\n/>")};
  for (;;) {
    while (!rest.empty() && is_blank(rest.front())) rest.remove_prefix(1);
    if (skip(rest, "/>")) return element;
    if (skip(rest, ">")) break;
    Attribute attribute{take_until(rest, "=")};
    if (!skip(rest, "=\"")) return std::nullopt;
    attribute.value = take_until(rest, "\"");
    if (!skip(rest, "\"")) return std::nullopt;
    element.attributes.push_back(std::move(attribute));
  }
  while (!skip(rest, "</" + element.name + ">")) {
    if (rest.empty()) return std::nullopt;
    auto child = rest.front() == '<' ? take_element(rest) : Node{{}, take_until(rest, "<")};
    if (!child) return std::nullopt;
    element.children.push_back(std::move(*child));
  }
  return element;
}

void append_node(std::string& out, const Node& node, char delimiter) {
  if (node.name.empty()) {
    out += node.text;
    return;
  }
  out += '<' + node.name;
  for (auto [name, value] : node.attributes) {
    if (delimiter == '\'') replace_all(value, "'", "&apos;");
    out += fmt::format(" {0}={1}{2}{1}", name, delimiter, value);
  }
  out += node.children.empty() ? "/>" : ">";
  for (const Node& child : node.children) append_node(out, child, delimiter);
  if (!node.children.empty()) out += "</" + node.name + '>';
}

void edit_root(std::string& xml, const Edit<Node>& edit, char delimiter = '"') {
  const auto start = xml.find('<', 1);
  if (!xml.starts_with("<?xml ") || start == xml.npos) return;
  std::string_view rest = std::string_view(xml).substr(start);
  auto root = take_element(rest);
  if (!root) return;
  const Node before = *root;
  edit(*root);
  if (*root == before && delimiter == '"') return;
  std::string out = xml.substr(0, start);
  std::ranges::replace(out, '"', delimiter);
  append_node(out, *root, delimiter);
  out += rest;
  xml = std::move(out);
}

void each_node(Node& node, const Edit<Node>& edit) {
  edit(node);
  for (Node& child : node.children) each_node(child, edit);
}

/// Passes over foreign XML and extensions, which declare their own namespaces.
void each_own_element(Node& element, const Edit<Node>& edit) {
  edit(element);
  for (Node& child : element.children) {
    const bool foreign = std::ranges::any_of(
        child.attributes, [](const Attribute& a) { return a.name.starts_with("xmlns"); });
    if (!child.name.empty() && !foreign) each_own_element(child, edit);
  }
}

void refer_beyond_ascii(std::string& text) {
  std::string out;
  for (std::string_view rest = text; !rest.empty();) {
    const auto code = take_code_point(rest);
    if (!code) return;
    if (*code < 0x80) {
      out += static_cast<char>(*code);
      continue;
    }
    std::array<char, 16> reference{};
    std::snprintf(reference.data(), reference.size(), "&#x%X;", static_cast<unsigned>(*code));
    out += reference.data();
  }
  text = std::move(out);
}

/// XML 1.0 §4.1: a character reference stands for its character.
void character_references(std::string& xml, Conversion) {
  edit_root(xml, [](Node& root) {
    each_node(root, [](Node& node) {
      refer_beyond_ascii(node.text);
      for (Attribute& attribute : node.attributes) refer_beyond_ascii(attribute.value);
    });
  });
}

/// XML 1.0 §2.3, §2.8: either quotation mark may delimit a value.
void single_quotes(std::string& xml, Conversion) {
  edit_root(xml, [](Node&) {}, '\'');
}

/// XML Schema Part 1 §3.4.4: white space in element-only content means nothing.
void no_indentation(std::string& xml, Conversion) {
  edit_root(xml, [](Node& root) {
    each_own_element(root, [](Node& element) {
      if (element.children.size() < 2) return;
      std::erase_if(element.children, [](const Node& child) {
        return child.name.empty() && trim(child.text).empty();
      });
    });
  });
}

/// XML 1.0 §2.11: a parser reads CR LF as LF.
void crlf_line_ends(std::string& xml, Conversion) {
  if (contains(xml, "\r")) return;
  std::string out;
  for (const char c : xml) {
    if (c == '\n') out += '\r';
    out += c;
  }
  xml = std::move(out);
}

void declare_where_used(Node& element, std::vector<Attribute> pending) {
  std::erase_if(pending, [&](const Attribute& declaration) {
    const std::string prefix = declaration.name.substr(declaration.name.find(':') + 1) + ':';
    bool used = element.name.starts_with(prefix);
    for (const Attribute& attribute : element.attributes) {
      if (attribute.name == declaration.name) return true;
      used = used || attribute.name.starts_with(prefix);
    }
    if (used) element.attributes.push_back(declaration);
    return used;
  });
  for (Node& child : element.children) declare_where_used(child, pending);
}

/// Namespaces in XML §6.1: a prefix may be declared on the element that first needs it.
void local_namespaces(std::string& xml, Conversion) {
  if (contains(xml, "XMLSchema-instance")) return;  // The value of xsi:type holds a prefix.
  edit_root(xml, [](Node& root) {
    std::vector<Attribute> pending;
    std::erase_if(root.attributes, [&](const Attribute& attribute) {
      if (!attribute.name.starts_with("xmlns:")) return false;
      pending.push_back(attribute);
      return true;
    });
    declare_where_used(root, pending);
  });
}

/// XML 1.0 §2.9, §4.3.3: `standalone` is optional, and the name of an encoding has no case.
void standalone_declaration(std::string& xml, Conversion) {
  constexpr std::string_view usual = R"(<?xml version="1.0" encoding="UTF-8"?>)";
  if (!xml.starts_with(usual)) return;
  xml.replace(0, usual.size(), R"(<?xml version="1.0" encoding="utf-8" standalone="yes"?>)");
}

/// RFC 4119 §2.2.5, RFC 7459 §4.1: `confidence` has no set place within `location-info`.
void confidence_first(std::string& xml, Conversion) {
  edit_root(xml, [](Node& root) {
    each_own_element(root, [](Node& element) {
      if (element.name != "gp:location-info") return;
      auto& children = element.children;
      const auto found = std::ranges::find(children, "con:confidence", &Node::name);
      if (found == children.end() || found == children.begin()) return;
      const auto start = (found - 1)->name.empty() ? found - 1 : found;
      std::rotate(children.begin(), start, found + 1);
    });
  });
}

/// What a clock that is `ahead` of UTC shows at this time. Empty if the time is not a plain one.
std::string clock_reading(const std::string& time, std::chrono::minutes ahead) {
  using namespace std::chrono;
  const auto zone = time.find_first_of("Z+-", 19);
  if (zone == time.npos || time[10] != 'T' || time[17] > '5') return {};
  const auto whole = parse_date_time(time.substr(0, 19) + time.substr(zone));
  if (!whole || *whole < 86'400 || *whole > 2.5e11) return {};
  const sys_seconds shown{seconds{std::llround(*whole)} + ahead};
  const auto midnight = floor<days>(shown);
  const year_month_day date{midnight};
  const auto second = static_cast<int>((shown - midnight).count());
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "%04d-%02u-%02uT%02d:%02d:%02d",
                static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                static_cast<unsigned>(date.day()), second / 3600, second / 60 % 60, second % 60);
  return text.data() + time.substr(19, zone - 19);
}

/// RFC 3863 §4.1.7, XML Schema Part 2 §3.2.7: an instant may be given in any time zone.
void times_in_local_zone(Document& document, Conversion) {
  const auto localize = [](std::string& time) {
    const auto reading = clock_reading(time, std::chrono::minutes{-210});
    if (!reading.empty()) time = reading + "-03:30";
  };
  for (Location& location : document.locations) {
    localize(location.holder.timestamp);
    localize(location.usage_rules.retention_expiry);
  }
}

/// RFC 4119 §2.2.2: retention ends 24 hours after the timestamp unless the rules say otherwise.
void states_default_expiry(Document& document, Conversion) {
  for (Location& location : document.locations) {
    UsageRules& rules = location.usage_rules;
    if (!rules.retention_expiry.empty() || !rules.foreign_xml.empty()) continue;
    if (!rules.external_ruleset.empty()) continue;
    const auto reading = clock_reading(location.holder.timestamp, std::chrono::hours{24});
    if (!reading.empty()) rules.retention_expiry = reading + 'Z';
  }
}

/// RFC 7035 §4.11.2.3: a single scale is short for the same scale on every axis.
void scale_for_each_axis(Document& document, Conversion) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map || relative.map->scale.size() != 1) return;
    const Number scale = relative.map->scale.front();
    const bool three_axes = is_3d(relative.offset) || relative.map->offset.size() == 3;
    relative.map->scale.assign(three_axes ? 3 : 2, scale);
  });
}

/// RFC 5962 §3.1: an angle may be negative, so 270 degrees is also -90.
void signed_bearings(Document& document, Conversion) {
  each_place(document, [](Place& place) {
    if (!place.dynamic) return;
    for (auto* direction : {&place.dynamic->orientation, &place.dynamic->heading}) {
      if (!*direction) continue;
      const double bearing = (*direction)->bearing.binary64();
      if (bearing > 180 && bearing < 360) (*direction)->bearing = bearing - 360;
    }
  });
}

/// RFC 5139 §3.5, §3.5.1: each language may have its own address even if no element is duplicated.
void address_for_each_language(Document& document, Conversion) {
  each_place(document, [](Place& place) {
    if (place.civic.size() != 1) return;
    const CivicAddress mixed = place.civic.front();
    if (!mixed.extensions.empty() || !mixed.foreign_xml.empty()) return;
    std::vector<CivicAddress> addresses;
    for (const auto& [type, text] : mixed.fields) {
      if (type == CaType::plc) continue;
      const std::string& lang = text.lang.empty() ? mixed.lang : text.lang;
      auto address = std::ranges::find_if(addresses, [&](const CivicAddress& other) {
        return equal_ignoring_case(other.lang, lang);
      });
      if (address == addresses.end()) address = addresses.insert(address, {lang, mixed.country});
      address->set(type, {text.value});
      if (const LocalText* kind = mixed.find(CaType::plc)) address->set(CaType::plc, *kind);
    }
    if (addresses.size() > 1) place.civic = std::move(addresses);
  });
}

constexpr Variation variations[] = {
    {"xml-character-references", text_to_xml, nullptr, nullptr, character_references},
    {"xml-single-quotes", json_to_xml, nullptr, nullptr, single_quotes},
    {"xml-no-indentation", text_to_xml, nullptr, nullptr, no_indentation},
    {"xml-crlf-line-ends", json_to_xml, nullptr, nullptr, crlf_line_ends},
    {"xml-local-namespaces", json_or_tlv_to_xml, nullptr, nullptr, local_namespaces},
    {"xml-standalone-declaration", json_to_xml, nullptr, nullptr, standalone_declaration},
    {"xml-confidence-first", text_to_xml, nullptr, nullptr, confidence_first},
    {"xml-times-in-local-zone", text_to_xml, nullptr, times_in_local_zone},
    {"xml-states-default-expiry", text_to_xml, nullptr, states_default_expiry},
    {"xml-scale-for-each-axis", json_or_tlv_to_xml, nullptr, scale_for_each_axis},
    {"xml-signed-bearings", text_to_xml, nullptr, signed_bearings},
    {"xml-address-for-each-language", dhcp_to_xml, nullptr, address_for_each_language},
};

}  // namespace

std::span<const Variation> all() { return variations; }

}  // namespace pidflo::mutants::second_set::xml_variations
