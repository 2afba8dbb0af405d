// Faults in the TLVs of RFC 7035 and of its draft -05.

#include <algorithm>
#include <cmath>

#include "blind_sets.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::second_set::tlv_faults {
namespace {

void each_map(Document& document, const Edit<Map>& edit) {
  each_relative(document, [&](RelativeLocation& relative) {
    if (relative.map) edit(*relative.map);
  });
}

// RFC 7035 §4.8, §4.10: the dynamic TLVs inside the reference are stored as the target's own.
void reference_motion_in_baseline(Document& document) {
  for (Location& location : document.locations) {
    for (RelativeLocation& relative : location.relative) {
      if (!relative.reference.dynamic) continue;
      location.baseline.dynamic = relative.reference.dynamic;
      relative.reference.dynamic.reset();
    }
  }
}

// RFC 7035 §4.9.4.2: the height is expected after the vertices, where GML has it.
void prism_height_last(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type != 121 || tlv.value.size() < 4) return;
    std::rotate(tlv.value.begin(), tlv.value.end() - 4, tlv.value.end());
  });
}

// RFC 7035 §4.11.2.1: the map offset is a pixel pair, so a third coordinate is lost.
void map_offset_as_pair(Document& document) {
  each_map(document, [](Map& map) {
    if (map.offset.size() > 2) map.offset.resize(2);
  });
}

// Draft -05 §4.9.4.2: the rule that strips altitude from a GML polygon is applied to TLV 120.
void polygon_flattened(Document& document) {
  each_figure<Polygon>(document, [](Polygon& polygon) {
    for (Position& vertex : polygon.vertices) vertex.third.reset();
  });
}

// Draft -05 §4.11.2.1: a map offset has to be a place on the image, so negative values become 0.
void map_offset_clamped(Document& document) {
  each_map(document, [](Map& map) {
    for (Number& value : map.offset) {
      if (value.binary64() < 0) value = 0.0;
    }
  });
}

// RFC 7035 §4.4, §4.5: the angles of a shape are whole degrees, as in IEEE 802.11.
void shape_angles_whole(Document& document) {
  const auto round = [](Number& angle) { angle = with_decimals(angle, 0); };
  each_figure<Ellipse>(document, [&](Ellipse& shape) { round(shape.orientation); });
  each_figure<Ellipsoid>(document, [&](Ellipsoid& shape) { round(shape.orientation); });
  each_figure<ArcBand>(document, [&](ArcBand& shape) {
    round(shape.start_angle);
    round(shape.opening_angle);
  });
}

// RFC 7035 §4.10.3: the heading is written only beside a speed.
void heading_needs_speed(Document& document) {
  each_place(document, [](Place& place) {
    if (place.dynamic && !place.dynamic->speed) place.dynamic->heading.reset();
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

// Draft -05 §4.11.2.3: a single scale is for every axis, but the others are filled in with 1.
void single_scale_for_x(Document& document) {
  each_map(document, [](Map& map) {
    if (map.scale.size() == 1) map.scale.emplace_back(1.0);
  });
}

// Draft -05 §4.8: the reference's elements go through a table that ends at SEAT, before the roads.
void reference_without_roads(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    for (CivicAddress& address : relative.reference.civic) {
      std::erase_if(address.fields, [](const auto& field) { return field.type > CaType::seat; });
    }
  });
}

// RFC 7035 §4.11.1: the URL is copied as markup, with its ampersands still escaped.
void map_url_left_escaped(Document& document) {
  each_map(document, [](Map& map) { replace_all(map.url, "&", "&amp;"); });
}

// RFC 7035 §4.11.2.3: the scale is printed as a magnitude, which mirrors a left-handed map.
void scale_unsigned(Document& document) {
  each_map(document, [](Map& map) {
    for (Number& value : map.scale) {
      if (value.binary64() < 0) value = Number::from_binary32(-value.binary32());
    }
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

// Draft -05 §4.11.2.2: the reference's orientation is added to the map's, so it counts twice.
void map_angle_summed(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    const auto& dynamic = relative.reference.dynamic;
    if (!relative.map || !relative.map->orientation || !dynamic || !dynamic->orientation) return;
    Number& angle = *relative.map->orientation;
    angle = std::fmod(angle.binary64() + dynamic->orientation->bearing.binary64(), 360.0);
  });
}

}  // namespace

std::span<const Mutant> all() {
  constexpr Format rfc = Format::tlv_rfc7035;
  constexpr Format draft = Format::tlv_draft05;
  static constexpr Mutant table[] = {
      model_fault("tlv-read-reference-motion-in-baseline", reading(rfc),
                  reference_motion_in_baseline, "tlv-rfc7035-reader"),
      input_fault("tlv-read-prism-height-last", reading(rfc), prism_height_last,
                  "tlv-rfc7035-reader"),
      model_fault("tlv-read-map-offset-as-pair", reading(rfc), map_offset_as_pair,
                  "tlv-rfc7035-reader"),
      model_fault("draft05-read-polygon-flattened", reading(draft), polygon_flattened,
                  "tlv-draft05-reader"),
      model_fault("draft05-read-map-offset-never-negative", reading(draft), map_offset_clamped,
                  "tlv-draft05-reader"),
      model_fault("tlv-write-angles-in-whole-degrees", writing(rfc), shape_angles_whole,
                  "tlv-rfc7035-writer"),
      model_fault("tlv-write-heading-needs-speed", writing(rfc), heading_needs_speed,
                  "tlv-rfc7035-writer"),
      model_fault("tlv-write-level-sphere-as-circle", writing(rfc), level_sphere_as_circle,
                  "tlv-rfc7035-writer"),
      model_fault("draft05-write-single-scale-for-x-only", writing(draft), single_scale_for_x,
                  "tlv-draft05-writer"),
      model_fault("draft05-write-reference-without-roads", writing(draft), reference_without_roads,
                  "tlv-draft05-writer"),
      model_fault("xml-to-tlv-map-url-left-escaped", from_xml_to(rfc), map_url_left_escaped,
                  "tlv-rfc7035-converter"),
      model_fault("tlv-to-xml-scale-unsigned", into_xml_from(rfc), scale_unsigned,
                  "tlv-rfc7035-converter"),
      output_fault("draft05-to-xml-inner-radius-twice", into_xml_from(draft), inner_radius_twice,
                   "tlv-draft05-converter"),
      model_fault("xml-to-draft05-map-angle-summed", from_xml_to(draft), map_angle_summed,
                  "tlv-draft05-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants::second_set::tlv_faults
