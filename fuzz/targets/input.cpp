#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "pidflo/codec.hpp"
#include "targets/require.hpp"
#include "targets/target.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"
#include "text/syntax.hpp"

namespace pidflo::fuzz {
namespace {

/// As `hexdump -C` prints it.
std::string as_dump(std::string_view bytes) {
  std::string dump;
  for (std::size_t offset = 0; offset < bytes.size(); offset += 16) {
    std::string row(bytes.substr(offset, 16));
    dump += fmt::format("{:08x}  {:48}  |", offset, to_hex(row, " "));
    std::ranges::replace_if(row, [](char c) { return c < ' ' || c > '~'; }, '.');
    dump += row + "|\n";
  }
  return dump;
}

void require_hex_text(std::string_view input) {
  const std::optional<std::string> decoded = decode_hex_text(input);
  require(!decoded || !decoded->empty(), "hex text stands for at least one byte");
  if (input.empty()) return;
  for (const std::string& text :
       {to_hex(input), to_hex(input, ":"), "0x" + to_hex(input, ", 0x"), as_dump(input)}) {
    require(decode_hex_text(text) == input, "pasted hex gives the bytes back", text);
  }
}

void require_saved_text(std::string_view input) {
  const std::string decoded = decode_saved_text(input);
  require(input.ends_with(decoded) || !find_invalid_utf8(decoded), "decoded text is UTF-8");

  const std::string text = printable(input);
  require(!find_invalid_utf8(text) && printable(text) == text, "printable text stays as it is");
  std::string utf32("\xff\xfe\0\0", 4);
  for (std::string_view rest = text; const auto c = take_code_point(rest);) {
    for (const int shift : {0, 8, 16, 24}) utf32 += static_cast<char>(*c >> shift);
  }
  require(decode_saved_text(utf32) == text, "text saved as UTF-32 comes back", text);
}

void require_detection(std::string_view input) {
  Codec codec;
  const Result<Format> format = codec.detect(input);
  require_sound(format);
  if (!format.value) return;
  const Result<Document> read = codec.read(*format.value, input);
  if (!read.value || !is_binary(*format.value) || !read.findings.empty()) return;
  for (const Format other : all_formats()) {
    const Result<Document> rival = codec.read(other, input);
    require(!rival.value || !rival.findings.empty() || rival.value == read.value,
            "detection never chooses between two faultless meanings", name(other));
  }
}

void require_grammars(std::string_view text) {
  if (const std::optional<double> time = parse_date_time(text)) {
    if (text.ends_with('Z')) {
      const std::string east = fmt::format("{}+01:00", text.substr(0, text.size() - 1));
      const double earlier = parse_date_time(east).value_or(*time);
      require(std::abs(*time - earlier - 3600) < 1, "a time zone shifts the instant", east);
    }
  }
  if (is_country_code(text)) require(is_language_tag(text), "two letters are a language tag");
  if (is_language_tag(text)) require(is_xml_name(text), "a language tag is an XML name");
  if (is_xml_name(text)) require(xml_escaped(text) == text, "an XML name needs no escapes");
  if (is_media_type(text)) require(text.find('/') < text.find(';'), "a media type has a subtype");
  if (const std::string_view scheme = uri_scheme(text); !scheme.empty()) {
    require(text.starts_with(fmt::format("{}:", scheme)), "a scheme starts its URI");
    require(is_uri_reference(fmt::format("{}://a", scheme)), "a scheme can start a URI", scheme);
  }
  if (is_uri_reference(text)) require(std::ranges::count(text, '#') < 2, "a URI has one fragment");
}

}  // namespace

void fuzz_input(std::string_view input) {
  require_hex_text(input);
  require_saved_text(input);
  require_detection(input);
  require_grammars(input);
}

}  // namespace pidflo::fuzz
