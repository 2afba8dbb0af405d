#pragma once

#include <optional>
#include <string>
#include <string_view>

// RFC 4648 §4.

namespace pidflo::conformance {

std::string to_base64(std::string_view bytes);

/// Skips white space, and does without padding. Nothing if the text is not base64.
std::optional<std::string> from_base64(std::string_view text);

}  // namespace pidflo::conformance
