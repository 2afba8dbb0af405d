// Legal ways to write PIDF-LO that differ from the reference codec's.

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "blind_sets.hpp"
#include "byte_edits.hpp"
#include "model/shape.hpp"
#include "text/strings.hpp"

namespace pidflo::mutants::first_set::xml_variations {
namespace {

bool produces_xml(Conversion c) { return c.to == Format::xml; }
bool relays_xml(Conversion c) { return c.from == Format::xml && produces_xml(c); }
bool turns_dhcp_into_xml(Conversion c) {
  return (c.from == Format::dhcp4 || c.from == Format::dhcp6) && produces_xml(c);
}

/// A start tag, and the text from there to the next tag.
struct OwnElement {
  std::string_view name;
  std::string attributes;
  std::string text;

  bool is_leaf_in(std::string_view prefix) const {
    return name.starts_with(prefix) && !trim(text).empty();
  }
};

/// Edits the elements that the codec made itself, bar empty ones. It declares their namespaces on
/// the root, so any other element with a declaration starts foreign XML.
void each_own_element(std::string& xml, const Edit<OwnElement>& edit) {
  std::string edited;
  std::string_view rest = xml;
  int foreign_depth = 0;
  while (rest.starts_with('<') && contains(rest, ">")) {
    const auto tag = rest.substr(1, rest.find('>') - 1);
    const auto piece = rest.substr(0, rest.find('<', tag.size() + 2));
    const auto name = tag.substr(0, tag.find_first_of(" \n"));
    const bool opens = !tag.starts_with('/') && !tag.starts_with('?') && !tag.ends_with('/');
    const bool is_root = name == "presence" && !contains(edited, "<presence");
    const bool foreign =
        foreign_depth > 0 || name.starts_with("xml:") || (!is_root && contains(tag, " xmlns"));
    rest.remove_prefix(piece.size());
    if (opens && !foreign) {
      OwnElement element{name, std::string(tag.substr(name.size())),
                         std::string(piece.substr(tag.size() + 2))};
      edit(element);
      edited.append("<").append(name).append(element.attributes).append(">").append(element.text);
      continue;
    }
    if (opens) ++foreign_depth;
    if (tag.starts_with('/') && foreign_depth > 0) --foreign_depth;
    edited += piece;
  }
  xml = edited.append(rest);
}

/// RFC 7459 §4.1: an absent pdf means unknown.
void spell_out_unknown_pdf(std::string& xml, Conversion) {
  each_own_element(xml, [](OwnElement& element) {
    if (element.name == "con:confidence" && element.attributes.empty()) {
      element.attributes = R"( pdf="unknown")";
    }
  });
}

/// RFC 7459 §4.2 wants a confidence with every shape but a point; §4.1 says what none means.
void spell_out_confidence(Document& document, Conversion) {
  const auto is_point = [](const Shape& shape) { return std::holds_alternative<Point>(shape); };
  for (auto& location : document.locations) {
    auto& place = location.baseline;
    if (place.confidence || place.shapes.empty()) continue;
    if (std::ranges::none_of(place.shapes, is_point)) place.confidence = Confidence{Number(95)};
  }
}

/// RFC 4119 §2.2.2: without a preference, retransmission is forbidden in so many words.
void spell_out_retransmission(Document& document, Conversion) {
  for (auto& location : document.locations) {
    auto& allowed = location.usage_rules.retransmission_allowed;
    allowed = allowed.value_or(false);
  }
}

/// RFC 4119 §2.2.5: an xs:boolean may be 1 or 0.
void spell_booleans_as_digits(std::string& xml, Conversion) {
  each_own_element(xml, [](OwnElement& element) {
    if (element.name != "gbp:retransmission-allowed") return;
    element.text = element.text == "true" ? "1" : "0";
  });
}

/// RFC 5491 §5 allows radians. Extremes stay in degrees, lest rounding push them over a limit.
void spell_angles_in_radians(std::string& xml, Conversion) {
  each_own_element(xml, [](OwnElement& element) {
    if (element.attributes != R"( uom="urn:ogc:def:uom:EPSG::9102")") return;
    const auto angle = Number::parse(element.text);
    const double degrees = angle ? angle->binary64() : 0;
    if (std::abs(degrees) < 1e-3 || std::abs(degrees) > 359) return;
    element.attributes = R"( uom="urn:ogc:def:uom:EPSG::9101")";
    element.text = Number(degrees / 180 * std::numbers::pi).text();
  });
}

/// RFC 5139 §3.6, and the figures of RFC 5491: white space around these values is not theirs.
void put_values_on_own_lines(std::string& xml, Conversion) {
  each_own_element(xml, [](OwnElement& element) {
    for (const auto* prefix : {"ca:", "gs:", "gml:", "dyn:", "rel:"}) {
      if (element.is_leaf_in(prefix)) element.text = "\r\n\t\t" + element.text + "\r\n\t";
    }
  });
}

/// XML 1.0 §2.5 and §2.7: neither a comment nor a CDATA section changes the character data.
void use_cdata_and_comments(std::string& xml, Conversion) {
  each_own_element(xml, [](OwnElement& element) {
    if (element.is_leaf_in("ca:") && !contains(element.text, "&")) {
      element.text = "<![CDATA[" + element.text + "]]>";
    } else if (element.is_leaf_in("gml:pos") && contains(element.text, " ")) {
      element.text.insert(element.text.find(' '), "<!-- axis 1 -->");
    }
  });
}

/// The schemas allow gml:id on a geometry and count on a posList, and xsi: attributes anywhere.
void add_optional_attributes(std::string& xml, Conversion) {
  const bool ids_are_free = !contains(xml, "geometry-");
  int geometries = 0;
  each_own_element(xml, [&](OwnElement& element) {
    if (element.name == "presence") {
      element.attributes += R"( xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance")"
                            R"( xsi:schemaLocation="urn:ietf:params:xml:ns:pidf pidf.xsd")";
    } else if (element.name == "gml:posList") {
      const auto lines = std::ranges::count(trim(element.text), '\n') + 1;  // One a position.
      if (lines > 3) element.attributes += " count=\"" + std::to_string(lines) + '"';
    } else if (ids_are_free && element.attributes.starts_with(" srsName=")) {
      element.attributes += " gml:id=\"geometry-" + std::to_string(++geometries) + '"';
    }
  });
}

/// RFC 3863 §4.1: declaring the encoding is a SHOULD. XML 1.0 §4.3.3 lets UTF-8 start with a mark.
void mark_byte_order_instead(std::string& xml, Conversion) {
  constexpr std::string_view declaration = R"(<?xml version="1.0" encoding="UTF-8"?>)";
  if (!xml.starts_with(declaration)) return;
  xml.replace(0, declaration.size(), "\xef\xbb\xbf<?xml version='1.0' standalone='yes'?>");
}

/// RFC 5139 §3.5: every element but country and PLC may state its own language.
void move_language_to_elements(Document& document, Conversion) {
  each_address(document, [](CivicAddress& address) {
    if (!address.foreign_xml.empty()) return;
    bool moved = false;
    const auto tag = [&](LocalText& text) {
      if (!text.lang.empty()) return;
      text.lang = address.lang;
      moved = true;
    };
    for (auto& field : address.fields) {
      if (field.type != CaType::plc) tag(field.text);
    }
    for (auto& extension : address.extensions) tag(extension.text);
    if (moved) address.lang.clear();
  });
}

/// RFC 5491 §3.1: a client may put what DHCP told it in a device. RFC 4119 §6.1 has the method.
void publish_as_own_device(Document& document, Conversion) {
  if (document.locations.size() != 1) return;
  auto& location = document.locations.front();
  location.method = {"DHCP"};
  if (location.what.value_or(2) != 2) return;
  document.entity = "pres:phone@example.com";
  location.holder.kind = Holder::Kind::device;
  location.holder.id = "phone";
  location.holder.device_id = "urn:uuid:f81d4fae-7dec-11d0-a765-00a0c91e6bf6";
}

/// RFC 3863 §4.2.3: a processor ignores elements that it does not know. Rules and places stay.
void forget_envelope_extensions(Document& document, Conversion) {
  document.foreign_xml.clear();
  for (auto& location : document.locations) {
    location.foreign_xml.clear();
    location.holder.foreign_xml.clear();
    location.holder.status_foreign_xml.clear();
  }
}

/// RFC 4119 §2.2.5: geopriv ends with any elements of other namespaces, whatever their names.
void add_vendor_diagnostics(Document& document, Conversion) {
  for (auto& location : document.locations) {
    location.foreign_xml.emplace_back(
        R"(<v:status xmlns:v="urn:example:vendor"><v:method>export</v:method></v:status>)");
  }
}

}  // namespace

