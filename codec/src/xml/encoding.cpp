#include "xml/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include "model/rules/xml.hpp"
#include "text/strings.hpp"

namespace pidflo::xml {
namespace {

using Converter = std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)>;

/// Labels that are met in documents, but that iconv knows under another name.
std::string iconv_name(std::string_view label) {
  constexpr auto aliases = std::to_array<std::pair<std::string_view, const char*>>({
      {"ISO-Latin-1", "ISO-8859-1"},
      {"ISO-Latin-2", "ISO-8859-2"},
      {"ISO-8859-8-I", "ISO-8859-8"},
      {"KS_C_5601-1987", "CP949"},
      {"x-euc-jp", "EUC-JP"},
      {"x-sjis", "SHIFT_JIS"},
  });
  for (const auto& [alias, name] : aliases) {
    if (equal_ignoring_case(label, alias)) return name;
  }
  return std::string(label);
}

/// XML 1.0 §4.3.3. To iconv, other text can be an instruction, such as to skip bad bytes.
bool is_encoding_name(std::string_view label) {
  return !label.empty() && is_letter(label[0]) && std::ranges::all_of(label, [](char c) {
    return is_letter(c) || is_digit(c) || c == '.' || c == '_' || c == '-';
  });
}

Converter open_converter(std::string_view label) {
  const auto open = [](const std::string& name) -> Converter {
    iconv_t converter = iconv_open("UTF-8", name.c_str());
    return {reinterpret_cast<std::intptr_t>(converter) == -1 ? nullptr : converter, iconv_close};
  };
  if (!is_encoding_name(label)) return {nullptr, iconv_close};
  std::string name = iconv_name(label);
  if (Converter converter = open(name)) return converter;
  // Python writes a label as the programmer spelt it, such as utf_8 or latin-1.
  std::erase_if(name, [](char c) { return c == '-' || c == '_'; });
  return open(name);
}

/// Converts as much as it can, and leaves the rest in `bytes`.
std::string convert(iconv_t converter, std::string_view& bytes) {
  std::string text;
  std::array<char, 4096> buffer;
  // iconv does not write to its input, though its signature would allow that.
  char* next = const_cast<char*>(bytes.data());
  std::size_t left = bytes.size();
  const auto step = [&](char** input) {
    char* end = buffer.data();
    std::size_t room = buffer.size();
    const bool full = iconv(converter, input, &left, &end, &room) == SIZE_MAX && errno == E2BIG;
    text.append(buffer.data(), end);
    return full;
  };
  while (step(&next)) continue;
  bytes.remove_prefix(bytes.size() - left);
  // Some converters hold a letter back, in case an accent follows.
  step(nullptr);
  return text;
}

std::nullopt_t refuse_byte(char byte, Origin origin, std::string_view encoding,
                           Findings& findings) {
  return findings.refuse(xml_rules["xml-encoding"], origin, "the byte 0x{} is not {}",
                         to_hex({&byte, 1}), encoding);
}

}  // namespace

std::string_view encoding_shown_by(std::string_view bytes) {
  using namespace std::string_view_literals;
  // The start of UTF-32LE is also one of UTF-16LE, so it is tried first.
  constexpr auto starts = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"\xff\xfe\0\0"sv, "UTF-32LE"},
      {"<\0\0\0"sv, "UTF-32LE"},
      {"\0\0\xfe\xff"sv, "UTF-32BE"},
      {"\0\0\0<"sv, "UTF-32BE"},
      {"\xff\xfe", "UTF-16LE"},
      {"<\0?\0"sv, "UTF-16LE"},
      {"\xfe\xff", "UTF-16BE"},
      {"\0<\0?"sv, "UTF-16BE"},
      {"\x4c\x6f\xa7\x94", "EBCDIC"},
  });
  for (const auto& [start, encoding] : starts) {
    if (bytes.starts_with(start)) return encoding;
  }
  return {};
}

std::optional<std::string> to_utf8(std::string_view bytes, std::string_view encoding,
                                   Findings& findings) {
  const Converter converter = open_converter(encoding);
  if (!converter) {
    return findings.refuse(xml_rules["xml-encoding"], Origin::line(1), "the encoding {} is unknown",
                           quote(encoding));
  }
  std::string text = convert(converter.get(), bytes);
  if (!bytes.empty()) return refuse_byte(bytes[0], line_at(text, text.size()), encoding, findings);
  return text;
}

bool refuse_invalid_utf8(std::string_view text, Findings& findings) {
  const std::optional<std::size_t> bad = find_invalid_utf8(text);
  if (bad) refuse_byte(text[*bad], line_at(text, *bad), "UTF-8", findings);
  return bad.has_value();
}

Origin line_at(std::string_view text, std::size_t offset) {
  return Origin::line(1 + std::ranges::count(text.substr(0, offset), '\n'));
}

}  // namespace pidflo::xml
