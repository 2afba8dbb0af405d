// Faults in reading the shapes of PIDF-LO, with their confidence and motion.

#include <algorithm>
#include <cmath>

#include "catalogue.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

void ignore_the_crs(std::string& xml) {
  constexpr std::string_view attribute = "srsName=\"";
  for (std::size_t at = 0; (at = xml.find(attribute, at)) != std::string::npos;) {
    at += attribute.size();
    const std::string crs = xml.substr(at, xml.find('"', at) - at);
    if (contains(crs, "relative") || contains(crs, "4979")) continue;
    xml.replace(at, crs.size(), "urn:ogc:def:crs:EPSG::4326");
  }
}

void clamp_latitude(std::string& xml) {
  if (contains(xml, "relative")) return;
  each_content(xml, "pos", [](std::string& numbers) {
    const auto latitude = Number::parse(numbers.substr(0, numbers.find(' ')));
    if (latitude && latitude->binary64() > 90) {
      numbers.replace(0, numbers.find(' '), "90");
    }
  });
}

// RFC 5491 §5: each angle has its own unit, but that of the start angle serves for both.
void one_unit_for_both_angles(std::string& xml) {
  bool radians = false;
  each_xml_leaf(xml, [&](XmlLeaf& leaf) {
    if (leaf.name == "startAngle") radians = contains(leaf.tag, "::9101");
    if (leaf.name != "openingAngle") return;
    replace_all(leaf.tag, radians ? "::9102" : "::9101", radians ? "::9101" : "::9102");
  });
}

// RFC 5491 §5.1: vertices a metre apart are taken for repeats.
void merge_near_vertices(Document& document) {
  each_ring(document, [](std::vector<Position>& ring) {
    auto merged = ring;
    const auto repeats = std::ranges::unique(merged, [](const Position& a, const Position& b) {
      return std::abs(a.first.binary64() - b.first.binary64()) < 1e-5 &&
             std::abs(a.second.binary64() - b.second.binary64()) < 1e-5;
    });
    merged.erase(repeats.begin(), repeats.end());
    if (merged.size() >= 3) ring = merged;
  });
}

// RFC 7459 §4.1: a search of all descendants gives the baseline the confidence of a reference.
void confidence_from_descendant(Document& document) {
  for (Location& location : document.locations) {
    for (const RelativeLocation& relative : location.relative) {
      if (!location.baseline.confidence)
        location.baseline.confidence = relative.reference.confidence;
    }
  }
}

// RFC 5491 §5: srsName gives the dimensions. A ring whose numbers divide by three is read as 3D.
void ring_dimensions_from_count(Document& document) {
  each_figure<Polygon>(document, [](Polygon& polygon) {
    auto& ring = polygon.vertices;
    if (ring.empty() || ring.front().third || (ring.size() + 1) % 3 != 0) return;
    std::vector<Number> numbers;
    for (const auto& vertex : ring) numbers.insert(numbers.end(), {vertex.first, vertex.second});
    ring.clear();
    for (std::size_t at = 0; at + 2 < numbers.size(); at += 3) {
      ring.push_back({numbers[at], numbers[at + 1], numbers[at + 2]});
    }
  });
}

// RFC 5491 §5.2.5: the opening angle runs on from the start. It is cut off where it passes north.
void arc_stops_at_north(Document& document) {
  each_figure<ArcBand>(document, [](ArcBand& arc) {
    const double room = 360 - arc.start_angle.binary64();
    if (arc.opening_angle.binary64() > room) arc.opening_angle = room;
  });
}

// RFC 5491 §5.2.7: the vertical axis is a measure apart. It is clamped to the semi-major axis.
void vertical_axis_clamped(Document& document) {
  each_figure<Ellipsoid>(document, [](Ellipsoid& shape) {
    if (shape.vertical_axis.binary64() > shape.semi_major_axis.binary64()) {
      shape.vertical_axis = shape.semi_major_axis;
    }
  });
}

// RFC 7459 §4.1: "unknown" is not the default of 95%. What is no number falls back to that.
void unknown_confidence_as_95(Document& document) {
  each_place(document, [](Place& place) {
    if (place.confidence && !place.confidence->percent) place.confidence->percent = 95.0;
  });
}

