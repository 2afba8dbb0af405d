#include "carrier/unwrap/escapes.hpp"

#include "carrier/message/head.hpp"
#include "carrier/message/tags.hpp"
#include "carrier/unwrap/cursor.hpp"
#include "text/hex_digits.hpp"

namespace pidflo::carrier {
namespace {

using Decoded = std::optional<std::string>;

/// Replaces what `take_escape` takes at any of `leads`.
std::string decode(std::string_view text, std::string_view leads, auto take_escape) {
  std::string decoded;
  while (decoded += take_first(text, text.find_first_of(leads)), !text.empty()) {
    std::string_view rest = text;
    const Decoded meant = take_escape(rest);
    decoded += meant ? *meant : take_first(text, 1);
    if (meant) text = rest;
  }
  return decoded;
}

std::string as_utf8(std::size_t character) {
  std::string text;
  append_as_utf8(text, static_cast<char32_t>(character));
  return text;
}

Decoded take_named(std::string_view& text, std::initializer_list<Escape> escapes) {
  for (const auto& [written, meant] : escapes) {
    if (skip(text, written)) return std::string(1, meant);
  }
  return std::nullopt;
}

Decoded take_line_end(std::string_view& text) {
  return take_named(text, {{"\\t", '\t'},
                           {"\\n", '\n'},
                           {"\\r", '\r'},
                           {"#011", '\t'},
                           {"#012", '\n'},
                           {"#015", '\r'}});
}

/// Takes `lead` and a number of exactly `digits` digits.
std::optional<std::size_t> take_coded(std::string_view& text, std::string_view lead,
                                      std::size_t digits, int radix) {
  if (!text.starts_with(lead) || text.size() < lead.size() + digits) return std::nullopt;
  const auto value = parse_size(text.substr(lead.size(), digits), radix);
  if (value) text.remove_prefix(lead.size() + digits);
  return value;
}

Decoded take_backslashed(std::string_view& text) {
  if (auto meant = take_line_end(text)) return meant;
  if (const auto unit = take_coded(text, "\\u", 4, 16)) {
    if (*unit < 0xd800 || *unit > 0xdbff) return as_utf8(*unit);
    const std::size_t low = take_coded(text, "\\u", 4, 16).value_or(0);
    return as_utf8(0x10000 + ((*unit - 0xd800) << 10) + (low & 0x3ff));
  }
  auto byte = take_coded(text, "\\x", 2, 16);
  if (!byte) byte = take_coded(text, "\\", 3, 8);
  if (byte) return std::string(1, static_cast<char>(*byte));
  return take_named(text, {{"\\\"", '"'}, {"\\'", '\''}, {"\\/", '/'}, {"\\\\", '\\'}});
}

Decoded take_reference(std::string_view& text) {
  if (starts_inline_tag(text)) {
    const bool is_break = take_tag(text)->name == "br";
    return is_break && !trim_front(text.substr(0, 2)).empty() ? "\n" : "";
  }
  if (!skip(text, "&#")) {
    return take_named(text, {{"&lt;", '<'},
                             {"&gt;", '>'},
                             {"&amp;", '&'},
                             {"&quot;", '"'},
                             {"&apos;", '\''},
                             {"&nbsp;", ' '}});
  }
  const bool is_hex = skip(text, "x") || skip(text, "X");
  const auto value = parse_size(take_while(text, is_hex_digit), is_hex ? 16 : 10);
  return value && *value <= 0x10ffff && skip(text, ";") ? Decoded(as_utf8(*value)) : std::nullopt;
}

}  // namespace

std::string decode_backslashes(std::string_view text) {
  return decode(text, "\\", take_backslashed);
}

std::string decode_line_ends(std::string_view text, char lead) {
  return decode(text, {&lead, 1}, take_line_end);
}

std::string decode_entities(std::string_view text) { return decode(text, "&<", take_reference); }

bool starts_inline_tag(std::string_view text) {
  const auto tag = tag_at(text);
  return tag && (tag->name == "br" || tag->name == "span") && tag->text.ends_with('>');
}

}  // namespace pidflo::carrier
