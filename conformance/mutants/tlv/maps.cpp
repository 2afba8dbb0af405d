// Faults in the maps of relative-location TLVs.
// A bare clause number is that of RFC 7035 and of its draft -05, which number them alike.

#include <algorithm>
#include <cmath>

#include "catalogue.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

// Control codes in C1 that carry white space through the codec.
constexpr std::string_view c1_blank = "\xC2\x91";
constexpr std::string_view c1_newline = "\xC2\x92";

void each_map(Document& document, const Edit<Map>& edit) {
  each_relative(document, [&](RelativeLocation& relative) {
    if (relative.map) edit(*relative.map);
  });
}

// RFC 7035 §4.11.2.1: the map offset is a pixel pair, so a third coordinate is lost.
void map_offset_as_pair(Document& document) {
  each_map(document, [](Map& map) {
    if (map.offset.size() > 2) map.offset.resize(2);
  });
}

// §4.11.1: the whole URL is folded to lower case along with its scheme.
void fold_map_url(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map) relative.map->url = lower_case(relative.map->url);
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

// Draft -05 §4.11.1: any media type may be named, but the field is sized for image types.
void media_type_in_16_bytes(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map && relative.map->media_type.size() > 15) relative.map->media_type.resize(15);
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

// §4.3: the length of the URL counts characters, though §4.11.1 makes it UTF-8.
void url_length_in_characters(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type != 127) return;
    tlv.value.resize(std::ranges::count_if(tlv.value, [](char c) { return (c & 0xC0) != 0x80; }));
  });
}

// RFC 7035 §4.11.1: the value is the URL alone, but the zero byte of the C string goes with it.
void url_with_terminator(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type == 127 && tlv.value.size() < 255) tlv.value += '\0';
  });
}

void drop_map_scale(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map) relative.map->scale.clear();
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

// Draft -05 §4.11.2.3: a single scale is for every axis, but the others are filled in with 1.
void single_scale_for_x(Document& document) {
  each_map(document, [](Map& map) {
    if (map.scale.size() == 1) map.scale.emplace_back(1.0);
  });
}

// Draft -05 §4.11.2.2: a map orientation below zero is taken for the mark of an absent one.
void negative_map_angle_as_unset(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (!relative.map || !relative.map->orientation) return;
    if (relative.map->orientation->binary64() < 0) relative.map->orientation.reset();
  });
}

// RFC 7035 §4.11.1: the URL is copied as markup, with its ampersands still escaped.
void map_url_left_escaped(Document& document) {
  each_map(document, [](Map& map) { replace_all(map.url, "&", "&amp;"); });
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

// Draft -05 §4.11.3, §6: the white space around an xs:anyURI is copied into the TLV.
void hide_url_spacing(std::string& xml) {
  each_xml_leaf(xml, [](XmlLeaf& leaf) {
    if (leaf.name != "url") return;
    replace_all(leaf.text, " ", c1_blank);
    replace_all(leaf.text, "\n", c1_newline);
  });
}

// The second half of that fault.
void restore_url_spacing(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type != 127) return;
    replace_all(tlv.value, c1_blank, " ");
    replace_all(tlv.value, c1_newline, "\n");
  });
}

// RFC 7035 §4.11.2.3: the scale is printed as a magnitude, which mirrors a left-handed map.
void scale_unsigned(Document& document) {
  each_map(document, [](Map& map) {
    for (Number& value : map.scale) {
      if (value.binary64() < 0) value = Number::from_binary32(-value.binary32());
    }
  });
}

}  // namespace

std::span<const Mutant> tlv_maps_faults() {
  constexpr Format draft = Format::tlv_draft05;
  constexpr Format rfc = Format::tlv_rfc7035;
  static constexpr Mutant table[] = {
      model_fault("tlv-read-map-offset-as-pair", reading(rfc), map_offset_as_pair,
                  "tlv-rfc7035-reader"),
      model_fault("draft05-read-map-url-folded", reading(draft), fold_map_url,
                  "tlv-draft05-reader"),
      model_fault("draft05-read-map-offset-never-negative", reading(draft), map_offset_clamped,
                  "tlv-draft05-reader"),
      model_fault("draft05-read-media-type-in-16-bytes", reading(draft), media_type_in_16_bytes,
                  "tlv-draft05-reader"),

      model_fault("tlv-write-scale-uniform-by-two-axes", writing(rfc), scale_uniform_by_two_axes,
                  "tlv-rfc7035-writer"),
      output_fault("tlv-write-url-length-in-characters", writing(rfc), url_length_in_characters,
                   "tlv-rfc7035-writer"),
      output_fault("tlv-write-url-with-terminator", writing(rfc), url_with_terminator,
                   "tlv-rfc7035-writer"),
      model_fault("draft-write-drops-map-scale", writing(draft), drop_map_scale),
      model_fault("draft05-write-map-offset-in-whole-pixels", writing(draft),
                  map_offset_in_whole_pixels, "tlv-draft05-writer"),
      model_fault("draft05-write-single-scale-for-x-only", writing(draft), single_scale_for_x,
                  "tlv-draft05-writer"),
      model_fault("draft05-write-negative-map-angle-as-unset", writing(draft),
                  negative_map_angle_as_unset, "tlv-draft05-writer"),

      model_fault("xml-to-tlv-map-url-left-escaped", from_xml_to(rfc), map_url_left_escaped,
                  "tlv-rfc7035-converter"),
      model_fault("xml-to-draft05-map-angle-summed", from_xml_to(draft), map_angle_summed,
                  "tlv-draft05-converter"),
      {"xml-to-draft05-url-keeps-indentation", from_xml_to(draft), hide_url_spacing, nullptr,
       restore_url_spacing, "tlv-draft05-converter"},

      model_fault("tlv-to-xml-scale-unsigned", into_xml_from(rfc), scale_unsigned,
                  "tlv-rfc7035-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants
