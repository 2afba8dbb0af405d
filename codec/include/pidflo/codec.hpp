#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "pidflo/finding.hpp"
#include "pidflo/location.hpp"

namespace pidflo {

enum class Format { xml, json, tlv_rfc7035, tlv_draft05, tlv_polk, dhcp4, dhcp6, lldp };

std::span<const Format> all_formats();

/// The name on the command line and in the adapter protocol, such as "tlv-rfc7035".
std::string_view name(Format format);

/// The format with this name; "tlv" stands for "tlv-rfc7035".
std::optional<Format> format_by_name(std::string_view name);

constexpr bool is_binary(Format format) { return format != Format::xml && format != Format::json; }

std::string_view version();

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
};

/// Reads and writes every format. Bytes travel in strings.
///
/// Keep one for many documents, since it reuses its XML parser. Use one for each thread.
class Codec {
 public:
  Codec();
  Codec(Codec&&) noexcept;
  Codec& operator=(Codec&&) noexcept;
  ~Codec();

  /// Recovers wherever the meaning is certain, and refuses where the place is in doubt.
  Result<Document> read(Format format, std::string_view input);

  /// Reports what the format cannot carry as losses, and refuses to change the place.
  Result<std::string> write(Format format, const Document& document,
                            const WriteOptions& options = {});

  /// Tells the format from the content. Refuses if two readings are valid and differ.
  Result<Format> detect(std::string_view input);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace pidflo
