#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "tlv/tlv.hpp"

// The type codes of RFC 4776 §3.4, RFC 6848 §3.2, and §8.1 of RFC 7035 and of draft -05.

namespace pidflo::tlv {

/// What a TLV stands for, whatever its number in a dialect.
enum class Role : std::uint8_t {
  unknown,
  language,
  script,
  civic_element,
  civic_extension,
  reference,
  shape,
  orientation,
  speed,
  heading,
  map_media_type,
  map_url,
  map_offset,
  map_orientation,
  map_scale,
};

constexpr bool is_civic(Role role) {
  return role >= Role::language && role <= Role::civic_extension;
}
constexpr bool is_dynamic(Role role) { return role >= Role::orientation && role <= Role::heading; }
constexpr bool is_map(Role role) { return role >= Role::map_media_type; }

constexpr Dialect other(Dialect dialect) {
  return dialect == Dialect::rfc7035 ? Dialect::draft05 : Dialect::rfc7035;
}

/// What the example of §5.3 prints for the reference. It was never assigned.
inline constexpr std::uint8_t misprinted_reference_code = 112;

/// A role that has one code in each dialect.
struct Type {
  Role role;
  std::string_view name;
  std::uint8_t rfc7035;
  std::uint8_t draft05;
  std::size_t min_numbers = 0;
  std::size_t max_numbers = 0;
  std::string_view unit = {};

  constexpr std::uint8_t code(Dialect dialect) const {
    return dialect == Dialect::rfc7035 ? rfc7035 : draft05;
  }
  constexpr bool fits(std::size_t length) const {
    return length % 4 == 0 && length / 4 >= min_numbers && length / 4 <= max_numbers;
  }
};

/// Not for unknown types, civic elements or shapes, which have many codes.
const Type& type_of(Role role);

/// Draft -05 gives 128 to both the script and the map offset: it is the offset after a map URL.
Role role_of(std::uint8_t code, Dialect dialect, bool after_map_url = false);

/// Such as "115 circle".
std::string label(std::uint8_t code, Role role);

constexpr std::string_view format_name(Dialect dialect) {
  return dialect == Dialect::rfc7035 ? "tlv-rfc7035" : "tlv-draft05";
}

}  // namespace pidflo::tlv
