#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "blind_sets.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::second_set::xml_writing_faults {
namespace {

/// XML 1.0 §2.4: every ampersand is escaped. One that seems to begin an entity is left as it is.
void entities_not_escaped_again(std::string& xml) {
  for (const std::string name : {"lt;", "gt;", "quot;", "apos;", "#", "amp;"}) {
    replace_all(xml, "&amp;" + name, "&" + name);
  }
}

/// RFC 5139 §4: PLC has no xml:lang. The language is put on every element but the country.
void language_on_place_type(std::string& xml) {
  each_enclosed(xml, "<ca:civicAddress", "</ca:civicAddress>", [](std::string& address) {
    if (!address.starts_with(" xml:lang=")) return;
    const auto language = address.substr(0, address.find('>'));
    replace_all(address, "<ca:PLC>", "<ca:PLC" + language + ">");
  });
}

/// RFC 5139 §3.1: a floor or room may be "0". A test for emptiness takes that for false.
void zero_text_as_empty(Document& document) {
  each_address(document, [](CivicAddress& address) {
    std::erase_if(address.fields, [](const CivicField& field) { return field.text.value == "0"; });
  });
}

/// RFC 5139 §3.5: the script is a subtag of xml:lang. The tag is rebuilt from language and region.
void script_subtag_lost(Document& document) {
  each_address(document, [](CivicAddress& address) {
    const auto dash = address.lang.find('-');
    if (dash == address.lang.npos) return;
    const auto end = std::min(address.lang.find('-', dash + 1), address.lang.size());
    if (end - dash == 5 && is_letter(address.lang[dash + 1])) address.lang.erase(dash, 5);
  });
}

/// RFC 5491 §5: the CRS must not be respecified. A prism's base has an srsName of its own.
void crs_repeated_on_base(std::string& xml) {
  each_enclosed(xml, "<gs:Prism", "</gs:Prism>", [](std::string& prism) {
    const auto crs = prism.substr(0, prism.find('>'));
    replace_all(prism, "<gml:Polygon>", "<gml:Polygon" + crs + ">");
  });
}

/// RFC 5491 §5.2.7: the vertical axis precedes the orientation. It is appended to an ellipse's
/// elements, against the schema's sequence.
void vertical_axis_last(std::string& xml) {
  each_content(xml, "Ellipsoid", [](std::string& body) {
    const auto axis = body.find("<gs:verticalAxis");
    const auto angle = body.find("<gs:orientation", axis);
    if (angle != body.npos) move_forward(body, axis, angle, body.size());
  });
}

/// RFC 5491 §5: rings run anticlockwise. The area that tests this is taken from raw longitudes,
/// so a sound ring across the 180th meridian is reversed.
void ring_reversed_at_antimeridian(Document& document) {
  for (auto& location : document.locations) {
    for (auto& shape : location.baseline.shapes) {
      auto* polygon = std::get_if<Polygon>(&shape);
      if (!polygon || polygon->vertices.empty()) continue;
      auto& ring = polygon->vertices;
      double area = 0;
      bool crosses = false;
      for (std::size_t at = 0; at < ring.size(); ++at) {
        const auto& from = ring[at];
        const auto& to = ring[(at + 1) % ring.size()];
        const double westward = from.second.binary64() - to.second.binary64();
        area += westward * (from.first.binary64() + to.first.binary64());
        crosses = crosses || std::abs(westward) > 180;
      }
      if (crosses && area < 0) std::reverse(ring.begin() + 1, ring.end());
    }
  }
}

/// RFC 7035 §6: a map's orientation is a bare number. It is written as a measure, with a unit.
void unit_on_map_orientation(std::string& xml) {
  replace_all(xml, "<rel:orientation>", "<rel:orientation uom=\"urn:ogc:def:uom:EPSG::9102\">");
}

/// RFC 7035 §4.1: the reference's motion is its own. It is written beside the baseline instead.
void reference_motion_in_baseline(Document& document) {
  for (auto& location : document.locations) {
    for (auto& relative : location.relative) {
      auto dynamic = std::exchange(relative.reference.dynamic, std::nullopt);
      if (dynamic) location.baseline.dynamic = dynamic;
    }
  }
}

/// RFC 7035 §4.11.2.3: there is a scale for each axis. The template has room for two.
void map_scale_of_two_axes(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map && relative.map->scale.size() > 2) relative.map->scale.resize(2);
  });
}

/// RFC 4479 §5: devices and persons have the data model's timestamp. That of PIDF is written.
void timestamp_in_pidf_namespace(std::string& xml) {
  replace_all(xml, "<dm:timestamp>", "<timestamp>");
  replace_all(xml, "</dm:timestamp>", "</timestamp>");
}

