#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/findings.hpp"

// libxml2 is only ever given UTF-8. Its versions disagree on which bytes an encoding has, on where
// a bad one lies, and on whether one at the very end matters.

namespace pidflo::xml {

/// The wide or EBCDIC encoding that the first bytes show (XML 1.0 §F.1), or nothing.
std::string_view encoding_shown_by(std::string_view bytes);

/// Refuses an unknown encoding, and a byte that the encoding lacks.
std::optional<std::string> to_utf8(std::string_view bytes, std::string_view encoding,
                                   Findings& findings);

/// Refuses text that is not UTF-8, and returns whether it did.
bool refuse_invalid_utf8(std::string_view text, Findings& findings);

/// The line that holds the byte at `offset`.
Origin line_at(std::string_view text, std::size_t offset);

}  // namespace pidflo::xml
