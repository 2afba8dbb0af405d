#pragma once

#include <string>

#include "pidflo/codec.hpp"

namespace pidflo::conformance {

/// The reference's answer for the target `place`: the location that rule 8 of RFC 5491 §3 prefers,
/// resolved. `document` has been validated.
Result<std::string> locate(const Document& document);

}  // namespace pidflo::conformance