/// XML Schema Part 2 §3.2.7: hours run to 23. The pattern has "hh" for "HH", a 12-hour clock.
void twelve_hour_clock(Document& document) {
  for (auto& location : document.locations) {
    for (auto* time : {&location.holder.timestamp, &location.usage_rules.retention_expiry}) {
      const auto at = time->find('T');
      if (at == time->npos || at + 2 >= time->size()) continue;
      const int hour = ((*time)[at + 1] - '0') * 10 + ((*time)[at + 2] - '0');
      const int shown = (hour + 11) % 12 + 1;
      time->replace(at + 1, 2, (shown < 10 ? "0" : "") + std::to_string(shown));
    }
  }
}

/// RFC 5491 §3, rule 7: the coarser part comes first. The shape always does.
void shape_always_first(Document& document) {
  each_place(document, [](Place& place) { place.civic_first = false; });
}

/// RFC 7459 §4.1: the pdf belongs to the confidence. It is written only beside a number.
void pdf_needs_percent(Document& document) {
  each_place(document, [](Place& place) {
    if (place.confidence && !place.confidence->percent) place.confidence->pdf = {};
  });
}

/// RFC 5139 §3.5: an element may have its own language. It is rewritten under the address's.
void element_language_lost(Document& document) {
  each_field(document, [](CivicField& field) { field.text.lang.clear(); });
}

/// RFC 5491 §5 allows radians. They are rewritten as degrees through an integer, which cuts them.
void radians_to_whole_degrees(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    const auto radians = Number::parse(trim(leaf.text));
    if (!radians || !contains(leaf.tag, "EPSG::9101")) return;
    replace_all(leaf.tag, "EPSG::9101", "EPSG::9102");
    leaf.text = std::to_string(std::trunc(radians->binary64() * 180 / std::numbers::pi));
  });
}

/// RFC 7035 §4.11.1: the text is a URL already. It is percent-encoded again on the way out.
void map_url_encoded_twice(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map) replace_all(relative.map->url, "%", "%25");
  });
}

/// RFC 4119 §2.2.2: each geopriv has its own rules. One set, the last read, is written for all.
void last_rules_for_all(Document& document) {
  if (document.locations.empty()) return;
  const auto last = document.locations.back().usage_rules;
  for (auto& location : document.locations) location.usage_rules = last;
}

}  // namespace

std::span<const Mutant> all() {
  constexpr auto write = writing(Format::xml);
  constexpr auto rewrite = from_xml_to(Format::xml);
  constexpr std::string_view civic = "xml-civic-writer";
  constexpr std::string_view geodetic = "xml-geodetic-writer";
  constexpr std::string_view relative = "xml-relative-writer";
  constexpr std::string_view full = "xml-full-writer";
  static constexpr Mutant table[] = {
      output_fault("xml-write-entity-lookalike-kept", write, entities_not_escaped_again, civic),
      output_fault("xml-write-language-on-place-type", write, language_on_place_type, civic),
      model_fault("xml-write-zero-text-as-empty", write, zero_text_as_empty, civic),
      model_fault("xml-write-script-subtag-lost", write, script_subtag_lost, civic),
      output_fault("xml-write-crs-repeated-on-base", write, crs_repeated_on_base, geodetic),
      model_fault("xml-write-ring-reversed-at-antimeridian", write, ring_reversed_at_antimeridian,
                  geodetic),
      output_fault("xml-write-vertical-axis-last", write, vertical_axis_last, geodetic),
      output_fault("xml-write-unit-on-map-orientation", write, unit_on_map_orientation, relative),
      model_fault("xml-write-reference-motion-in-baseline", write, reference_motion_in_baseline,
                  relative),
      model_fault("xml-write-map-scale-of-two-axes", write, map_scale_of_two_axes, relative),
      output_fault("xml-write-timestamp-always-of-pidf", write, timestamp_in_pidf_namespace, full),
      model_fault("xml-write-twelve-hour-clock", write, twelve_hour_clock, full),
      model_fault("xml-write-shape-always-first", write, shape_always_first, full),
      model_fault("xml-write-pdf-needs-percent", write, pdf_needs_percent, full),
      model_fault("xml-to-xml-element-language-lost", rewrite, element_language_lost,
                  "xml-civic-converter"),
      input_fault("xml-to-xml-radians-to-whole-degrees", rewrite, radians_to_whole_degrees,
                  "xml-geodetic-converter"),
      model_fault("xml-to-xml-map-url-encoded-twice", rewrite, map_url_encoded_twice,
                  "xml-relative-converter"),
      model_fault("xml-to-xml-last-rules-for-all", rewrite, last_rules_for_all,
                  "xml-full-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants::second_set::xml_writing_faults
