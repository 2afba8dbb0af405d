// Legal ways to fill the unused bits of a coordinate option.

#include <cstdint>

#include "catalogue.hpp"
#include "conversion_filters.hpp"
#include "dhcp/frames.hpp"

namespace pidflo::mutants {
namespace {

constexpr auto emits_dhcp = emits<Format::dhcp4, Format::dhcp6>;

/// RFC 6225 §2.4.1: with AType 0, the altitude and its uncertainty are ignored.
void fill_unused_altitude(std::string& message, Conversion) {
  const auto start = leading_coordinates(message);
  if (start && (message[start + 10] & 0xf0) == 0)
    message.replace(start + 10, 5, "\x07\xbf\xff\xff\xff");
}

/// RFC 6225 §2.3.1: the bits past the resolution say nothing, and may be zero.
void zero_unresolved_bits(std::string& message, Conversion) {
  const auto start = leading_coordinates(message);
  if (!start) return;
  for (const std::size_t axis : {0, 1}) {
    const auto bytes = std::span(message).subspan(start + 5 * axis, 5);
    std::int64_t field = 0;
    for (const char byte : bytes) field = field << 8 | static_cast<std::uint8_t>(byte);
    const auto resolution = field >> 34;
    if (resolution < 9 || resolution > 34) continue;  // Whole degrees stay, and so stay in range.
    field &= ~(0x3ffffffff >> resolution);
    for (std::size_t i = 0; i < 5; ++i) bytes[i] = static_cast<char>(field >> (32 - 8 * i));
  }
}

/// RFC 6225 §2.2.3.1, for a client that understands no other datum.
void assume_wgs84(Document& document, Conversion) {
  for (Location& location : document.locations) location.baseline.datum = Datum::wgs84;
}

}  // namespace

std::span<const Variation> dhcp_coordinate_variations() {
  static constexpr Variation table[] = {
      {.name = "dhcp-fills-unused-altitude", .applies = emits_dhcp, .output = fill_unused_altitude},
      {.name = "dhcp-assumes-wgs84",
       .applies = reads<Format::dhcp4, Format::dhcp6>,
       .model = assume_wgs84},
      {.name = "lldp-zeroes-unresolved-bits",
       .applies = emits<Format::lldp>,
       .output = zero_unresolved_bits},
  };
  return table;
}

}  // namespace pidflo::mutants
