#include "carrier/message/encodings.hpp"

#include "carrier/lines.hpp"
#include "carrier/message/head.hpp"
#include "model/rules/carrier.hpp"
#include "text/hex_digits.hpp"

namespace pidflo::carrier {
namespace {

/// Takes one byte, or the one that `mark` and two hex digits stand for.
char take_escaped(std::string_view& text, char mark) {
  const auto byte =
      text.size() >= 3 && text.front() == mark ? hex_byte(text.substr(1, 2)) : std::nullopt;
  const char result = byte.value_or(text.front());
  text.remove_prefix(byte ? 3 : 1);
  return result;
}

std::string charset_key(std::string_view name) {
  std::string key = lower_case(name);
  std::erase_if(key, [](char c) { return c == '-' || c == '_'; });
  return key;
}

bool is_encoding_name(std::string_view name) {
  return !name.empty() && std::ranges::all_of(name, [](char c) {
    return is_letter(c) || is_digit(c) || c == '-' || c == '_' || c == '.';
  });
}

/// The quoted value after `name` in the XML declaration, as a view into `xml`.
std::string_view declared_value(std::string_view xml, std::string_view name) {
  if (!trim_front(xml).starts_with("<?xml")) return {};
  const std::string_view declaration = xml.substr(0, xml.find('>'));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find(name));
  const std::size_t close = open == npos ? npos : declaration.find(declaration[open], open + 1);
  return close == npos ? std::string_view() : declaration.substr(open + 1, close - open - 1);
}

void declare_encoding(std::string& xml, const std::string& encoding) {
  const std::string_view declared = declared_value(xml, "encoding");
  const std::string_view version = declared_value(xml, "version");
  if (!declared.empty()) {
    xml.replace(declared.data() - xml.data(), declared.size(), encoding);
  } else if (!version.empty()) {
    xml.insert(version.data() - xml.data() + version.size() + 1, " encoding=\"" + encoding + '"');
  } else {
    xml.insert(0, R"(<?xml version="1.0" encoding=")" + encoding + "\"?>");
  }
}

}  // namespace

std::string decode_quoted_printable(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    std::string_view content = line.substr(0, line.find_last_not_of(" \t\r\n") + 1);
    const bool soft_break = content.ends_with('=');
    if (soft_break) content.remove_suffix(1);
    while (!content.empty()) bytes += take_escaped(content, '=');
    if (!soft_break && line.ends_with('\n')) bytes += line.ends_with("\r\n") ? "\r\n" : "\n";
  }
  return bytes;
}

std::string decode_percent(std::string_view text) {
  std::string bytes;
  while (!text.empty()) bytes += take_escaped(text, '%');
  return bytes;
}

Chunks read_chunks(std::string_view text) {
  Chunks chunks;
  for (std::string_view rest = text; chunks.state == Chunks::State::unfinished;) {
    const std::string_view line = take_line(rest);
    if (!line.ends_with('\n')) break;
    const auto size = parse_size(trim(line.substr(0, line.find(';'))), 16);
    const std::string_view data = rest.substr(0, size.value_or(0));
    rest.remove_prefix(data.size());
    // Trailers are left behind, and skipped like anything else between two messages.
    if (size == 0U) {
      chunks.state = Chunks::State::complete;
    } else if (!size || !trim(take_line(rest)).empty()) {
      chunks.state = Chunks::State::broken;
      break;
    }
    chunks.data += data;
    chunks.size = text.size() - rest.size();
  }
  return chunks;
}

void apply_charset(std::string& xml, std::string_view charset, Where where, Findings& findings) {
  const bool ascii = std::ranges::none_of(xml, [](char c) { return (c & 0x80) != 0; });
  const bool marked_or_wide = xml.starts_with("\xef\xbb\xbf") || xml.find('\0') != npos;
  if (ascii || marked_or_wide || !is_encoding_name(charset)) return;
  const std::string declared(declared_value(xml, "encoding"));
  const std::string assumed = declared.empty() ? "UTF-8" : declared;
  if (charset_key(charset) == charset_key(assumed)) return;

  // Text in another encoding is next to never valid UTF-8 by chance, so the bytes settle a
  // conflict.
  std::string actual(charset);
  if (!find_invalid_utf8(xml)) {
    actual = "UTF-8";
  } else if (charset_key(charset) == "utf8" || charset_key(charset) == "usascii") {
    actual = assumed;
  }
  if (!declared.empty() || charset_key(actual) != charset_key(charset)) {
    findings.add(carrier_rules["mime-charset"], where,
                 "the charset is {} but the document's own encoding is {}; it is read as {}",
                 quote(charset), quote(assumed), quote(actual));
  }
  if (actual != assumed) declare_encoding(xml, actual);
}

}  // namespace pidflo::carrier
