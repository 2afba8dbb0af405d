#include "carrier/capture/link_layer.hpp"

#include <bit>

namespace pidflo::carrier {
namespace {

// From the LINKTYPE registry. libpcap turns 101 into 12, or on OpenBSD 14.
enum LinkType {
  link_null = 0,
  link_ethernet = 1,
  link_raw_native = 12,
  link_raw_openbsd = 14,
  link_raw = 101,
  link_loop = 108,
  link_linux_cooked = 113,
  link_ipv4 = 228,
  link_ipv6 = 229,
  link_exported_pdu = 252,
  link_linux_cooked_v2 = 276,
};

enum EtherType : std::uint32_t {
  ether_max_length = 1500,
  ether_ipv4 = 0x0800,
  ether_erspan_3 = 0x22eb,
  ether_bridged = 0x6558,
  ether_vlan = 0x8100,
  ether_ipv6 = 0x86dd,
  ether_mpls = 0x8847,
  ether_pppoe = 0x8864,
  ether_service_vlan = 0x88a8,
  ether_erspan = 0x88be,
  ether_lldp = 0x88cc,
  ether_legacy_qinq = 0x9100,
};

NetworkPacket strip_by_type(std::uint32_t type, Packet packet, bool may_nest = true);

NetworkPacket strip_mpls(Packet packet, bool may_nest) {
  for (bool bottom = false; !bottom && packet.has(4); packet = packet.after(4)) {
    bottom = (packet.u8(2) & 1) != 0;
  }
  if (is_ip_packet(packet) || !may_nest) return {Network::ip, packet};
  // A pseudowire does not say whether a control word precedes its frame (RFC 4448 §4.6).
  const auto after = [&](std::size_t skip) {
    return strip_by_type(packet.u16(skip + 12), packet.after(skip + 14), false);
  };
  const bool has_control_word = packet.u8(0) >> 4 == 0 && after(4).network != Network::other;
  return after(has_control_word ? 4 : 0);
}

NetworkPacket strip_by_type(std::uint32_t type, Packet packet, bool may_nest) {
  constexpr std::string_view snap_header("\xaa\xaa\x03\0\0\0", 6);
  while (type == ether_vlan || type == ether_service_vlan || type == ether_legacy_qinq) {
    type = packet.u16(2);
    packet = packet.after(4);
  }
  if (type <= ether_max_length && packet.bytes.starts_with(snap_header)) {
    type = packet.u16(6);
    packet = packet.after(8);
  }
  switch (type) {
    case ether_ipv4:
    case ether_ipv6:
      return {Network::ip, packet};
    case ether_lldp:
      return {Network::lldp, packet};
    case ether_mpls:
      return strip_mpls(packet, may_nest);
    case ether_pppoe: {
      const bool ip = packet.u16(6) == 0x21 || packet.u16(6) == 0x57;
      return {ip ? Network::ip : Network::other, packet.after(8)};
    }
    default:
      return {Network::other, packet};
  }
}

}  // namespace

bool is_ip_packet(Packet packet) {
  constexpr std::size_t most_padding = 32;
  const std::uint32_t version = packet.u8(0) >> 4;
  const std::size_t length = version == 4 ? packet.u16(2) : 40 + packet.u16(4);
  const bool has_header =
      version == 4 ? packet.has(20) && (packet.u8(0) & 0xf) >= 5 : version == 6 && packet.has(40);
  return has_header && length >= 28 && length <= packet.size() &&
         packet.size() <= length + most_padding;
}

NetworkPacket strip_ethernet(Packet frame) { return strip_by_type(frame.u16(12), frame.after(14)); }

NetworkPacket strip_gre(Packet packet) {
  // The checksum, key and sequence flags each add a word.
  const std::uint32_t flags = packet.u8(0) & 0xb0;
  const std::uint32_t type = packet.u16(2);
  packet = packet.after(4 + 4 * std::popcount(flags));
  switch (type) {
    case ether_bridged:
      return strip_ethernet(packet);
    case ether_erspan:  // Type II has a sequence number and a header; type I has neither.
      return strip_ethernet(packet.after((flags & 0x10) != 0 ? 8 : 0));
    case ether_erspan_3:
      return strip_ethernet(packet.after((packet.u8(11) & 1) != 0 ? 20 : 12));
    default:
      return strip_by_type(type, packet);
  }
}

std::optional<NetworkPacket> strip_link(int link_type, Packet frame) {
  switch (link_type) {
    case link_ethernet:
      return strip_ethernet(frame);
    case link_linux_cooked:
      return strip_by_type(frame.u16(14), frame.after(16));
    case link_linux_cooked_v2:
      return strip_by_type(frame.u16(0), frame.after(20));
    // The address family differs between systems, so the IP version is left to tell.
    case link_null:
    case link_loop:
      return NetworkPacket{Network::ip, frame.after(4)};
    case link_raw:
    case link_raw_native:
    case link_raw_openbsd:
    case link_ipv4:
    case link_ipv6:
      return NetworkPacket{Network::ip, frame};
    case link_exported_pdu:
      return NetworkPacket{Network::exported_pdu, frame};
    default:
      return std::nullopt;
  }
}

}  // namespace pidflo::carrier