// RFC 5491 §5.2.2: a ring is looked for in posList alone, so a series of pos is refused.
void ring_needs_pos_list(std::string& xml) {
  bool refused = false;
  each_content(xml, "LinearRing", [&](std::string& ring) {
    if (contains(ring, "pos>") && !contains(ring, "posList")) refused = true;
  });
  if (refused) xml.clear();
}

// RFC 5491 §5.2.7: the semi-axes of an ellipsoid are taken for whole axes and halved.
void ellipsoid_axes_halved(Document& document) {
  each_figure<Ellipsoid>(document, [](Ellipsoid& shape) {
    for (Number* axis : {&shape.semi_major_axis, &shape.semi_minor_axis, &shape.vertical_axis}) {
      *axis = axis->binary64() / 2;
    }
  });
}

// RFC 5491 §5: a check of plausibility raises a height below the ellipsoid to zero.
void depth_raised_to_zero(Document& document) {
  each_earth_position(document, [](Position& position) {
    if (position.third && position.third->binary64() < 0) position.third = 0.0;
  });
}

// RFC 5962 §3.1: a direction is read as one number, so its angle of elevation is lost.
void direction_of_one_angle(Document& document) {
  each_place(document, [](Place& place) {
    if (!place.dynamic) return;
    if (place.dynamic->orientation) place.dynamic->orientation->elevation.reset();
    if (place.dynamic->heading) place.dynamic->heading->elevation.reset();
  });
}

}  // namespace

std::span<const Mutant> xml_reading_shapes_faults() {
  constexpr Conversion read = reading(Format::xml);
  constexpr std::string_view full = "xml-full-reader";
  constexpr std::string_view geodetic = "xml-geodetic-reader";
  static constexpr Mutant table[] = {
      input_fault("xml-read-any-crs-as-wgs84", read, ignore_the_crs),
      input_fault("xml-read-clamps-latitude", read, clamp_latitude),
      input_fault("xml-read-radians-as-degrees", read,
                  [](std::string& xml) { replace_all(xml, "EPSG::9101", "EPSG::9102"); }),
      input_fault("xml-read-feet-as-metres", read,
                  [](std::string& xml) { replace_all(xml, "EPSG::9002", "EPSG::9001"); }),
      model_fault("xml-read-swapped-axes", read, swap_latitude_and_longitude),
      model_fault("xml-read-drops-altitude", read, drop_point_altitude),
      model_fault("xml-read-drops-dynamic", read, drop_dynamic),
      model_fault("xml-read-drops-confidence", read,
                  [](Document& document) {
                    each_place(document, [](Place& place) { place.confidence.reset(); });
                  }),
      model_fault("xml-read-keeps-closing-point", read,
                  [](Document& document) {
                    each_ring(document,
                              [](std::vector<Position>& ring) { ring.push_back(ring.front()); });
                  }),
      input_fault("xml-read-one-unit-for-both-angles", read, one_unit_for_both_angles, geodetic),
      model_fault("xml-read-near-vertices-merged", read, merge_near_vertices, geodetic),
      model_fault("xml-read-confidence-from-reference", read, confidence_from_descendant, full),
      model_fault("xml-read-ring-dimensions-by-count", read, ring_dimensions_from_count, geodetic),
      model_fault("xml-read-arc-stops-at-north", read, arc_stops_at_north, geodetic),
      model_fault("xml-read-vertical-axis-clamped", read, vertical_axis_clamped, geodetic),
      model_fault("xml-read-unknown-confidence-as-95", read, unknown_confidence_as_95, full),
      input_fault("xml-read-ring-needs-pos-list", read, ring_needs_pos_list, geodetic),
      model_fault("xml-read-ellipsoid-axes-halved", read, ellipsoid_axes_halved, geodetic),
      model_fault("xml-read-depth-raised-to-zero", read, depth_raised_to_zero, geodetic),
      model_fault("xml-read-direction-of-one-angle", read, direction_of_one_angle, full),
  };
  return table;
}

}  // namespace pidflo::mutants
