#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "pidflo/codec.hpp"

// The properties that every format shares.

namespace pidflo::fuzz {

/// The writer refuses for a stated reason, or else its output can be read, means the same but for
/// the losses that it reported, and is written again byte for byte. Returns the output.
std::optional<std::string> require_conversion(Codec& codec, Format from, const Document& document,
                                              Format to, const WriteOptions& options = {});

/// Reads the input, and converts it to its own format if it is taken. Checks the trace of one
/// binary input in seven. Returns the reading.
Result<Document> require_own_round_trip(Codec& codec, Format format, std::string_view input);

/// Converts the reading of `input` to every other format.
void require_other_conversions(Codec& codec, Format from, std::string_view input,
                               const Document& document);

}  // namespace pidflo::fuzz
