// Faults in writing or rewriting the shapes of PIDF-LO, with their confidence and motion.

#include <algorithm>
#include <cmath>
#include <numbers>

#include "catalogue.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

void leave_rings_open(std::string& xml) {
  each_content(xml, "posList", [](std::string& lines) {
    lines.resize(std::min(lines.size(), lines.rfind('\n', lines.find_last_not_of(" \n"))));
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

// RFC 7459 §7: one decimal turns 99.99 into 100, which is out of range.
void confidence_to_one_decimal(std::string& xml) {
  each_content(xml, "confidence", [](std::string& text) {
    if (const auto percent = Number::parse(text)) text = with_decimals(*percent, 1).text();
  });
}

// RFC 5962 §3.1: a missing elevation is unknown, not level.
void level_heading_by_default(Document& document) {
  each_place(document, [](Place& place) {
    if (!place.dynamic || !place.dynamic->heading) return;
    if (!place.dynamic->heading->elevation) place.dynamic->heading->elevation = 0.0;
  });
}

// RFC 5491 §5: the CRS must not be respecified. A prism's base has an srsName of its own.
void crs_repeated_on_base(std::string& xml) {
  each_enclosed(xml, "<gs:Prism", "</gs:Prism>", [](std::string& prism) {
    const auto crs = prism.substr(0, prism.find('>'));
    replace_all(prism, "<gml:Polygon>", "<gml:Polygon" + crs + ">");
  });
}

// RFC 5491 §5: rings run anticlockwise. The area that tests this is taken from raw longitudes,
// so a sound ring across the 180th meridian is reversed.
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

// RFC 5491 §5.2.7: the vertical axis precedes the orientation. It is appended to an ellipse's
// elements, against the schema's sequence.
void vertical_axis_last(std::string& xml) {
  each_content(xml, "Ellipsoid", [](std::string& body) {
    const auto axis = body.find("<gs:verticalAxis");
    const auto angle = body.find("<gs:orientation", axis);
    if (angle != body.npos) move_forward(body, axis, angle, body.size());
  });
}

// RFC 7459 §4.1: the pdf belongs to the confidence. It is written only beside a number.
void pdf_needs_percent(Document& document) {
  each_place(document, [](Place& place) {
    if (place.confidence && !place.confidence->percent) place.confidence->pdf = {};
  });
}

// RFC 5491 §5: a ring is made counter-clockwise by sorting, which redraws a deeply concave one.
void vertices_sorted_by_angle(Document& document) {
  each_ring(document, [](std::vector<Position>& ring) {
    if (ring.empty()) return;
    double north = 0;
    double east = 0;
    for (const Position& vertex : ring) {
      north += vertex.first.binary64() / static_cast<double>(ring.size());
      east += vertex.second.binary64() / static_cast<double>(ring.size());
    }
    const Position start = ring.front();
    std::ranges::sort(ring, {}, [&](const Position& vertex) {
      return std::atan2(vertex.first.binary64() - north, vertex.second.binary64() - east);
    });
    std::ranges::rotate(ring, std::ranges::find(ring, start));
  });
}

// Edits the lines of each posList, of which the reference writes one for each position.
void each_ring_text(std::string& xml, const Edit<std::vector<std::string>>& edit) {
  each_content(xml, "posList", [&](std::string& list) {
    std::vector<std::string> lines;
    for (std::size_t at = 0; at < list.size();) {
      const auto end = std::min(list.find('\n', at), list.size());
      if (list.find_first_not_of(' ', at) < end) lines.push_back(list.substr(at, end - at));
      at = end + 1;
    }
    if (lines.empty()) return;
    edit(lines);
    list = "\n";
    for (const std::string& line : lines) list += line + '\n';
  });
}

// RFC 5491 §5.2.2: the statement that closes a ring prints only latitude and longitude.
void closing_point_without_altitude(std::string& xml) {
  each_ring_text(xml, [](std::vector<std::string>& lines) {
    std::string& last = lines.back();
    if (std::ranges::count(last, ' ') == 2) last.erase(last.rfind(' '));
  });
}

// RFC 5491 §5.2.4: a negative orientation is made positive by losing its sign.
void orientation_without_sign(Document& document) {
  each_figure<Ellipse>(document, [](Ellipse& ellipse) {
    if (ellipse.orientation.binary64() < 0) ellipse.orientation = -ellipse.orientation.binary64();
  });
}

// RFC 5491 §5 allows radians. They are rewritten as degrees through an integer, which cuts them.
void radians_to_whole_degrees(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    const auto radians = Number::parse(trim(leaf.text));
    if (!radians || !contains(leaf.tag, "EPSG::9101")) return;
    replace_all(leaf.tag, "EPSG::9101", "EPSG::9102");
    leaf.text = std::to_string(std::trunc(radians->binary64() * 180 / std::numbers::pi));
  });
}

// RFC 5491 §5: an angle in radians is turned into degrees, but keeps the unit that it came with.
void degrees_keep_radian_unit(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (!contains(leaf.tag, "EPSG::9101")) return;
    each_word(leaf.text, [](std::string& word) {
      const auto angle = Number::parse(word);
      if (!angle || std::abs(angle->binary64()) > 1e6) return;
      word = Number(angle->binary64() * 180 / std::numbers::pi).text();
    });
  });
}

}  // namespace

