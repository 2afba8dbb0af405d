#pragma once

#include <string>
#include <string_view>

#include "meaning/compare.hpp"

namespace pidflo::meaning {

/// Empty if nothing fits.
struct EncodingHint {
  Slips slips;
  std::string text;
};

/// A guess at why a whole conversion went wrong. It looks at the bytes, so it also explains output
/// that cannot be read.
EncodingHint encoding_hint(Codec& codec, const Document& expected, std::string_view input,
                           std::string_view output, const Comparison& comparison);

}  // namespace pidflo::meaning
