#include "text/saved_text.hpp"

#include <array>

#include "bytes/byte_reader.hpp"
#include "text/strings.hpp"

namespace pidflo {
namespace saved_text {
namespace {

using namespace std::string_view_literals;

struct WideEncoding {
  std::string_view mark;
  std::size_t width;
  ByteOrder order;
};

// The mark of UTF-32LE starts with that of UTF-16LE, so it is tried first.
constexpr std::array<WideEncoding, 4> wide_encodings = {
    {{"\xff\xfe\0\0"sv, 4, ByteOrder::little_endian},
     {"\0\0\xfe\xff"sv, 4, ByteOrder::big_endian},
     {"\xff\xfe", 2, ByteOrder::little_endian},
     {"\xfe\xff", 2, ByteOrder::big_endian}}};

/// Nothing for a broken sequence, and for a control character, which shows the bytes to be binary.
std::optional<char32_t> take_character(ByteReader& bytes, const WideEncoding& encoding) {
  const auto unit = bytes.take_unsigned(encoding.width, encoding.order);
  if (!unit || *unit > 0x10ffff) return std::nullopt;
  if (*unit < 0x20 && !is_blank(static_cast<char>(*unit))) return std::nullopt;
  if (*unit < 0xd800 || *unit > 0xdfff) return unit;
  if (encoding.width != 2 || *unit >= 0xdc00) return std::nullopt;
  const char32_t low = bytes.take_unsigned(encoding.width, encoding.order).value_or(0);
  if (low < 0xdc00 || low > 0xdfff) return std::nullopt;
  return 0x10000 + ((*unit - 0xd800) << 10) + (low - 0xdc00);
}

/// Without a mark, text is told from a TLV stream by being mostly ASCII, and all ASCII at first.
std::optional<std::string> decode_wide(std::string_view input, const WideEncoding& encoding) {
  const bool marked = input.starts_with(encoding.mark);
  ByteReader bytes(input.substr(marked ? encoding.mark.size() : 0));
  std::string text;
  std::size_t characters = 0;
  std::size_t ascii = 0;
  for (; !bytes.empty(); ++characters) {
    const auto c = take_character(bytes, encoding);
    if (!c || (!marked && characters < 2 && *c >= 0x80)) return std::nullopt;
    if (*c < 0x80) ++ascii;
    append_as_utf8(text, *c);
  }
  if (!marked && (characters < 2 || ascii * 2 <= characters)) return std::nullopt;
  return text;
}

/// The header of an LLDP-MED TLV of 255 or 510 bytes equals a UTF-16 mark.
bool has_lldp_med_oui(std::string_view bytes) {
  return bytes.size() >= 5 && bytes.substr(2, 3) == "\0\x12\xbb"sv;
}

}  // namespace
}  // namespace saved_text

std::string decode_saved_text(std::string_view bytes) {
  if (bytes.starts_with("\xef\xbb\xbf")) return std::string(bytes.substr(3));
  if (!saved_text::has_lldp_med_oui(bytes)) {
    for (const auto& encoding : saved_text::wide_encodings) {
      if (auto text = saved_text::decode_wide(bytes, encoding)) return std::move(*text);
    }
  }
  return std::string(bytes);
}

}  // namespace pidflo
