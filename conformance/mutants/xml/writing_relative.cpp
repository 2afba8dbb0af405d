// Faults in writing or rewriting the relative locations of PIDF-LO: references, offsets and maps.

#include <cmath>

#include "catalogue.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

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

// RFC 7035 §6: a map's orientation is a bare number. It is written as a measure, with a unit.
void unit_on_map_orientation(std::string& xml) {
  replace_all(xml, "<rel:orientation>", "<rel:orientation uom=\"urn:ogc:def:uom:EPSG::9102\">");
}

// RFC 7035 §4.11.2.3: there is a scale for each axis. The template has room for two.
void map_scale_of_two_axes(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map && relative.map->scale.size() > 2) relative.map->scale.resize(2);
  });
}

// RFC 7035 §4.1: the relative system is put on every shape within, even the geodetic reference.
void reference_in_relative_crs(std::string& xml) {
  each_content(xml, "reference", [](std::string& reference) {
    replace_all(reference, "urn:ogc:def:crs:EPSG::4326", "urn:ietf:params:geopriv:relative:2d");
    replace_all(reference, "urn:ogc:def:crs:EPSG::4979", "urn:ietf:params:geopriv:relative:3d");
  });
}

// RFC 7035 §6: a map's lists are printed as JavaScript prints an array, with commas.
void map_lists_with_commas(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.tag == "rel:offset" || leaf.tag == "rel:scale") replace_all(leaf.text, " ", ",");
  });
}

// RFC 5139 §3.5: the address of a reference is labelled with the language of the baseline.
void reference_in_baseline_language(Document& document) {
  for (Location& location : document.locations) {
    if (location.baseline.civic.empty()) continue;
    for (RelativeLocation& relative : location.relative) {
      if (relative.reference.civic.size() != 1) continue;
      relative.reference.civic.front().lang = location.baseline.civic.front().lang;
    }
  }
}

// RFC 7035 §4.11.1: the text is a URL already. It is percent-encoded again on the way out.
void map_url_encoded_twice(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map) replace_all(relative.map->url, "%", "%25");
  });
}

// RFC 7035 §4.11.2.3: the scale is held as metres for each pixel, and is not turned back.
void map_scale_left_inverted(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    for (Number& scale : relative.map->scale) {
      if (std::isnormal(scale.binary64())) scale = 1 / scale.binary64();
    }
  });
}

}  // namespace

std::span<const Mutant> xml_writing_relative_faults() {
  constexpr Conversion rewrite = from_xml_to(Format::xml);
  constexpr Conversion write = writing(Format::xml);
  constexpr std::string_view relative = "xml-relative-writer";
  static constexpr Mutant table[] = {
      output_fault("xml-write-offset-in-wgs84", write,
                   [](std::string& xml) {
                     replace_all(xml, "urn:ietf:params:geopriv:relative:2d",
                                 "urn:ogc:def:crs:EPSG::4326");
                   }),
      output_fault("xml-write-offset-polygon-always-2d", write, offset_polygon_always_2d, relative),
      model_fault("xml-write-map-angle-needs-offset", write, map_orientation_needs_offset,
                  relative),
      output_fault("xml-write-unit-on-map-orientation", write, unit_on_map_orientation, relative),
      // RFC 7035 §4.1: the reference's motion is its own. It is written beside the baseline
      // instead.
      model_fault("xml-write-reference-motion-in-baseline", write, reference_motion_in_baseline,
                  relative),
      model_fault("xml-write-map-scale-of-two-axes", write, map_scale_of_two_axes, relative),
      output_fault("xml-write-reference-in-relative-crs", write, reference_in_relative_crs,
                   relative),
      output_fault("xml-write-map-lists-with-commas", write, map_lists_with_commas, relative),
      model_fault("xml-write-reference-in-baseline-language", write, reference_in_baseline_language,
                  relative),

      model_fault("xml-to-xml-map-url-encoded-twice", rewrite, map_url_encoded_twice,
                  "xml-relative-converter"),
      model_fault("xml-write-map-scale-left-inverted", rewrite, map_scale_left_inverted,
                  "xml-relative-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
