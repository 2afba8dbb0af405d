#pragma once

#include "format/descriptor.hpp"

namespace pidflo::dhcp {

/// Whole DHCP options, with their headers.
extern const Descriptor v4_descriptor;
extern const Descriptor v6_descriptor;

}  // namespace pidflo::dhcp
