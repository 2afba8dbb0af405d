#include "carrier/capture/exported_pdus.hpp"

namespace pidflo::carrier {
namespace {

enum ExportTag : std::uint32_t {
  end_of_tags = 0,
  dissector_name = 12,
  ipv4_source = 20,
  ipv4_destination = 21,
  ipv6_source = 22,
  ipv6_destination = 23,
  port_type = 24,
  source_port = 25,
  destination_port = 26,
};

constexpr std::uint32_t tcp_port_type = 2;

}  // namespace

ExportedPdu read_export_tags(Packet packet) {
  std::string_view protocol;
  std::string_view source;
  std::string_view destination;
  std::uint64_t ports = 0;
  bool is_tcp = false;
  for (bool last = false; !last; packet = packet.after(4 + packet.u16(2))) {
    const std::uint32_t tag = packet.u16(0);
    const std::string_view value = packet.after(4).bytes.substr(0, packet.u16(2));
    if (tag == dissector_name) protocol = value.substr(0, value.find('\0'));
    if (tag == ipv4_source || tag == ipv6_source) source = value;
    if (tag == ipv4_destination || tag == ipv6_destination) destination = value;
    if (tag == port_type) is_tcp = packet.u32(4) == tcp_port_type;
    if (tag == source_port || tag == destination_port) ports = ports << 32 | packet.u32(4);
    last = tag == end_of_tags;
  }
  return {protocol, {ports, {source, destination}}, is_tcp, packet};
}

void ExportedPdus::add(const ExportedPdu& pdu, std::uint64_t frame) {
  if (pdu.protocol == "sip" && streams_.find(pdu.flow) != nullptr) return;
  if (pdu.protocol == "sip" || !pdu.is_from_stream) return report_.add_datagram(pdu.data, frame);
  streams_.update(
      pdu.flow,
      [&](MessageStream& stream) {
        stream.add(stream.without_repeat(pdu.data.bytes), frame, report_);
        if (pdu.data.missing > 0) stream.skip(pdu.data.missing, frame, report_);
      },
      [&](MessageStream& stream) {
        stream.cut("too many connections were open at once", report_);
      });
}

void ExportedPdus::finish() {
  streams_.clear([&](MessageStream& stream) { stream.cut("the export ends there", report_); });
}

}  // namespace pidflo::carrier
