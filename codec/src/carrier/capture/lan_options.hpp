#pragma once

#include <vector>

#include "carrier/capture/packet.hpp"
#include "carrier/payload.hpp"

// Picks the location options out of DHCP and LLDP packets. Those of one message make one payload,
// since a coordinate option may be the baseline of a civic one.

namespace pidflo::carrier {

bool is_dhcp4_message(Packet packet);

std::vector<Payload> dhcp4_locations(Packet packet);
std::vector<Payload> dhcp6_locations(Packet packet);
std::vector<Payload> lldp_locations(Packet packet);

}  // namespace pidflo::carrier
