// Legal ways to write shapes, confidence, motion and maps in PIDF-LO.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "variation_edits.hpp"
#include "wire_edits.hpp"
#include "xml/node_edits.hpp"
#include "xml/own_elements.hpp"

namespace pidflo::mutants {
namespace {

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

/// RFC 5962 §3 and the schema of RFC 4119 §2.2.5 fix no place for Dynamic in location-info.
void dynamic_first(std::string& xml, Conversion) {
  if (contains(xml, "<!") || xml.find("<?", 1) != std::string::npos) return;
  each_enclosed(xml, "<gp:location-info>", "</gp:location-info>", [](std::string& info) {
    if (!info.starts_with("\n ") || contains(info, "xmlns")) return;
    const auto indent = info.substr(0, info.find('<'));
    const auto close = indent + "</dyn:Dynamic>";
    const auto begin = info.find(indent + "<dyn:Dynamic>");
    const auto end = info.find(close, begin);
    if (end == std::string::npos || contains(info, "<gp:")) return;
    move_forward(info, 0, begin, end + close.size());
  });
}

/// RFC 7035 §4.11.2.1 and §4.11.2.2: a map's offset and orientation are zero when absent.
void states_map_defaults(Document& document, Conversion) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    if (relative.map->offset.empty()) relative.map->offset = {0.0, 0.0};
    if (!relative.map->orientation) relative.map->orientation = 0.0;
  });
}

void print_six_decimals(Document& document, Conversion) {
  each_number(document, [](Number& number) { number = with_decimals(number, 6); });
}

}  // namespace

std::span<const Variation> xml_shape_variations() {
  static constexpr Variation table[] = {
      {.name = "xml-states-default-pdf",
       .applies = emits<Format::xml>,
       .output = spell_out_unknown_pdf},
      {.name = "xml-states-default-confidence",
       .applies = emits<Format::xml>,
       .model = spell_out_confidence},
      {.name = "xml-angles-in-radians",
       .applies = emits<Format::xml>,
       .output = spell_angles_in_radians},
      {.name = "xml-six-decimals", .applies = json_or_tlv_to_xml, .model = print_six_decimals},
      {.name = "xml-confidence-first", .applies = writes<Format::xml>, .output = confidence_first},
      // RFC 7035 §4.11.2.3: a single scale is short for the same scale on every axis.
      {.name = "xml-scale-for-each-axis",
       .applies = json_or_tlv_to_xml,
       .model = scale_for_each_axis},
      {.name = "xml-signed-bearings", .applies = writes<Format::xml>, .model = signed_bearings},
      {.name = "xml-dynamic-first", .applies = writes<Format::xml>, .output = dynamic_first},
      {.name = "xml-states-map-defaults",
       .applies = writes<Format::xml>,
       .model = states_map_defaults},
      // RFC 5491 §5.2.4 and §5.2.7: the orientation is that of an axis, which points both ways.
      {.name = "xml-opposite-end-of-axis",
       .applies = writes<Format::xml>,
       .model = opposite_end_of_axis},
  };
  return table;
}

}  // namespace pidflo::mutants
