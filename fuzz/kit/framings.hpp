#pragma once

#include <array>

#include "format/framing.hpp"
#include "pidflo/format.hpp"

// The descriptors would bring in the whole codec and libxml2, so the kit repeats their framings.
// A test compares the two.

namespace pidflo::fuzz::kit {

inline constexpr auto polk_loctypes =
    std::to_array<std::uint8_t>({101, 102, 103, 104, 105, 106, 107, 108, 109, 110, 111, 112, 113});
inline constexpr auto dhcp4_codes = std::to_array<std::uint8_t>({0, 53, 99, 123, 144, 255});
inline constexpr auto dhcp6_codes = std::to_array<std::uint8_t>({1, 36, 63});
inline constexpr auto lldp_types = std::to_array<std::uint8_t>({0, 1, 127});

inline constexpr Framing wide_polk_framing{16, 8, Framing::Values::text, polk_loctypes};
inline constexpr Framing polk_framing{.type_bits = 8,
                                      .length_bits = 8,
                                      .values = Framing::Values::text,
                                      .types = polk_loctypes,
                                      .after_zero = &wide_polk_framing};
inline constexpr Framing dhcp4_framing{.type_bits = 8,
                                       .length_bits = 8,
                                       .types = dhcp4_codes,
                                       .civic = {{.type = 99}},
                                       .splits_long_values = true};
inline constexpr Framing dhcp6_framing{
    .type_bits = 16, .length_bits = 16, .types = dhcp6_codes, .civic = {{.type = 36}}};
inline constexpr Framing lldp_framing{
    .type_bits = 7,
    .length_bits = 9,
    .types = lldp_types,
    .civic = {{.type = 127, .prefix = {"\x00\x12\xbb\x03\x02", 5}, .has_own_length = true}}};

constexpr const Framing& framing_of(Format format) {
  switch (format) {
    case Format::tlv_polk:
      return polk_framing;
    case Format::dhcp4:
      return dhcp4_framing;
    case Format::dhcp6:
      return dhcp6_framing;
    case Format::lldp:
      return lldp_framing;
    default:
      return catype_framing;
  }
}

}  // namespace pidflo::fuzz::kit
