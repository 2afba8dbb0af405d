#pragma once

#include <string>
#include <string_view>

namespace pidflo::carrier {

/// The escapes of JSON, C and their kin. Any other backslash is kept.
std::string decode_backslashes(std::string_view text);

/// Undoes only what a logger writes for a tab and a line end: rsyslog's escapes if `lead` is #,
/// and else those with a backslash.
std::string decode_line_ends(std::string_view text, char lead);

/// The character references of XML and HTML. Also drops the tags that a web page puts inside text.
std::string decode_entities(std::string_view text);

/// Whether the text starts with such a tag: `br` or `span`.
bool starts_inline_tag(std::string_view text);

}  // namespace pidflo::carrier
