#pragma once

#include <cstddef>
#include <string_view>

#include "byte_edits.hpp"

// How to tell the location options of DHCP and the location TLVs of LLDP-MED.

namespace pidflo::mutants {

inline constexpr int dhcp4_civic = 99;
inline constexpr std::string_view lldp_location("\x00\x12\xBB\x03", 4);
inline constexpr std::string_view lldp_civic("\x00\x12\xBB\x03\x02", 5);

bool is_lldp(const Tlv& tlv, std::string_view header);

inline constexpr std::size_t coordinate_bytes = 16;

/// Where the RFC 6225 fields start, if a message opens with them; otherwise 0.
std::size_t leading_coordinates(std::string_view message);

}  // namespace pidflo::mutants
