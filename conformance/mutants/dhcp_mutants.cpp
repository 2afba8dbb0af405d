#include <array>
#include <cmath>

#include "byte_edits.hpp"
#include "model/shape.hpp"
#include "mutant.hpp"

namespace pidflo::mutants {
namespace {

// RFC 3396 has a reader join the pieces of a long option.
void keep_first_piece(std::string& options) {
  edit_tlvs(options, [](std::vector<Tlv>& pieces) {
    if (pieces.size() > 1 && pieces[0].type == pieces[1].type) pieces.resize(1);
  });
}

void read_eight_bits_of_length(std::string& tlv) {
  if (!tlv.empty()) tlv[0] = static_cast<char>(tlv[0] & ~1);
}

void use_dhcp4_code(std::string& option) {
  if (option[1] == 36) option[1] = 99;
}

void drop_fraction_in_the_south(Document& document) {
  each_earth_position(document, [](Position& position) {
    if (position.first.binary64() < 0) position.first = std::trunc(position.first.binary64());
  });
}

void read_altitude_unsigned(Document& document) {
  each_earth_position(document, [](Position& position) {
    if (position.third && position.third->binary64() < 0) {
      position.third = position.third->binary64() + 0x1p22;
    }
  });
}

void drop_uncertainty(Document& document) {
  each_shape(document, [](Shape& shape) { shape = Point{positions(shape).front()}; });
}

void drop_country(Document& document) {
  each_address(document, [](CivicAddress& address) { address.country.clear(); });
}

void read_elin_as_number(Document& document) {
  for (Location& location : document.locations) {
    location.elin.erase(0, location.elin.find_first_not_of('0'));
  }
}

constexpr auto dhcp_table = std::to_array<Mutant>({
    {"dhcp4-read-first-piece-only", reading(Format::dhcp4), keep_first_piece},
    {"dhcp4-read-drops-country", reading(Format::dhcp4), {}, drop_country},
    {"dhcp4-read-unsigned-altitude", reading(Format::dhcp4), {}, read_altitude_unsigned},
    {"dhcp4-read-loses-sign-near-zero", reading(Format::dhcp4), {}, lose_sign_near_zero},
    {"dhcp4-write-single-precision", writing(Format::dhcp4), {}, round_to_binary32},
    {"dhcp4-convert-drops-floor", from_xml_to(Format::dhcp4), {}, drop_field<CaType::flr>},

    {"dhcp6-read-latin1", reading(Format::dhcp6), {}, read_text_as_latin1},
    {"dhcp6-read-drops-uncertainty", reading(Format::dhcp6), {}, drop_uncertainty},
    {"dhcp6-write-dhcp4-code", writing(Format::dhcp6), {}, {}, use_dhcp4_code},

    {"lldp-read-8-bit-length", reading(Format::lldp), read_eight_bits_of_length},
    {"lldp-read-whole-degrees-south", reading(Format::lldp), {}, drop_fraction_in_the_south},
    {"lldp-read-elin-as-number", reading(Format::lldp), {}, read_elin_as_number},
    {"lldp-write-drops-language", writing(Format::lldp), {}, drop_languages},
});

}  // namespace

std::span<const Mutant> dhcp_mutants() { return dhcp_table; }

}  // namespace pidflo::mutants
