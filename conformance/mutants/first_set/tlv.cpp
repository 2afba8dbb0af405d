#include <algorithm>
#include <cmath>
#include <numbers>

#include "blind_sets.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

// Clauses are those of RFC 7035 and of draft -05, which number them alike.

namespace pidflo::mutants::first_set::tlv_faults {
namespace {

void each_reference_list(std::string& stream, const Edit<std::vector<Tlv>>& edit) {
  each_tlv(stream, [&](Tlv& tlv) {
    if (tlv.type == 111) edit_tlvs(tlv.value, edit);
  });
}

// §4.5: the stream is trimmed like a line of text, though a number may end in any byte.
void trim_stream_as_text(std::string& stream) {
  while (!stream.empty() && is_blank(stream.back())) stream.pop_back();
}

// §4.9.4.2: the length, not the type, decides the dimensions, so six 2D points become four 3D ones.
void polygon_dimensions_from_length(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type == 119 && tlv.value.size() >= 36 && tlv.value.size() % 12 == 0) tlv.type = 120;
  });
}

// §4.10.3: one pair of variables serves both directions, so a heading inherits an elevation.
void elevation_lingers(Document& document) {
  each_place(document, [](Place& place) {
    if (!place.dynamic || !place.dynamic->orientation || !place.dynamic->heading) return;
    auto& elevation = place.dynamic->heading->elevation;
    if (!elevation) elevation = place.dynamic->orientation->elevation;
  });
}

// §4.3: a length is unsigned, but the loop inside a reference reads it as a signed byte.
void signed_length_in_reference(std::string& stream) {
  bool negative = false;
  each_reference_list(stream, [&](std::vector<Tlv>& list) {
    for (const Tlv& tlv : list) negative |= tlv.value.size() > 127;
  });
  if (negative) stream.clear();
}

// §4.8: inside a reference, only types below those of the draft count as CAtypes.
void reference_without_script(std::string& stream) {
  each_reference_list(stream, [](std::vector<Tlv>& list) {
    std::erase_if(list, [](const Tlv& tlv) { return tlv.type == 128; });
  });
}

// §4.9.5: a band may start at its centre, but every length is checked for being positive.
void demand_inner_radius(Document& document) {
  bool sector = false;
  each_figure<ArcBand>(document,
                       [&](ArcBand& band) { sector |= band.inner_radius.binary64() == 0; });
  if (sector) document.locations.clear();
}

// §4.11.1: the whole URL is folded to lower case along with its scheme.
void fold_map_url(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map) relative.map->url = lower_case(relative.map->url);
  });
}

// §4.11.2.3: one scale is written if x and y agree, whatever z has.
void scale_uniform_by_two_axes(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    auto& scale = relative.map->scale;
    if (scale.size() == 3 && scale[0] == scale[1]) scale.resize(1);
  });
}

// §4.8: an element is left out of the reference if the baseline has its type, whatever the value.
void baseline_shadows_reference(Document& document) {
  for (Location& location : document.locations) {
    if (location.baseline.civic.empty()) continue;
    const CivicAddress& baseline = location.baseline.civic.front();
    for (RelativeLocation& relative : location.relative) {
      for (CivicAddress& address : relative.reference.civic) {
        std::erase_if(address.fields, [&](const CivicField& field) {
          const LocalText* other = baseline.find(field.type);
          return other && other->value != field.text.value;
        });
      }
    }
  }
}

// §4.10.2: a speed of zero counts as none.
void standstill_as_absent(std::string& stream) {
  edit_tlvs(stream, [](std::vector<Tlv>& list) {
    std::erase_if(
        list, [](const Tlv& tlv) { return tlv.type == 124 && tlv.value == std::string(4, '\0'); });
  });
}

// §4.3: the length of the URL counts characters, though §4.11.1 makes it UTF-8.
void url_length_in_characters(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type != 127) return;
    tlv.value.resize(std::ranges::count_if(tlv.value, [](char c) { return (c & 0xC0) != 0x80; }));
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

// §4.11.2.1: the map offset is taken for whole pixels.
void map_offset_in_whole_pixels(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map) return;
    for (Number& value : relative.map->offset) {
      if (std::abs(value.binary64()) < 0x1p23) value = std::trunc(value.binary64());
    }
  });
}

// §4.4, §4.5: radians are converted with 3.14159 for pi.
void short_pi(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    const auto angle = Number::parse(trim(leaf.text));
    if (!angle || std::abs(angle->binary64()) > 1e9 || !contains(leaf.tag, "EPSG::9101")) return;
    leaf.text = Number(angle->binary64() * std::numbers::pi / 3.14159).text();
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

// §4.5: a binary32 is printed with "%f", which loses the digits of a small value.
void six_decimals_from_binary32(Document& document) {
  each_number(document, [](Number& number) {
    const Number printed = with_decimals(number, 6);
    if (printed != number) number = printed;
  });
}

}  // namespace

std::span<const Mutant> all() {
  constexpr auto rfc = Format::tlv_rfc7035, draft = Format::tlv_draft05;
  static constexpr Mutant table[] = {
      input_fault("tlv-read-trimmed-as-text", reading(rfc), trim_stream_as_text,
                  "tlv-rfc7035-reader"),
      input_fault("tlv-read-dimensions-from-length", reading(rfc), polygon_dimensions_from_length,
                  "tlv-rfc7035-reader"),
      model_fault("tlv-read-elevation-lingers", reading(rfc), elevation_lingers,
                  "tlv-rfc7035-reader"),
      input_fault("tlv-read-signed-length-in-reference", reading(rfc), signed_length_in_reference,
                  "tlv-rfc7035-reader"),
      input_fault("draft05-read-reference-without-script", reading(draft), reference_without_script,
                  "tlv-draft05-reader"),
      model_fault("draft05-read-sector-refused", reading(draft), demand_inner_radius,
                  "tlv-draft05-reader"),
      model_fault("draft05-read-map-url-folded", reading(draft), fold_map_url,
                  "tlv-draft05-reader"),
      model_fault("tlv-write-scale-uniform-by-two-axes", writing(rfc), scale_uniform_by_two_axes,
                  "tlv-rfc7035-writer"),
      model_fault("tlv-write-baseline-shadows-reference", writing(rfc), baseline_shadows_reference,
                  "tlv-rfc7035-writer"),
      output_fault("tlv-write-url-length-in-characters", writing(rfc), url_length_in_characters,
                   "tlv-rfc7035-writer"),
      output_fault("draft05-write-standstill-as-absent", writing(draft), standstill_as_absent,
                   "tlv-draft05-writer"),
      model_fault("draft05-write-prism-top-for-height", writing(draft), prism_top_for_height,
                  "tlv-draft05-writer"),
      model_fault("draft05-write-map-offset-in-whole-pixels", writing(draft),
                  map_offset_in_whole_pixels, "tlv-draft05-writer"),
      input_fault("xml-to-tlv-short-pi", from_xml_to(rfc), short_pi, "tlv-rfc7035-converter"),
      output_fault("tlv-to-xml-closed-by-first-coordinate", into_xml_from(rfc),
                   closed_by_first_coordinate, "tlv-rfc7035-converter"),
      model_fault("xml-to-draft05-ring-of-fifteen", from_xml_to(draft), ring_of_fifteen,
                  "tlv-draft05-converter"),
      model_fault("draft05-to-xml-six-decimals", into_xml_from(draft), six_decimals_from_binary32,
                  "tlv-draft05-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants::first_set::tlv_faults
