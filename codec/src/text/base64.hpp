#pragma once

#include <optional>
#include <string>
#include <string_view>

// RFC 4648 §4.

namespace pidflo {

std::string to_base64(std::string_view bytes);

/// Skips white space, and does without padding. Nothing if the text is not base64.
std::optional<std::string> from_base64(std::string_view text);

/// Also takes what senders of MIME bodies write: padded runs one after another, and a run that is
/// cut short (RFC 2045 §6.8).
std::optional<std::string> from_mime_base64(std::string_view text);

}  // namespace pidflo
