#pragma once

#include <optional>
#include <string>
#include <string_view>

// Files as editors, terminals and packet analysers save them.

namespace pidflo {

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16 or UTF-32. Other bytes come back unchanged.
std::string decode_saved_text(std::string_view bytes);

/// The bytes that hex text stands for: plain, with blanks, colons or `0x`, or a dump with offsets.
/// Nothing if the text is not hex.
std::optional<std::string> decode_hex_text(std::string_view text);

}  // namespace pidflo
