#include <algorithm>
#include <cmath>
#include <set>

#include "blind_sets.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::first_set::xml_writing_faults {
namespace {

// XML 1.0 §2.4: ">" needs no escape, except after "]]".
void bare_greater_than(std::string& xml) { replace_all(xml, "]]&gt;", "]]>"); }

// XML 1.0 §4.1: each UTF-16 unit gets a reference, though a surrogate is no character.
void references_to_surrogates(std::string& xml) {
  std::string out;
  for (std::string_view rest = xml; !rest.empty();) {
    const std::string_view before = rest;
    const auto code = take_code_point(rest);
    if (!code) return;
    if (*code < 0x10000) {
      out += before.substr(0, before.size() - rest.size());
    } else {
      out += "&#" + std::to_string(0xD7C0 + (*code >> 10)) + ";&#" +
             std::to_string(0xDC00 + (*code & 0x3FF)) + ';';
    }
  }
  xml = out;
}

// RFC 5139 §4: SEAT precedes PLC, PCN, POBOX and ADDCODE, though its CAtype follows theirs.
void seat_in_catype_order(std::string& xml) {
  each_content(xml, "civicAddress", [](std::string& address) {
    constexpr std::string_view end_tag = "</ca:SEAT>";
    const auto begin = address.find("<ca:SEAT");
    const auto end = address.find(end_tag, begin);
    if (end == address.npos) return;
    const auto last = address.find('>', address.rfind("</ca:")) + 1;
    if (last < end + end_tag.size()) return;
    move_forward(address, begin, end + end_tag.size(), last);
  });
}

// RFC 5139 §4: a value is used as the replacement of a template, which eats its backslashes.
void value_as_replacement_pattern(Document& document) {
  each_field(document, [](CivicField& field) {
    std::string& value = field.text.value;
    if (const auto at = value.find('\\'); at < value.size() - 1) value.erase(at, 1);
  });
}

// RFC 5491 §5: a length is printed with the locale's grouping, which xs:double does not allow.
void group_thousands(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (!contains(leaf.tag, "EPSG::9001")) return;
    auto digits = std::min(leaf.text.find_first_not_of("0123456789"), leaf.text.size());
    for (; digits > 3; digits -= 3) leaf.text.insert(digits - 3, ",");
  });
}

// RFC 5491 §5.2.5: an opening angle is no bearing, so a full ring must not wrap to nothing.
void opening_angle_as_bearing(Document& document) {
  each_figure<ArcBand>(document, [](ArcBand& band) {
    const double angle = band.opening_angle.binary64();
    if (angle >= 360) band.opening_angle = std::fmod(angle, 360);
  });
}

// RFC 5491 §5.2.8: the base may lie below the ellipsoid, but it is clamped like the height.
void prism_base_not_below_zero(Document& document) {
  each_figure<Prism>(document, [](Prism& prism) {
    for (Position& vertex : prism.vertices) {
      if (vertex.third && vertex.third->binary64() < 0) vertex.third = 0.0;
    }
  });
}

// XML 1.0 §3.1: a quoted parameter of the media type (RFC 7035 §6) ends its attribute.
void bare_quotes_in_map_type(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.name == "url") replace_all(leaf.tag, "&quot;", "\"");
  });
}

// RFC 7035 §4.1: the system is chosen by kind of shape, so a polygon is always "2d".
void offset_polygon_always_2d(std::string& xml) {
  replace_all(xml, "Polygon srsName=\"urn:ietf:params:geopriv:relative:3d",
              "Polygon srsName=\"urn:ietf:params:geopriv:relative:2d");
}

// RFC 7035 §4.11.2: each part of a map is optional on its own.
void map_orientation_needs_offset(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map && relative.map->offset.empty()) relative.map->orientation.reset();
  });
}

// RFC 7459 §7: one decimal turns 99.99 into 100, which is out of range.
void confidence_to_one_decimal(std::string& xml) {
  each_content(xml, "confidence", [](std::string& text) {
    if (const auto percent = Number::parse(text)) text = with_decimals(*percent, 1).text();
  });
}

// XML 1.0 §2.4: the entity is pasted into the root without escaping.
void paste_entity(std::string& xml) {
  each_enclosed(xml, " entity=\"", "\"", [](std::string& uri) { replace_all(uri, "&amp;", "&"); });
}

