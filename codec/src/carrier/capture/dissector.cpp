#include "carrier/capture/dissector.hpp"

#include <pcap/pcap.h>

#include "carrier/capture/lan_options.hpp"
#include "carrier/lines.hpp"
#include "carrier/message/xml_sniff.hpp"

namespace pidflo::carrier {
namespace {

enum IpProtocol : std::uint32_t {
  ip_hop_by_hop = 0,
  ip_icmp = 1,
  ip_in_ip = 4,
  ip_tcp = 6,
  ip_udp = 17,
  ip_ipv6 = 41,
  ip_routing = 43,
  ip_fragment = 44,
  ip_gre = 47,
  ip_esp = 50,
  ip_authentication = 51,
  ip_icmpv6 = 58,
  ip_destination_options = 60,
  ip_sctp = 132,
};

enum UdpPort : std::uint32_t {
  dhcp4_server_port = 67,
  dhcp4_client_port = 68,
  dhcp6_client_port = 546,
  dhcp6_server_port = 547,
  ipsec_port = 4500,
  vxlan_port = 4789,
};

constexpr int max_tunnel_depth = 8;
constexpr std::uint32_t dtls_application_data = 0x17fe;
constexpr std::uint32_t sigcomp_mark = 0xf8;  // RFC 3320 §7.

/// RFC 8200 §4, RFC 4302 §2.2. Zero for anything but an extension header.
std::size_t extension_size(const IpPayload& payload) {
  const std::size_t length = payload.packet.u8(1);
  switch (payload.protocol) {
    case ip_hop_by_hop:
    case ip_routing:
    case ip_destination_options:
      return (length + 1) * 8;
    case ip_authentication:
      return (length + 2) * 4;
    default:
      return 0;
  }
}

bool mentions_sip(std::string_view bytes) {
  const auto start = find_start_line(bytes);
  return start && start->protocol == Protocol::sip;
}

/// RFC 2865 §3, with Location-Information or Location-Data (RFC 5580 §4).
bool is_radius_with_location(Packet packet) {
  bool found = false;
  std::size_t at = 20;
  for (; packet.u8(at + 1) >= 2; at += packet.u8(at + 1))
    found |= packet.u8(at) == 127 || packet.u8(at) == 128;
  return found && at == packet.size() && packet.u16(2) == at;
}

std::string name_of_udp_tunnel(Packet datagram) {
  constexpr auto tunnels = std::to_array<std::pair<std::uint32_t, std::string_view>>(
      {{1701, "L2TP"}, {2152, "GTP-U"}, {5247, "CAPWAP"}, {6081, "Geneve"}, {37008, "TZSP"}});
  for (const auto& [port, name] : tunnels) {
    if (datagram.u16(0) == port || datagram.u16(2) == port) return std::string(name);
  }
  if (datagram.after(8).bytes.starts_with("HEP3")) return "HEP";
  return fmt::format("a protocol on UDP port {}", datagram.u16(2));
}

std::string name_of_link_type(int link_type) {
  const char* const name = pcap_datalink_val_to_description(link_type);
  return name != nullptr ? fmt::format("{} ({})", link_type, name) : std::to_string(link_type);
}

}  // namespace

void Dissector::add(const Frame& frame) {
  seconds_ = frame.seconds;
  report_.saw_frame(frame.number);
  if (frame.missing > 0) report_.count(Blind::snapped, frame.number);
  if (const auto network = strip_link(frame.link_type, {frame.bytes, frame.missing})) {
    read_network(*network, frame.number);
  } else {
    report_.count(Blind::link_type, frame.number, name_of_link_type(frame.link_type));
  }
}

void Dissector::finish() {
  // A datagram can be a tunnel with more fragments in it.
  for (auto rest = fragments_.finish(); !rest.empty(); rest = fragments_.finish()) {
    for (const Datagram& datagram : rest) read_transport(datagram.payload());
  }
  report_.saw_packet({"", ""}, 0);
  tcp_.finish();
  pdus_.finish();
}

void Dissector::read_network(const NetworkPacket& network, std::uint64_t frame) {
  const Packet& packet = network.packet;
  if (network.network == Network::lldp) return report_all(lldp_locations(packet), frame);
  if (network.network == Network::exported_pdu) return read_exported(packet, frame);
  const std::uint32_t version = network.network == Network::ip ? packet.u8(0) >> 4 : 0;
  if (version == 4 && packet.has(20)) return read_ipv4(packet, frame);
  if (version == 6 && packet.has(40)) return read_ipv6(packet, frame);
  pass_over(packet, frame, [] { return "a protocol other than IP"; });
}

void Dissector::read_exported(Packet packet, std::uint64_t frame) {
  const ExportedPdu pdu = read_export_tags(packet);
  if (pdu.protocol == "ip" || pdu.protocol == "ipv6")
    return read_network({Network::ip, pdu.data}, frame);
  if (pdu.protocol.starts_with("eth")) return read_network(strip_ethernet(pdu.data), frame);
  if (pdu.protocol == "dhcpv6") return report_all(dhcp6_locations(pdu.data), frame);
  if (is_dhcp4_message(pdu.data)) return report_all(dhcp4_locations(pdu.data), frame);
  report_.saw_packet(pdu.flow.addresses, 0);
  pdus_.add(pdu, frame);
}

// RFC 791 §3.1
void Dissector::read_ipv4(Packet packet, std::uint64_t frame) {
  const std::size_t header_size = std::size_t{4} * (packet.u8(0) & 0xf);
  if (header_size < 20) return;
  // The length is zero when the network card is left to split the packet.
  if (packet.u16(2) != 0) packet = packet.first(packet.u16(2));
  if (!packet.has(20)) return;
  const IpPayload payload{{packet.bytes.substr(12, 4), packet.bytes.substr(16, 4)},
                          packet.u8(9),
                          packet.after(header_size),
                          frame};
  const std::size_t offset = std::size_t{8} * (packet.u16(6) & 0x1fff);
  read_fragment({payload, packet.u16(4), offset, (packet.u16(6) & 0x2000) != 0, seconds_});
}

// RFC 8200 §3
void Dissector::read_ipv6(Packet packet, std::uint64_t frame) {
  const std::size_t length = packet.u16(4);
  read_transport({{packet.bytes.substr(8, 16), packet.bytes.substr(24, 16)},
                  packet.u8(6),
                  length == 0 ? packet.after(40) : packet.after(40).first(length),
                  frame});
}

void Dissector::read_fragment(const Fragment& fragment) {
  if (fragment.offset == 0 && !fragment.more) {
    read_transport(fragment.payload);
    return;
  }
  for (const Datagram& datagram : fragments_.add(fragment)) read_transport(datagram.payload());
}

void Dissector::read_transport(IpPayload payload) {
  while (const std::size_t size = extension_size(payload)) {
    if (!payload.packet.has(size)) return;
    payload.protocol = payload.packet.u8(0);
    payload.packet = payload.packet.after(size);
  }
  if (depth_ == max_tunnel_depth)
    return pass_over(payload.packet, payload.frame, [] { return "a deep nest of tunnels"; });
  ++depth_;
  read_protocol(payload);
  --depth_;
}

void Dissector::read_protocol(const IpPayload& payload) {
  const Packet& packet = payload.packet;
  report_.saw_packet(payload.addresses, packet.u32(0));
  switch (payload.protocol) {
    case ip_udp:
      return read_udp(payload);
    case ip_tcp:
      return tcp_.add(payload);
    case ip_fragment:
      if (!packet.has(8)) return;
      return read_fragment({{payload.addresses, packet.u8(0), packet.after(8), payload.frame},
                            packet.u32(4),
                            packet.u16(2) & 0xfff8,
                            (packet.u16(2) & 1) != 0,
                            seconds_});
    case ip_in_ip:
    case ip_ipv6:
      return read_network({Network::ip, packet}, payload.frame);
    case ip_gre:
      return read_network(strip_gre(packet), payload.frame);
    case ip_esp:
      return report_.count(Blind::ipsec, payload.frame);
    case ip_sctp:
      if (mentions_sip(packet.bytes)) report_.count(Blind::sip_transport, payload.frame, "SCTP");
      return;
    case ip_icmp:  // It quotes a packet that was already seen.
    case ip_icmpv6:
      return;
    default:
      return pass_over(packet, payload.frame,
                       [&] { return fmt::format("IP protocol {}", payload.protocol); });
  }
}

// RFC 768
void Dissector::read_udp(const IpPayload& payload) {
  const Packet& packet = payload.packet;
  const Packet data = (packet.u16(4) >= 8 ? packet.first(packet.u16(4)) : packet).after(8);
  const auto uses = [&](std::uint32_t port) {
    return packet.u16(0) == port || packet.u16(2) == port;
  };
  const auto start = find_start_line(data.bytes);
  if (start && trim(data.bytes.substr(0, start->offset)).empty()) {
    report_.add_datagram(data, payload.frame);
  } else if (uses(dhcp4_server_port) || uses(dhcp4_client_port)) {
    report_all(dhcp4_locations(data), payload.frame);
  } else if (uses(dhcp6_server_port) || uses(dhcp6_client_port)) {
    report_all(dhcp6_locations(data), payload.frame);
  } else if (packet.u16(2) == vxlan_port) {
    read_network(strip_ethernet(data.after(8)), payload.frame);
  } else if (uses(ipsec_port) && data.u32(0) != 0) {
    report_.count(Blind::ipsec, payload.frame);
  } else if (is_radius_with_location(data)) {
    report_.count(Blind::radius, payload.frame);
  } else if (report_.is_on_sip_port() && data.u16(0) == dtls_application_data) {
    report_.count(Blind::sealed_sip, payload.frame, "DTLS");
  } else if (report_.is_on_sip_port() && data.u8(0) >= sigcomp_mark) {
    report_.count(Blind::sip_transport, payload.frame, "SigComp");
  } else {
    pass_over(data, payload.frame, [&] { return name_of_udp_tunnel(packet); });
  }
}

/// Counts a packet that is not followed further, if it shows signs of a location.
void Dissector::pass_over(Packet packet, std::uint64_t frame,
                          const std::function<std::string()>& name) {
  if (mentions_sip(packet.bytes) || has_geopriv_tag(packet.bytes))
    report_.count(Blind::tunnel, frame, name());
}

void Dissector::report_all(std::vector<Payload> payloads, std::uint64_t frame) {
  for (Payload& payload : payloads) report_.add(std::move(payload), frame);
}

}  // namespace pidflo::carrier