std::span<const Variation> all() {
  static constexpr auto table = std::to_array<Variation>({
      {.name = "xml-states-default-pdf", .applies = produces_xml, .output = spell_out_unknown_pdf},
      {.name = "xml-states-default-confidence",
       .applies = produces_xml,
       .model = spell_out_confidence},
      {.name = "xml-states-retransmission-as-digit",
       .applies = produces_xml,
       .model = spell_out_retransmission,
       .output = spell_booleans_as_digits},
      {.name = "xml-angles-in-radians", .applies = produces_xml, .output = spell_angles_in_radians},
      {.name = "xml-pads-values", .applies = produces_xml, .output = put_values_on_own_lines},
      {.name = "xml-cdata-and-comments", .applies = produces_xml, .output = use_cdata_and_comments},
      {.name = "xml-adds-attributes", .applies = produces_xml, .output = add_optional_attributes},
      {.name = "xml-byte-order-mark", .applies = produces_xml, .output = mark_byte_order_instead},
      {.name = "xml-language-on-elements",
       .applies = produces_xml,
       .model = move_language_to_elements},
      {.name = "xml-dhcp-in-own-device",
       .applies = turns_dhcp_into_xml,
       .model = publish_as_own_device},
      {.name = "xml-drops-extensions", .applies = relays_xml, .model = forget_envelope_extensions},
      {.name = "xml-adds-extension", .applies = produces_xml, .model = add_vendor_diagnostics},
  });
  return table;
}

}  // namespace pidflo::mutants::first_set::xml_variations
