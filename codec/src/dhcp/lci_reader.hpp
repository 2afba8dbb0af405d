#pragma once

#include <optional>

#include "dhcp/payload.hpp"

namespace pidflo::dhcp {

struct Coordinates {
  CoordinateLci lci;
  Datum datum;
};

/// Reserved values are replaced by "unknown". Coordinates out of range give nothing (RFC 6225
/// §2.3), and a refusal too if the payload is `alone` in its message.
std::optional<Coordinates> read_lci(const Received& payload, bool alone,
                                    const tlv::Reading& reading);

}  // namespace pidflo::dhcp
