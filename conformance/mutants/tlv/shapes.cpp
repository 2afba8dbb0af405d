// Faults in the offset shapes of relative-location TLVs.
// A bare clause number is that of RFC 7035 and of its draft -05, which number them alike.

#include <algorithm>
#include <cmath>
#include <utility>

#include "catalogue.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

// RFC 7035 §8.1.
constexpr int polygon_2d_type = 119;

void order_ellipsoid_as_in_gml(Document& document) {
  each_figure<Ellipsoid>(
      document, [](Ellipsoid& solid) { std::swap(solid.vertical_axis, solid.orientation); });
}

// §4.9.4.2: the length, not the type, decides the dimensions, so six 2D points become four 3D ones.
void polygon_dimensions_from_length(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type == 119 && tlv.value.size() >= 36 && tlv.value.size() % 12 == 0) tlv.type = 120;
  });
}

// RFC 7035 §4.9.4.2: the height is expected after the vertices, where GML has it.
void prism_height_last(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type != 121 || tlv.value.size() < 4) return;
    std::rotate(tlv.value.begin(), tlv.value.end() - 4, tlv.value.end());
  });
}

// §4.9.5: a band may start at its centre, but every length is checked for being positive.
void demand_inner_radius(Document& document) {
  bool sector = false;
  each_figure<ArcBand>(document,
                       [&](ArcBand& band) { sector |= band.inner_radius.binary64() == 0; });
  if (sector) document.locations.clear();
}

// Draft -05 §4.9.4.2: the rule that strips altitude from a GML polygon is applied to TLV 120.
void polygon_flattened(Document& document) {
  each_figure<Polygon>(document, [](Polygon& polygon) {
    for (Position& vertex : polygon.vertices) vertex.third.reset();
  });
}

// Draft -05 §4.9.4.2: the length counts the points, but a later (0, 0) is taken as an empty slot.
void origin_ends_ring(Document& document) {
  each_ring(document, [](std::vector<Position>& ring) {
    if (ring.empty()) return;
    const auto is_unused = [](const Position& at) { return at.first == 0.0 && at.second == 0.0; };
    ring.erase(std::find_if(ring.begin() + 1, ring.end(), is_unused), ring.end());
  });
}

void swap_offset_axes(Document& document) {
  each_position(document, [](Position& position) { std::swap(position.first, position.second); });
}

void write_end_angle(Document& document) {
  each_figure<ArcBand>(document, [](ArcBand& band) {
    band.opening_angle = band.start_angle.binary64() + band.opening_angle.binary64();
  });
}

void close_polygons(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type == polygon_2d_type) tlv.value += tlv.value.substr(0, 8);
  });
}

// RFC 7035 §4.9.2.2: a zero height is taken for none, so the sphere goes out as a circle.
void level_sphere_as_circle(Document& document) {
  each_shape(document, [](Shape& shape) {
    const auto* sphere = std::get_if<Sphere>(&shape);
    if (!sphere || sphere->center.third.value_or(1.0).binary64() != 0) return;
    shape = Circle{{sphere->center.first, sphere->center.second}, sphere->radius};
  });
}

// §4.9.4.2: the altitude of the top is written in place of the height.
void prism_top_for_height(Document& document) {
  each_figure<Prism>(document, [](Prism& prism) {
    if (prism.vertices.empty()) return;
    const double base = prism.vertices.front().third.value_or(0.0).binary64();
    const double top = base + prism.height.binary64();
    if (base != 0 && std::isfinite(top)) prism.height = top;
  });
}

// RFC 7035 §4.9.4.1: a polygon's altitudes are not removed but paired up as further coordinates.
void ring_taken_in_pairs(Document& document) {
  each_figure<Polygon>(document, [](Polygon& polygon) {
    std::vector<Number> numbers;
    for (const Position& at : polygon.vertices) {
      numbers.insert(numbers.end(), {at.first, at.second});
      if (at.third) numbers.push_back(*at.third);
    }
    for (std::size_t i = 0; i < polygon.vertices.size(); ++i) {
      polygon.vertices[i] = {numbers[2 * i], numbers[2 * i + 1]};
    }
  });
}

