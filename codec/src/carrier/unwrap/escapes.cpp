#include "carrier/unwrap/escapes.hpp"

#include <array>
#include <optional>

#include "carrier/lines.hpp"
#include "carrier/message/head.hpp"

namespace pidflo::carrier {
namespace {

/// Removes `lead` and a number of exactly `digits` digits.
std::optional<char32_t> take_coded(std::string_view& text, std::string_view lead,
                                   std::size_t digits, int radix) {
  if (!text.starts_with(lead) || text.size() < lead.size() + digits) return std::nullopt;
  const auto value = parse_size(text.substr(lead.size(), digits), radix);
  if (!value) return std::nullopt;
  text.remove_prefix(lead.size() + digits);
  return static_cast<char32_t>(*value);
}

std::optional<char32_t> take_unicode_escape(std::string_view& text) {
  const auto unit = take_coded(text, "\\u", 4, 16);
  if (!unit || *unit < 0xd800 || *unit > 0xdbff) return unit;
  const auto low = take_coded(text, "\\u", 4, 16);
  return 0x10000 + ((*unit - 0xd800) << 10) + (low.value_or(0) & 0x3ff);
}

std::optional<char32_t> take_byte_escape(std::string_view& text) {
  constexpr std::string_view letters = "nrt\"'/\\";
  constexpr std::string_view meanings = "\n\r\t\"'/\\";
  if (text.size() > 1 && text[0] == '\\' && letters.find(text[1]) != npos) {
    const char meant = meanings[letters.find(text[1])];
    text.remove_prefix(2);
    return meant;
  }
  const auto hex = take_coded(text, "\\x", 2, 16);
  return hex ? hex : take_coded(text, "\\", 3, 8);
}

/// `name` is what stands between & and ;.
std::optional<char32_t> character_named(std::string_view name) {
  constexpr auto entities = std::to_array<std::pair<std::string_view, char>>(
      {{"lt", '<'}, {"gt", '>'}, {"amp", '&'}, {"quot", '"'}, {"apos", '\''}, {"nbsp", ' '}});
  for (const auto& [known, meant] : entities) {
    if (name == known) return meant;
  }
  if (name.size() < 2 || name.front() != '#') return std::nullopt;
  const bool is_hex = to_lower(name[1]) == 'x';
  const auto value = parse_size(name.substr(is_hex ? 2 : 1), is_hex ? 16 : 10);
  return value && *value <= 0x10ffff ? std::optional(static_cast<char32_t>(*value)) : std::nullopt;
}

}  // namespace

std::string decode_backslashes(std::string_view text) {
  std::string decoded;
  while (!text.empty()) {
    if (const auto character = take_unicode_escape(text)) {
      append_as_utf8(decoded, *character);
    } else if (const auto byte = take_byte_escape(text)) {
      decoded += static_cast<char>(*byte);
    } else {
      decoded += text.front();
      text.remove_prefix(1);
    }
  }
  return decoded;
}

std::string decode_line_ends(std::string_view text, char lead) {
  const std::string_view escapes = lead == '#' ? "#011#012#015" : R"(\t\n\r)";
  const std::size_t size = escapes.size() / 3;
  std::string decoded;
  while (!text.empty()) {
    const bool may_be_one = text.size() >= size && text.front() == lead;
    if (const std::size_t at = may_be_one ? escapes.find(text.substr(0, size)) : npos; at != npos) {
      decoded += "\t\n\r"[at / size];
      text.remove_prefix(size);
    } else {
      decoded += text.front();
      text.remove_prefix(1);
    }
  }
  return decoded;
}

std::size_t inline_tag_size(std::string_view text) {
  constexpr std::size_t longest = 200;
  text = text.substr(0, longest);
  const bool is_inline = text.starts_with("<br>") || text.starts_with("<br/") ||
                         text.starts_with("<br ") || text.starts_with("<span") ||
                         text.starts_with("</span");
  return is_inline ? text.find('>') + 1 : 0;
}

std::string decode_entities(std::string_view text) {
  constexpr std::size_t longest_reference = 12;
  std::string decoded;
  while (!text.empty()) {
    const std::size_t end =
        text.starts_with('&') ? text.substr(0, longest_reference).find(';') : npos;
    if (const auto character =
            end == npos ? std::nullopt : character_named(text.substr(1, end - 1))) {
      append_as_utf8(decoded, *character);
      text.remove_prefix(end + 1);
    } else if (const std::size_t size = inline_tag_size(text)) {
      if (text.starts_with("<br") && !trim_front(text.substr(size, 2)).empty()) decoded += '\n';
      text.remove_prefix(size);
    } else {
      decoded += text.front();
      text.remove_prefix(1);
    }
  }
  return decoded;
}

}  // namespace pidflo::carrier
