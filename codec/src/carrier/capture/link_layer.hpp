#pragma once

#include <optional>

#include "carrier/capture/packet.hpp"

namespace pidflo::carrier {

enum class Network {
  other,
  ip,
  lldp,
  exported_pdu,  ///< From Wireshark's "Export PDUs to File".
};

struct NetworkPacket {
  Network network;
  Packet packet;
};

/// Strips the link layer. Nothing for a link type that is not known.
std::optional<NetworkPacket> strip_link(int link_type, Packet frame);

/// Whether the packet has an IP header whose length fits it, where nothing else says what it is.
bool is_ip_packet(Packet packet);

NetworkPacket strip_ethernet(Packet frame);

/// RFC 2784, with the ERSPAN headers of a mirrored switch port.
NetworkPacket strip_gre(Packet packet);

}  // namespace pidflo::carrier
