#pragma once

#include "carrier/capture/flow_table.hpp"
#include "carrier/capture/message_stream.hpp"

// What Wireshark writes with "Export PDUs to File": each PDU after a list of tags.

namespace pidflo::carrier {

struct ExportedPdu {
  std::string_view protocol;  ///< The name of Wireshark's dissector, such as "sip" or "sip.tcp".
  FlowKey flow;
  bool is_from_stream;
  Packet data;
};

ExportedPdu read_export_tags(Packet packet);

/// Reads each message once. Wireshark exports the payload of each TLS record, then an unfinished
/// message again as it grows, and each whole SIP message once more as "sip".
class ExportedPdus {
 public:
  explicit ExportedPdus(Report& report) : report_(report) {}

  void add(const ExportedPdu& pdu, std::uint64_t frame);
  void finish();

 private:
  Report& report_;
  FlowTable<MessageStream> streams_{std::size_t{32} << 20};
};

}  // namespace pidflo::carrier
