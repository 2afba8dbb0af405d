#pragma once

#include "format/descriptor.hpp"

namespace pidflo::tlv {

/// The two numberings of the map TLVs (§8.1 of each).
enum class Dialect { rfc7035, draft05 };

extern const Descriptor rfc7035_descriptor;
extern const Descriptor draft05_descriptor;

}  // namespace pidflo::tlv
