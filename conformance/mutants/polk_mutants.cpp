#include <array>

#include "byte_edits.hpp"
#include "mutant.hpp"

namespace pidflo::mutants {
namespace {

constexpr int loctype_bytes = 2;

void write_types_little_endian(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) { tlv.type <<= 8; }, loctype_bytes);
}

void omit_plus_signs(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) { std::erase(tlv.value, '+'); }, loctype_bytes);
}

void read_radius_as_diameter(Document& document) {
  each_figure<Circle>(document,
                      [](Circle& circle) { circle.radius = circle.radius.binary64() / 2; });
}

void ignore_datum(Document& document) {
  each_place(document, [](Place& place) { place.datum = Datum::wgs84; });
}

constexpr Format polk_tlv = Format::tlv_polk;

constexpr auto polk_table = std::to_array<Mutant>({
    {"polk-read-swapped-axes", reading(polk_tlv), {}, swap_latitude_and_longitude},
    {"polk-read-loses-sign-near-zero", reading(polk_tlv), {}, lose_sign_near_zero},
    {"polk-read-radius-as-diameter", reading(polk_tlv), {}, read_radius_as_diameter},
    {"polk-read-ignores-datum", reading(polk_tlv), {}, ignore_datum},
    {"polk-write-drops-room", writing(polk_tlv), {}, drop_field<CaType::room>},
    {"polk-write-little-endian-types", writing(polk_tlv), {}, {}, write_types_little_endian},
    {"polk-write-no-plus-sign", writing(polk_tlv), {}, {}, omit_plus_signs},
    {"polk-convert-drops-altitude", from_xml_to(polk_tlv), {}, drop_point_altitude},
});

}  // namespace

std::span<const Mutant> polk_mutants() { return polk_table; }

}  // namespace pidflo::mutants