// §4.9.4: the 15 points that a polygon should keep to are the size of an array.
void ring_of_fifteen(Document& document) {
  each_ring(document, [](std::vector<Position>& ring) {
    if (ring.size() > 15) ring.resize(15);
  });
}

// §4.9.4.1: a ring counts as closed already if its ends agree in x.
void closed_by_first_coordinate(std::string& xml) {
  each_content(xml, "posList", [](std::string& list) {
    const std::string_view lines = trim(list);
    const auto closing = lines.rfind('\n');
    if (closing == lines.npos) return;
    const auto open = lines.substr(0, closing);
    const auto last = open.substr(open.rfind('\n') + 1);
    if (last.starts_with(lines.substr(0, lines.find(' ') + 1))) list = std::string(open);
  });
}

// RFC 7035 §4.9.4.1: the point that closes a prism's ring repeats only x and y.
void prism_closed_without_altitude(std::string& xml) {
  each_content(xml, "Prism", [](std::string& prism) {
    each_content(prism, "posList", [](std::string& list) {
      const auto last_blank = list.rfind(' ', list.find_last_not_of(" \n"));
      if (last_blank != list.npos) list.erase(last_blank);
    });
  });
}

// Draft -05 §4.9.5.1: the template's misprint is followed, so both radii are the inner one.
void inner_radius_twice(std::string& xml) {
  std::string inner;
  each_xml_leaf(xml, [&](XmlLeaf& leaf) {
    if (leaf.name == "innerRadius") inner = leaf.text;
    if (leaf.name == "outerRadius") leaf.text = inner;
  });
}

}  // namespace

std::span<const Mutant> tlv_shapes_faults() {
  constexpr Format draft = Format::tlv_draft05;
  constexpr Format rfc = Format::tlv_rfc7035;
  static constexpr Mutant table[] = {
      model_fault("tlv-read-ellipsoid-in-gml-order", reading(rfc), order_ellipsoid_as_in_gml),
      model_fault("tlv-read-drops-last-vertex", reading(rfc),
                  [](Document& document) {
                    each_ring(document, [](std::vector<Position>& ring) { ring.pop_back(); });
                  }),
      input_fault("tlv-read-dimensions-from-length", reading(rfc), polygon_dimensions_from_length,
                  "tlv-rfc7035-reader"),
      input_fault("tlv-read-prism-height-last", reading(rfc), prism_height_last,
                  "tlv-rfc7035-reader"),
      model_fault("draft05-read-sector-refused", reading(draft), demand_inner_radius,
                  "tlv-draft05-reader"),
      model_fault("draft05-read-polygon-flattened", reading(draft), polygon_flattened,
                  "tlv-draft05-reader"),
      model_fault("draft05-read-origin-ends-ring", reading(draft), origin_ends_ring,
                  "tlv-draft05-reader"),

      model_fault("tlv-write-swapped-axes", writing(rfc), swap_offset_axes),
      model_fault("tlv-write-end-angle", writing(rfc), write_end_angle),
      output_fault("tlv-write-keeps-closing-point", writing(rfc), close_polygons),
      model_fault("tlv-write-level-sphere-as-circle", writing(rfc), level_sphere_as_circle,
                  "tlv-rfc7035-writer"),
      model_fault("draft05-write-prism-top-for-height", writing(draft), prism_top_for_height,
                  "tlv-draft05-writer"),

      model_fault("xml-to-tlv-3d-ring-taken-in-pairs", from_xml_to(rfc), ring_taken_in_pairs,
                  "tlv-rfc7035-converter"),
      model_fault("draft-convert-ellipsoid-in-gml-order", from_xml_to(draft),
                  order_ellipsoid_as_in_gml),
      model_fault("xml-to-draft05-ring-of-fifteen", from_xml_to(draft), ring_of_fifteen,
                  "tlv-draft05-converter"),

      output_fault("tlv-to-xml-closed-by-first-coordinate", into_xml_from(rfc),
                   closed_by_first_coordinate, "tlv-rfc7035-converter"),
      output_fault("tlv-to-xml-prism-closed-without-altitude", into_xml_from(rfc),
                   prism_closed_without_altitude, "tlv-rfc7035-converter"),
      output_fault("draft05-to-xml-inner-radius-twice", into_xml_from(draft), inner_radius_twice,
                   "tlv-draft05-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