// RFC 3863 §4.1.7: milliseconds are printed without padding, so .050 becomes .50.
void unpadded_milliseconds(std::string& xml) {
  each_content(xml, "timestamp", [](std::string& time) {
    const auto point = time.find('.');
    if (point == time.npos) return;
    const auto end = std::min(time.find_first_of("Z+-", point), time.size());
    std::string digits = time.substr(point + 1, end - point - 1);
    if (!digits.starts_with('0')) return;
    digits.resize(3, '0');
    digits.erase(0, std::min<std::size_t>(digits.find_first_not_of('0'), 2));
    time.replace(point + 1, end - point - 1, digits);
  });
}

// RFC 3863 §4.1.2: holders that were given no id all get the same one.
void constant_default_id(std::string& xml) {
  each_enclosed(xml, " id=\"location-", "\"", [](std::string& count) { count = "1"; });
}

// RFC 5962 §3.1: a missing elevation is unknown, not level.
void level_heading_by_default(Document& document) {
  each_place(document, [](Place& place) {
    if (!place.dynamic || !place.dynamic->heading) return;
    if (!place.dynamic->heading->elevation) place.dynamic->heading->elevation = 0.0;
  });
}

// RFC 6848 §2: one prefix serves all extensions, and is bound to the first namespace.
void one_extension_namespace(Document& document) {
  each_address(document, [](CivicAddress& address) {
    for (CivicExtension& extension : address.extensions) {
      extension.namespace_uri = address.extensions.front().namespace_uri;
    }
  });
}

// RFC 5139 §3.5: renderings are keyed by primary language, so zh-Hans and zh-Hant collide.
void one_address_per_primary_language(Document& document) {
  each_place(document, [](Place& place) {
    std::set<std::string> seen;
    std::erase_if(place.civic, [&](const CivicAddress& address) {
      return !seen.insert(address.lang.substr(0, address.lang.find('-'))).second;
    });
  });
}

// RFC 5491 §5.2.4: a negative orientation is made positive by losing its sign.
void orientation_without_sign(Document& document) {
  each_figure<Ellipse>(document, [](Ellipse& ellipse) {
    if (ellipse.orientation.binary64() < 0) ellipse.orientation = -ellipse.orientation.binary64();
  });
}

// RFC 4119 §2.2.2: the rules are copied only if they say whether retransmission is allowed.
void rules_need_retransmission(Document& document) {
  for (Location& location : document.locations) {
    if (!location.usage_rules.retransmission_allowed) location.usage_rules = {};
  }
}

}  // namespace

std::span<const Mutant> all() {
  constexpr auto out = writing(Format::xml), copy = from_xml_to(Format::xml);
  constexpr std::string_view civic = "xml-civic-writer", geodetic = "xml-geodetic-writer",
                             relative = "xml-relative-writer", full = "xml-full-writer";
  static constexpr Mutant table[] = {
      output_fault("xml-write-bare-cdata-end", out, bare_greater_than, civic),
      output_fault("xml-write-surrogate-references", out, references_to_surrogates, civic),
      output_fault("xml-write-seat-in-catype-order", out, seat_in_catype_order, civic),
      model_fault("xml-write-backslash-eaten", out, value_as_replacement_pattern, civic),
      output_fault("xml-write-thousands-grouped", out, group_thousands, geodetic),
      model_fault("xml-write-full-ring-wraps", out, opening_angle_as_bearing, geodetic),
      model_fault("xml-write-prism-base-clamped", out, prism_base_not_below_zero, geodetic),
      output_fault("xml-write-bare-quotes-in-map-type", out, bare_quotes_in_map_type, relative),
      output_fault("xml-write-offset-polygon-always-2d", out, offset_polygon_always_2d, relative),
      model_fault("xml-write-map-angle-needs-offset", out, map_orientation_needs_offset, relative),
      output_fault("xml-write-confidence-to-one-decimal", out, confidence_to_one_decimal, full),
      output_fault("xml-write-entity-pasted", out, paste_entity, full),
      output_fault("xml-write-milliseconds-unpadded", out, unpadded_milliseconds, full),
      output_fault("xml-write-constant-default-id", out, constant_default_id, full),
      model_fault("xml-write-heading-level-by-default", out, level_heading_by_default, full),
      model_fault("xml-write-one-extension-namespace", out, one_extension_namespace, full),
      model_fault("xml-to-xml-keyed-by-primary-language", copy, one_address_per_primary_language,
                  "xml-civic-converter"),
      model_fault("xml-to-xml-orientation-unsigned", copy, orientation_without_sign,
                  "xml-geodetic-converter"),
      model_fault("xml-to-xml-rules-need-retransmission", copy, rules_need_retransmission,
                  "xml-full-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants::first_set::xml_writing_faults
