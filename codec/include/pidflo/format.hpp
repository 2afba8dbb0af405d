#pragma once

#include <cstddef>

namespace pidflo {

/// A new format goes at the end, so that each keeps its number.
enum class Format { xml, json, tlv_rfc7035, tlv_draft05, tlv_polk, dhcp4, dhcp6, lldp };

constexpr bool is_binary(Format format) { return format != Format::xml && format != Format::json; }

/// Input beyond one of these limits is refused at once.
inline constexpr std::size_t max_document_bytes = std::size_t{16} << 20;
inline constexpr std::size_t max_depth = 64;
inline constexpr std::size_t max_vertices = 100'000;

struct WriteOptions {
  /// Writes a 3D polygon as TLV 120 rather than dropping its altitude (RFC 7035 §4.9.4.1).
  bool keep_polygon_altitude = false;
  /// Writes subnormal binary32 values as zero, closing the covert channel of draft -05 §7.
  bool zero_subnormals = false;
  /// Writes Polk Loctypes in one byte rather than two.
  bool polk_narrow_types = false;
  /// Writes a shape as DHCPv4 option 123 rather than 144.
  bool dhcp_option_123 = false;
  /// Writes the value of one DHCP option or LLDP-MED location, without its header.
  bool value_only = false;
};

}  // namespace pidflo
