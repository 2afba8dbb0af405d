#include "text/strings.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

namespace pidflo {
namespace {

void append_byte_escapes(std::string& out, std::string_view bytes) {
  out += "\\x";
  out += to_hex(bytes, "\\x");
}

/// Removes one character, or one invalid byte, and returns its bytes with its code point.
std::pair<std::string_view, std::optional<char32_t>> take_unit(std::string_view& text) {
  const std::string_view before = text;
  const auto code_point = take_code_point(text);
  if (!code_point) text.remove_prefix(1);
  return {before.substr(0, before.size() - text.size()), code_point};
}

/// How many leading bytes are surely ASCII. Tests eight at a time.
std::size_t ascii_prefix(std::string_view text) {
  std::size_t length = 0;
  for (std::uint64_t word = 0; length + sizeof word <= text.size(); length += sizeof word) {
    std::memcpy(&word, text.data() + length, sizeof word);
    if ((word & 0x8080808080808080) != 0) break;
  }
  while (length < text.size() && (text[length] & 0x80) == 0) ++length;
  return length;
}

/// Controls, the no-break space, and what has no width or turns the text round.
constexpr bool is_unseen(char32_t c) {
  return c < 0x20 || (c >= 0x7f && c <= 0xa0) || c == 0xad || (c >= 0x200b && c <= 0x200f) ||
         (c >= 0x2028 && c <= 0x202f) || (c >= 0x2066 && c <= 0x2069) || c == 0xfeff;
}

std::string_view xml_reference(char32_t c) {
  switch (c) {
    case '&':
      return "&amp;";
    case '<':
      return "&lt;";
    case '>':
      return "&gt;";
    case '"':
      return "&quot;";
    case '\'':
      return "&#39;";
    // Written literally, these would be normalised by the next parser (XML 1.0 §2.11, §3.3.3).
    case '\t':
      return "&#9;";
    case '\n':
      return "&#10;";
    case '\r':
      return "&#13;";
    default:
      return {};
  }
}

constexpr auto needs_no_xml_escape = [] {
  std::array<bool, 256> table{};
  for (int c = ' '; c < 0x7f; ++c) table[c] = true;
  for (const unsigned char c : {'&', '<', '>', '"', '\''}) table[c] = false;
  return table;
}();

}  // namespace

std::string collapse(std::string_view text) {
  std::string token(trim(text));
  if (std::ranges::none_of(token, [](unsigned char c) { return c <= ' '; })) return token;
  std::size_t kept = 0;
  for (const char c : token) {
    if (!is_blank(c)) {
      token[kept++] = c;
    } else if (token[kept - 1] != ' ') {
      token[kept++] = ' ';
    }
  }
  token.resize(kept);
  return token;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  std::ranges::transform(result, result.begin(), to_lower);
  return result;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
  return std::ranges::equal(a, b, {}, to_lower, to_lower);
}

// RFC 3629 §3: no overlong form, no surrogate, nothing past U+10FFFF.
std::optional<char32_t> take_code_point(std::string_view& text) {
  if (text.empty()) return std::nullopt;
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) {
    text.remove_prefix(1);
    return lead;
  }
  const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc0 || lead > 0xf4 || text.size() < length) return std::nullopt;
  char32_t value = lead & (0x7fU >> length);
  for (const char c : text.substr(1, length - 1)) {
    if ((c & 0xc0) != 0x80) return std::nullopt;
    value = value << 6 | (c & 0x3fU);
  }
  constexpr std::array<char32_t, 5> smallest = {0, 0, 0x80, 0x800, 0x10000};
  if (value < smallest[length] || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff)) {
    return std::nullopt;
  }
  text.remove_prefix(length);
  return value;
}

void append_as_utf8(std::string& out, char32_t c) {
  constexpr std::array<char32_t, 4> lead = {0, 0xc0, 0xe0, 0xf0};
  int trailing = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  out += static_cast<char>(lead.at(trailing) | c >> (6 * trailing));
  while (trailing-- > 0) out += static_cast<char>(0x80 | (c >> (6 * trailing) & 0x3f));
}

std::optional<std::size_t> find_invalid_utf8(std::string_view text) {
  for (std::string_view rest = text.substr(ascii_prefix(text)); !rest.empty();) {
    if (!take_code_point(rest)) return text.size() - rest.size();
  }
  return std::nullopt;
}

std::string printable(std::string_view text) {
  if (std::ranges::all_of(text, [](char c) { return c >= ' ' && c <= '~'; })) {
    return std::string(text);
  }
  std::string out;
  while (!text.empty()) {
    const auto [unit, c] = take_unit(text);
    if (!c || is_unseen(*c)) {
      append_byte_escapes(out, unit);
    } else {
      out += unit;
    }
  }
  return out;
}

std::string quote(std::string_view text) {
  constexpr int longest = 80;
  std::string_view rest = text;
  for (int i = 0; i < longest && !rest.empty(); ++i) take_unit(rest);
  text.remove_suffix(rest.size());
  return '"' + printable(text) + (rest.empty() ? "\"" : "...\"");
}

std::size_t first_difference(std::string_view a, std::string_view b) {
  return std::ranges::mismatch(a, b).in1 - a.begin();
}

std::string excerpt_around(std::string_view text, std::size_t offset, std::size_t longest) {
  if (text.size() <= longest) return std::string(text);
  const auto character_start = [&](std::size_t at) {
    while (at > 0 && at < text.size() && (text[at] & 0xc0) == 0x80) --at;
    return at;
  };
  const std::size_t from = std::min(offset - std::min(offset, longest / 3), text.size() - longest);
  const std::size_t start = character_start(from);
  const std::size_t end = character_start(from + longest);
  return std::string(start > 0 ? "..." : "")
      .append(text.substr(start, end - start))
      .append(end < text.size() ? "..." : "");
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

bool append_xml_escaped(std::string& out, std::string_view text) {
  bool faithful = true;
  while (true) {
    std::size_t plain = 0;
    while (plain < text.size() && needs_no_xml_escape[static_cast<unsigned char>(text[plain])]) {
      ++plain;
    }
    out += text.substr(0, plain);
    text.remove_prefix(plain);
    if (text.empty()) return faithful;

    const auto [unit, c] = take_unit(text);
    if (const auto reference = xml_reference(c.value_or(0)); !reference.empty()) {
      out += reference;
    } else if (!c || *c < 0x20 || *c == 0xfffe || *c == 0xffff) {
      append_byte_escapes(out, unit);
      faithful = false;
    } else {
      out += unit;
    }
  }
}

std::string xml_escaped(std::string_view text) {
  std::string out;
  append_xml_escaped(out, text);
  return out;
}

std::string to_hex(std::string_view bytes, std::string_view separator) {
  constexpr std::string_view digits = "0123456789abcdef";
  std::string hex;
  for (const char byte : bytes) {
    if (!hex.empty()) hex += separator;
    hex += digits[(byte >> 4) & 0xf];
    hex += digits[byte & 0xf];
  }
  return hex;
}

}  // namespace pidflo
