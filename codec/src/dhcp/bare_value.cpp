#include "dhcp/bare_value.hpp"

#include <algorithm>
#include <cmath>

#include "text/strings.hpp"
#include "text/syntax.hpp"
#include "tlv/cursor.hpp"

namespace pidflo::dhcp {
namespace {

bool is_whole_tlvs(std::string_view bytes) {
  tlv::Cursor cursor{ByteReader(bytes)};
  while (cursor.next()) continue;
  return cursor.rest().empty();
}

bool looks_like_address(std::string_view bytes) {
  if (bytes.size() < civic_header_size || ByteReader(bytes).take_u8() > what_client) return false;
  const std::string_view country = bytes.substr(1, 2);
  // Many headers start with a zero, but none with a 1 or a 2 and then letters.
  return bytes.front() != '\0' ? std::ranges::all_of(country, is_letter)
                               : is_country_code(country) && is_whole_tlvs(bytes.substr(3));
}

/// Any 16 bytes can be unpacked, so only those count in which each field is in order.
std::optional<Form> form_of_coordinates(std::string_view bytes) {
  if (bytes.size() != lci_size) return std::nullopt;
  const auto [lci, version, reserved, datum] = unpack(bytes, Form::resolution);
  const bool valid =
      version <= 1 && reserved == 0 && is_datum(datum) && std::abs(lci.latitude.binary64()) <= 90 &&
      std::abs(lci.longitude.binary64()) <= 180 &&
      std::max(lci.latitude_code, lci.longitude_code) <= degrees_axis.bits() &&
      lci.altitude_code <= altitude_axis.bits() && lci.altitude_type <= altitude_in_floors;
  if (!valid) return std::nullopt;
  return version == 1 ? Form::uncertainty : Form::resolution;
}

/// A location option or TLV that was cut short after 16 bytes could pass for coordinates.
bool starts_with_header(ByteReader bytes) {
  const std::string_view all = bytes.rest();
  if (bytes.peek(0, 1) == 99U) return looks_like_address(all.substr(2, civic_header_size));
  if (bytes.peek(0, 2) == 36U) return looks_like_address(all.substr(4, civic_header_size));
  return bytes.peek(0, 4) == (63U << 16 | lci_size) || bytes.peek(2, 3) == 0x0012bbU;
}

}  // namespace

std::optional<Content> content_of_bare_value(std::string_view bytes) {
  const std::optional<Form> form = form_of_coordinates(bytes);
  if (looks_like_address(bytes)) return form ? std::nullopt : std::optional(Content::civic);
  if (!form || starts_with_header(ByteReader(bytes))) return std::nullopt;
  return content_of(*form);
}

}  // namespace pidflo::dhcp
