#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

// Text helpers. None depends on the locale.

namespace pidflo {

/// White space as XML and JSON define it.
constexpr bool is_blank(char c) { return c == ' ' || c == '\n' || c == '\t' || c == '\r'; }
constexpr bool is_control(char c) { return (c & 0xe0) == 0 && !is_blank(c); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_letter(char c) { return is_upper(c) || is_lower(c); }
constexpr char to_lower(char c) { return is_upper(c) ? static_cast<char>(c - 'A' + 'a') : c; }
constexpr char to_upper(char c) { return is_lower(c) ? static_cast<char>(c - 'a' + 'A') : c; }

constexpr std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// The xs:token form: trimmed, with each run of white space as one blank.
std::string collapse(std::string_view text);

std::string lower_case(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);

/// Removes the first character from `text` and returns it. Leaves `text` alone and returns nothing
/// if it does not start with valid UTF-8.
std::optional<char32_t> take_code_point(std::string_view& text);

void append_as_utf8(std::string& out, char32_t c);

/// The offset of the first byte that is not valid UTF-8.
std::optional<std::size_t> find_invalid_utf8(std::string_view text);

/// Safe on a terminal and on one line: invisible characters and invalid bytes become `\xNN`.
std::string printable(std::string_view text);

/// Users' text for a message: printable, shortened if long, and in double quotes.
std::string quote(std::string_view text);

/// The offset of the first byte in which two texts differ.
std::size_t first_difference(std::string_view a, std::string_view b);

/// About `longest` bytes that include this offset, cut between characters, with "..." for the rest.
std::string excerpt_around(std::string_view text, std::size_t offset, std::size_t longest);

/// Such as "1 case" or "3 cases".
std::string counted(std::size_t count, std::string_view noun);

/// Appends text for XML, SVG or HTML, in content or in a quoted attribute. Returns false if it held
/// something that XML 1.0 cannot, which is then written as `\xNN`.
bool append_xml_escaped(std::string& out, std::string_view text);
std::string xml_escaped(std::string_view text);

/// Lower-case digits, with `separator` between bytes.
std::string to_hex(std::string_view bytes, std::string_view separator = "");

}  // namespace pidflo
