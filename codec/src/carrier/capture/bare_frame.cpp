#include "carrier/capture/bare_frame.hpp"

#include "carrier/capture/dissector.hpp"
#include "carrier/capture/lan_options.hpp"

namespace pidflo::carrier {
namespace {

std::optional<NetworkPacket> find_network(Packet frame) {
  if (is_ip_packet(frame)) return NetworkPacket{Network::ip, frame};
  constexpr int ethernet = 1;
  constexpr int linux_cooked = 113;
  constexpr int linux_cooked_v2 = 276;
  constexpr std::uint32_t chassis_id = 1;  // The first TLV of every LLDP frame.
  for (const int link_type : {ethernet, linux_cooked, linux_cooked_v2}) {
    const NetworkPacket inner = *strip_link(link_type, frame);
    if (inner.network == Network::ip
            ? is_ip_packet(inner.packet)
            : inner.network == Network::lldp && inner.packet.u8(0) >> 1 == chassis_id) {
      return inner;
    }
  }
  return std::nullopt;
}

/// RFC 8415 §8: a type, a transaction id, and options up to the very end.
bool is_dhcp6_message(Packet packet) {
  const std::uint32_t type = packet.u8(0);
  std::size_t end = type >= 12 ? 34 : 4;
  while (packet.has(end + 4)) end += 4 + packet.u16(end + 2);
  return type >= 1 && type <= 13 && end == packet.size() && !dhcp6_locations(packet).empty();
}

std::optional<std::vector<Payload>> dhcp_locations(Packet packet) {
  if (is_dhcp4_message(packet)) return dhcp4_locations(packet);
  if (is_dhcp6_message(packet)) return dhcp6_locations(packet);
  return std::nullopt;
}

}  // namespace

bool scan_bare_frame(std::string_view bytes, MessageOptions options, const Sink& sink) {
  const Packet packet{bytes};
  if (const auto network = find_network(packet)) {
    const Sink unnumbered = [&](Payload payload) {
      payload.frame.reset();
      return sink(std::move(payload));
    };
    Report report(options, unnumbered);
    Dissector dissector(report);
    dissector.read_network(*network, 1);
    dissector.finish();
    report.finish({});
    return true;
  }
  const bool is_udp = packet.u16(4) == packet.size();
  auto payloads = is_udp ? dhcp_locations(packet.after(8)) : std::nullopt;
  if (!payloads) payloads = dhcp_locations(packet);
  if (!payloads) return false;
  for (Payload& payload : *payloads) {
    if (!sink(std::move(payload))) break;
  }
  return true;
}

}  // namespace pidflo::carrier
