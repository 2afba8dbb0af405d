#pragma once

#include "format/descriptor.hpp"

namespace pidflo::lldp {

/// Whole LLDP-MED Location Identification TLVs, with their headers.
extern const Descriptor descriptor;

}  // namespace pidflo::lldp
