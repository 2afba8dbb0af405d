#pragma once

#include <span>
#include <string>
#include <string_view>

#include "meaning/compare.hpp"
#include "meaning/numbers.hpp"

// Guesses at the cause of a difference. Each is empty if nothing fits.

namespace pidflo::meaning {

/// For a number or a position that does not match.
std::string number_hint(std::span<const Number> expected, std::span<const Number> actual,
                        const NumberMatch& match);

/// For a whole conversion that went wrong. It looks at the bytes, so it also explains output that
/// cannot be read.
std::string encoding_hint(Codec& codec, const Document& expected, std::string_view input,
                          std::string_view output, const Comparison& comparison);

}  // namespace pidflo::meaning
