#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "byte_edits.hpp"
#include "mutant.hpp"

namespace pidflo::mutants {
namespace {

// RFC 7035 §8.1.
constexpr int reference_type = 111;
constexpr int first_shape_type = 113;
constexpr int polygon_2d_type = 119;
constexpr int last_dynamic_type = 125;
constexpr int map_url_type = 127;
constexpr int map_scale_type = 131;

void reverse_floats(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type < first_shape_type || tlv.type > last_dynamic_type) return;
    for (std::size_t at = 0; at + 4 <= tlv.value.size(); at += 4) {
      std::reverse(tlv.value.data() + at, tlv.value.data() + at + 4);
    }
  });
}

template <int step>
void renumber_map_types(std::string& stream) {
  each_tlv(stream, [in_map = false](Tlv& tlv) mutable {
    if (in_map && tlv.type > map_url_type && tlv.type <= map_scale_type) tlv.type += step;
    if (tlv.type == map_url_type || tlv.type == reference_type) in_map = tlv.type == map_url_type;
  });
}

void close_polygons(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) {
    if (tlv.type == polygon_2d_type) tlv.value += tlv.value.substr(0, 8);
  });
}

void number_the_reference_112(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) { tlv.type += tlv.type == reference_type ? 1 : 0; });
}

void read_lengths_as_signed(std::string& stream) {
  edit_tlvs(stream, [](std::vector<Tlv>& tlvs) {
    if (std::ranges::any_of(tlvs, [](const Tlv& tlv) { return tlv.value.size() > 127; })) {
      tlvs.clear();
    }
  });
}

/// Takes what there is of a last value that is cut short.
void accept_truncation(std::string& stream) {
  for (std::size_t at = 0; at + 2 <= stream.size();) {
    const std::size_t length = static_cast<unsigned char>(stream[at + 1]);
    stream[at + 1] = static_cast<char>(std::min(length, stream.size() - at - 2));
    at += 2 + length;
  }
}

void round_twice(Document& document) {
  each_number(document, [](Number& number) { number = number.binary64(); });
}

void round_towards_zero(Document& document) {
  each_number(document, [](Number& number) {
    if (std::abs(number.binary32()) <= std::abs(number.binary64())) return;
    number = Number::from_binary32(std::nextafter(number.binary32(), 0.0F));
  });
}

void print_six_digits(Document& document) {
  each_number(document, [](Number& number) {
    number = Number::parse(fmt::format("{:g}", number.binary64())).value();
  });
}

void swap_offset_axes(Document& document) {
  each_position(document, [](Position& position) { std::swap(position.first, position.second); });
}

void order_ellipsoid_as_in_gml(Document& document) {
  each_figure<Ellipsoid>(
      document, [](Ellipsoid& solid) { std::swap(solid.vertical_axis, solid.orientation); });
}

void write_end_angle(Document& document) {
  each_figure<ArcBand>(document, [](ArcBand& band) {
    band.opening_angle = band.start_angle.binary64() + band.opening_angle.binary64();
  });
}

void cut_long_values(Document& document) {
  each_field(document, [](CivicField& field) {
    if (field.text.value.size() > 255) field.text.value.resize(255);
  });
}

void drop_map_scale(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    if (relative.map) relative.map->scale.clear();
  });
}

constexpr Format rfc = Format::tlv_rfc7035;
constexpr Format draft = Format::tlv_draft05;

constexpr auto tlv_table = std::to_array<Mutant>({
    {"tlv-read-little-endian", reading(rfc), reverse_floats},
    {"tlv-read-draft-dialect", reading(rfc), renumber_map_types<+1>},
    {"tlv-read-signed-length", reading(rfc), read_lengths_as_signed},
    {"tlv-read-accepts-truncation", reading(rfc), accept_truncation},
    {"tlv-read-ellipsoid-in-gml-order", reading(rfc), {}, order_ellipsoid_as_in_gml},
    {"tlv-read-first-reference-only", reading(rfc), {}, keep_first_relative},
    {"tlv-read-drops-extensions", reading(rfc), {}, drop_extensions},
    {"tlv-read-drops-dynamic", reading(rfc), {}, drop_dynamic},
    {"tlv-read-drops-last-vertex",
     reading(rfc),
     {},
     [](Document& document) {
       each_ring(document, [](std::vector<Position>& ring) { ring.pop_back(); });
     }},

    {"tlv-write-rounds-towards-zero", writing(rfc), {}, round_towards_zero},
    {"tlv-write-swapped-axes", writing(rfc), {}, swap_offset_axes},
    {"tlv-write-end-angle", writing(rfc), {}, write_end_angle},
    {"tlv-write-little-endian", writing(rfc), {}, {}, reverse_floats},
    {"tlv-write-draft-dialect", writing(rfc), {}, {}, renumber_map_types<-1>},
    {"tlv-write-keeps-closing-point", writing(rfc), {}, {}, close_polygons},
    {"tlv-write-reference-as-112", writing(rfc), {}, {}, number_the_reference_112},

    {"tlv-convert-ignores-rule-8", from_xml_to(rfc), {}, keep_first_location},
    {"tlv-convert-double-rounding", from_xml_to(rfc), {}, round_twice},
    {"tlv-convert-cuts-long-values", from_xml_to(rfc), {}, cut_long_values},
    {"tlv-convert-radians-as-degrees", from_xml_to(rfc),
     [](std::string& xml) { replace_all(xml, "EPSG::9101", "EPSG::9102"); }},
    {"tlv-convert-six-digits", {rfc, Format::xml}, {}, print_six_digits},

    {"draft-read-rfc-dialect", reading(draft), renumber_map_types<-1>},
    {"draft-read-drops-language", reading(draft), {}, drop_languages},
    {"draft-write-rfc-dialect", writing(draft), {}, {}, renumber_map_types<+1>},
    {"draft-write-drops-map-scale", writing(draft), {}, drop_map_scale},
    {"draft-convert-double-rounding", from_xml_to(draft), {}, round_twice},
    {"draft-convert-little-endian", from_xml_to(draft), {}, {}, reverse_floats},
    {"draft-convert-ellipsoid-in-gml-order", from_xml_to(draft), {}, order_ellipsoid_as_in_gml},
});

}  // namespace

std::span<const Mutant> tlv_mutants() { return tlv_table; }

}  // namespace pidflo::mutants