std::span<const Mutant> xml_writing_shapes_faults() {
  constexpr Conversion rewrite = from_xml_to(Format::xml);
  constexpr Conversion write = writing(Format::xml);
  constexpr std::string_view full = "xml-full-writer";
  constexpr std::string_view geodetic = "xml-geodetic-writer";
  static constexpr Mutant table[] = {
      model_fault("xml-write-swapped-axes", write, swap_latitude_and_longitude),
      model_fault("xml-write-clockwise", write,
                  [](Document& document) { each_ring(document, std::ranges::reverse); }),
      output_fault("xml-write-open-ring", write, leave_rings_open),
      output_fault("xml-write-2d-crs-with-altitude", write,
                   [](std::string& xml) { replace_all(xml, "EPSG::4979", "EPSG::4326"); }),
      output_fault("xml-write-degrees-as-radians", write,
                   [](std::string& xml) { replace_all(xml, "EPSG::9102", "EPSG::9101"); }),
      model_fault("xml-write-full-ring-wraps", write, opening_angle_as_bearing, geodetic),
      model_fault("xml-write-prism-base-clamped", write, prism_base_not_below_zero, geodetic),
      output_fault("xml-write-confidence-to-one-decimal", write, confidence_to_one_decimal, full),
      model_fault("xml-write-heading-level-by-default", write, level_heading_by_default, full),
      output_fault("xml-write-crs-repeated-on-base", write, crs_repeated_on_base, geodetic),
      model_fault("xml-write-ring-reversed-at-antimeridian", write, ring_reversed_at_antimeridian,
                  geodetic),
      output_fault("xml-write-vertical-axis-last", write, vertical_axis_last, geodetic),
      model_fault("xml-write-pdf-needs-percent", write, pdf_needs_percent, full),
      model_fault("xml-write-vertices-sorted-by-angle", write, vertices_sorted_by_angle, geodetic),
      output_fault("xml-write-closing-point-without-altitude", write,
                   closing_point_without_altitude, geodetic),

      model_fault("xml-to-xml-orientation-unsigned", rewrite, orientation_without_sign,
                  "xml-geodetic-converter"),
      input_fault("xml-to-xml-radians-to-whole-degrees", rewrite, radians_to_whole_degrees,
                  "xml-geodetic-converter"),
      input_fault("xml-write-degrees-keep-radian-unit", rewrite, degrees_keep_radian_unit,
                  "xml-geodetic-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
