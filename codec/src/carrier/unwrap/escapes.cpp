#include "carrier/unwrap/escapes.hpp"

#include "carrier/message/head.hpp"
#include "carrier/message/tags.hpp"
#include "carrier/unwrap/cursor.hpp"
#include "text/hex_digits.hpp"

namespace pidflo::carrier {
namespace {

/// Replaces what `take_escape` takes at any of `leads`. That takes nothing unless it returns true.
std::string decode(std::string_view text, std::string_view leads, auto take_escape) {
  std::string out(take_first(text, text.find_first_of(leads)));
  while (!text.empty()) {
    if (!take_escape(text, out)) out += take_first(text, 1);
    out += take_first(text, text.find_first_of(leads));
  }
  return out;
}

/// Each of `escapes` stands for the character at the same place in `meanings`.
bool take_named(std::string_view& text, std::initializer_list<std::string_view> escapes,
                std::string_view meanings, std::string& out) {
  const auto* found = std::ranges::find_if(escapes, [&](auto each) { return skip(text, each); });
  if (found != escapes.end()) out += meanings[found - escapes.begin()];
  return found != escapes.end();
}

bool take_line_end(std::string_view& text, std::string& out) {
  return take_named(text, {"\\t", "\\n", "\\r", "#011", "#012", "#015"}, "\t\n\r\t\n\r", out);
}

/// Takes `lead` and a number of exactly `digits` digits.
std::optional<char32_t> take_coded(std::string_view& text, std::string_view lead,
                                   std::size_t digits, int radix) {
  if (!text.starts_with(lead) || text.size() < lead.size() + digits) return std::nullopt;
  const auto value = parse_size(text.substr(lead.size(), digits), radix);
  if (value) text.remove_prefix(lead.size() + digits);
  return value;
}

bool take_c_escape(std::string_view& text, std::string& out) {
  if (const auto unit = take_coded(text, "\\u", 4, 16)) {
    const bool is_pair = *unit >= 0xd800 && *unit <= 0xdbff;
    const char32_t low = is_pair ? take_coded(text, "\\u", 4, 16).value_or(0) & 0x3ff : 0;
    append_as_utf8(out, is_pair ? 0x10000 + ((*unit - 0xd800) << 10) + low : *unit);
    return true;
  }
  auto byte = take_coded(text, "\\x", 2, 16);
  if (!byte) byte = take_coded(text, "\\", 3, 8);
  if (byte) out += static_cast<char>(*byte);
  return byte || take_line_end(text, out) ||
         take_named(text, {"\\\"", "\\'", "\\/", "\\\\"}, "\"'/\\", out);
}

bool take_reference(std::string_view& text, std::string& out) {
  if (starts_inline_tag(text)) {
    if (take_tag(text).value().name == "br" && !trim_front(text.substr(0, 2)).empty()) out += '\n';
    return true;
  }
  std::string_view rest = text;
  if (!skip(rest, "&#"))
    return take_named(text, {"&lt;", "&gt;", "&amp;", "&quot;", "&apos;", "&nbsp;"}, "<>&\"' ",
                      out);
  const int radix = skip(rest, "x") || skip(rest, "X") ? 16 : 10;
  const auto value = parse_size(take_while(rest, is_hex_digit), radix);
  if (!value || *value > 0x10ffff || !skip(rest, ";")) return false;
  append_as_utf8(out, static_cast<char32_t>(*value));
  text = rest;
  return true;
}

}  // namespace

std::string decode_backslashes(std::string_view text) { return decode(text, "\\", take_c_escape); }

std::string decode_line_ends(std::string_view text, char lead) {
  return decode(text, {&lead, 1}, take_line_end);
}

std::string decode_entities(std::string_view text) { return decode(text, "&<", take_reference); }

bool starts_inline_tag(std::string_view text) {
  const auto tag = tag_at(text);
  return tag && (tag->name == "br" || tag->name == "span") && tag->text.ends_with('>');
}

}  // namespace pidflo::carrier
