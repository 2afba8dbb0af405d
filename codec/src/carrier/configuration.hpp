#pragma once

#include <string_view>

#include "carrier/payload.hpp"

namespace pidflo::carrier {

/// Finds the values of location options in the configuration of a DHCP server: ISC, Kea, dnsmasq,
/// MikroTik, Cisco, or any other that has the option's name or code beside its hex.
void scan_configuration(std::string_view text, const Sink& sink);

}  // namespace pidflo::carrier
