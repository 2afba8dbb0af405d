#pragma once

#include <string_view>

#include "carrier/message/message.hpp"

namespace pidflo::carrier {

/// Scans one packet that comes without a capture file around it. It may start at the Ethernet, IP,
/// UDP or DHCP header. Returns false if the bytes are evidently none of those.
bool scan_bare_frame(std::string_view bytes, MessageOptions options, const Sink& sink);

}  // namespace pidflo::carrier
