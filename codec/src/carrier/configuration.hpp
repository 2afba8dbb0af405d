#pragma once

#include <string_view>

#include "carrier/payload.hpp"

namespace pidflo::carrier {

/// Finds the values of location options in the configuration of a DHCP server: ISC, Kea, dnsmasq,
/// MikroTik or Cisco.
void scan_configuration(std::string_view file, const Sink& sink);

}  // namespace pidflo::carrier
