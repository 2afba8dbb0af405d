#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "bytes/byte_reader.hpp"
#include "dhcp/lci.hpp"
#include "format/descriptor.hpp"
#include "model/findings.hpp"
#include "tlv/reading.hpp"

// What DHCPv4, DHCPv6 and LLDP-MED have in common: the payloads inside their framing.

namespace pidflo::dhcp {

enum class Content : std::uint8_t { civic, resolution, uncertainty, elin };

/// "what" and the country (RFC 4776 §3.1).
inline constexpr std::size_t civic_header_size = 3;
inline constexpr std::uint8_t what_client = 2;

constexpr Content content_of(Form form) {
  return form == Form::resolution ? Content::resolution : Content::uncertainty;
}

bool is_elin(std::string_view text);

/// A payload as it was found in the input.
struct Received {
  Content content;
  std::string name;  ///< Such as "option 99".
  Origin origin;     ///< Of the option or TLV.
  std::string bytes = {};
  std::vector<tlv::Piece> pieces = {};

  void append(ByteReader piece) {
    pieces.push_back({bytes.size(), piece.offset()});
    bytes += piece.rest();
  }
  Where where() const { return {origin, name}; }
};

/// The location that the payloads of one message give. Leaves the trace in input order.
Document read_payloads(const std::vector<Received>& payloads, Findings& findings, Trace* trace);

/// Warns if more than padding and a checksum follows the end of a message. It may be a second one.
void doubt_bytes_after_end(ByteReader rest, Findings& findings);

/// Notes in one finding all that a message holds beside its location.
class Skipped {
 public:
  void add(Origin origin, const std::string& name);
  void report(Findings& findings) const;

 private:
  static constexpr std::size_t most_listed = 12;

  Origin first_;
  std::vector<std::string> names_;
};

/// How a carrier holds its payloads.
struct Carrier {
  Form form;               ///< For a shape.
  bool takes_either_form;  ///< For a payload that is passed on as it came.
  std::size_t max_civic_size;
};

struct Payload {
  Content content;
  std::string bytes;
};

/// The payloads for the preferred location, in the order to send them.
std::vector<Payload> write_payloads(const Document& document, const Carrier& carrier,
                                    const WriteContext& context);

}  // namespace pidflo::dhcp
