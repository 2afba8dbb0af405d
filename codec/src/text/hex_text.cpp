#include <algorithm>
#include <charconv>
#include <cstdint>
#include <vector>

#include "pidflo/format.hpp"
#include "text/hex_digits.hpp"
#include "text/saved_text.hpp"
#include "text/strings.hpp"

namespace pidflo {
namespace hex_text {
namespace {

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits =
      text.substr(0, std::ranges::find_if_not(text, is_hex_digit) - text.begin());
  text.remove_prefix(digits.size());
  return digits;
}

bool take_prefix(std::string_view& text) {
  const bool found =
      text.size() > 2 && (text[0] == '0' || text[0] == '\\') && to_lower(text[1]) == 'x';
  if (found) text.remove_prefix(2);
  return found;
}

bool append_pairs(std::string& bytes, std::string_view digits) {
  if (digits.empty() || digits.size() % 2 != 0) return false;
  for (; !digits.empty(); digits.remove_prefix(2)) bytes += *hex_byte(digits.substr(0, 2));
  return true;
}

/// Digits in groups. A lone digit is a byte only where `0x` or a colon shows that it is whole.
std::optional<std::string> read_plain(std::string_view text) {
  // Cisco IOS separates with dots, but so does a decimal number.
  const bool dotted = text.find_first_of(" ,") == std::string_view::npos &&
                      text.find('.') % 4 == 0 && !text.starts_with('.');
  const std::string_view separators = dotted ? "\t\r\n." : " \t\r\n:-,;\"'{}";
  std::string bytes;
  for (char before = ' '; !text.empty();) {
    if (separators.find(text.front()) != std::string_view::npos) {
      before = text.front();
      text.remove_prefix(1);
      continue;
    }
    const bool prefixed = take_prefix(text);
    const std::string_view digits = take_digits(text);
    if (digits.size() == 1 && (prefixed || before == ':' || text.starts_with(':'))) {
      bytes += *hex_byte(digits);
    } else if (!append_pairs(bytes, digits)) {
      return std::nullopt;
    }
  }
  if (bytes.empty()) return std::nullopt;
  return bytes;
}

/// A line that starts with what may be an offset.
struct DumpLine {
  std::string_view offset;
  bool colon = false;
  std::string_view rest;

  std::size_t group_width() const {
    std::string_view groups = rest;
    return take_digits(groups).size();
  }
};

std::optional<DumpLine> split_offset(std::string_view text) {
  DumpLine line;
  take_prefix(text);
  line.offset = take_digits(text);
  line.colon = text.starts_with(':');
  if (line.colon) text.remove_prefix(1);
  if (line.offset.size() < 4 || (!text.empty() && !is_blank(text.front()))) return std::nullopt;
  line.rest = trim(text);
  return line;
}

/// Whether `column` shows `bytes`. Tools differ in how they show blanks and unprintable bytes.
bool is_text_column(std::string_view column, std::string_view bytes) {
  const auto letters = [](std::string_view text) {
    std::string kept(text);
    std::erase_if(kept, [](char c) { return c <= ' ' || c > '~' || c == '.'; });
    return kept;
  };
  const auto shows_bytes = [&](std::string_view text) {
    const auto marks =
        std::ranges::count_if(text, [](char c) { return !is_blank(c) && (c & 0xc0) != 0x80; });
    return marks <= std::ssize(bytes) &&
           marks + std::ranges::count(bytes, ' ') >= std::ssize(bytes) &&
           letters(text) == letters(bytes);
  };
  const bool fenced = column.size() > 2 && ((column.front() == '|' && column.back() == '|') ||
                                            (column.front() == '>' && column.back() == '<'));
  return shows_bytes(column) || (fenced && shows_bytes(column.substr(1, column.size() - 2)));
}

struct Row {
  std::string bytes;
  bool has_text_column = false;
};

/// A text column such as "cafe" is also hex, so it is known by agreeing with the bytes before it.
std::optional<Row> read_row(std::string_view rest) {
  constexpr std::size_t longest_line = 1200;  // xxd -c 256
  if (rest.size() > longest_line) return std::nullopt;
  Row row;
  while (!rest.empty()) {
    if (!append_pairs(row.bytes, take_digits(rest))) return std::nullopt;
    const bool set_apart = rest.starts_with("  ") || rest.starts_with('\t');
    if (rest.starts_with('-')) rest.remove_prefix(1);
    rest = trim(rest);
    if (rest.empty() || !is_text_column(rest, row.bytes)) continue;
    if (!set_apart && read_plain(rest)) return std::nullopt;
    row.has_text_column = true;
    break;
  }
  return row;
}

std::optional<std::uint64_t> offset_value(std::string_view text, int radix) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, radix);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

struct Dump {
  std::string bytes;
  std::size_t offsets = 0;
  bool has_text_column = false;
};

/// Nothing unless every offset is the one before it plus the bytes between them.
std::optional<Dump> read_dump(const std::vector<std::string_view>& lines, int radix) {
  Dump dump;
  std::uint64_t start = 0;
  std::string previous;
  bool repeats = false;
  for (const std::string_view text : lines) {
    if (text == "*" && !previous.empty()) {
      repeats = true;
      continue;
    }
    const auto line = split_offset(text);
    auto row = line ? read_row(line->rest) : std::nullopt;
    if (!row) return std::nullopt;
    const auto offset = offset_value(line->offset, radix);
    if (!offset) return std::nullopt;
    if (dump.offsets++ == 0) start = *offset;
    const std::uint64_t size = *offset - start;
    if (size > max_document_bytes) return std::nullopt;
    while (repeats && dump.bytes.size() < size) dump.bytes += previous;
    if (dump.bytes.size() != size) return std::nullopt;
    repeats = false;
    dump.bytes += row->bytes;
    dump.has_text_column |= row->has_text_column;
    previous = std::move(row->bytes);
  }
  if (repeats || dump.bytes.empty()) return std::nullopt;
  return dump;
}

/// Offsets are hex, except in od, which by default writes seven octal digits.
std::optional<Dump> read_dump(const std::vector<std::string_view>& lines, const DumpLine& first) {
  if (first.offset.size() != 7) return read_dump(lines, 16);
  std::optional<Dump> found;
  for (const int radix : {8, 10, 16}) {
    auto dump = read_dump(lines, radix);
    if (dump && found && dump->bytes != found->bytes) return std::nullopt;
    if (dump) found = std::move(dump);
  }
  return found;
}

/// Without empty lines, and without the summary that tcpdump puts first ("12:00:01.000001 IP").
std::vector<std::string_view> dump_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!(text = trim(text)).empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    lines.push_back(trim(line));
    text.remove_prefix(line.size());
  }
  if (lines.size() > 1 && lines[1].starts_with("0x0000:") && lines[0].find(':') == 2 &&
      lines[0].find('.') == 8) {
    lines.erase(lines.begin());
  }
  return lines;
}

/// A round number of at most 32 bits that is wider than the groups after it.
bool resembles_offset(const DumpLine& line) {
  return line.offset.size() <= 8 && line.offset.starts_with("00") && line.offset.ends_with('0') &&
         line.group_width() > 0 && line.group_width() < line.offset.size();
}

}  // namespace
}  // namespace hex_text

std::optional<std::string> decode_hex_text(std::string_view text) {
  using namespace hex_text;
  text = trim(text);
  if (text.starts_with('<')) return std::nullopt;
  const auto lines = dump_lines(text);
  const auto first = lines.empty() ? std::nullopt : split_offset(lines.front());
  if (!first || first->rest.empty()) return read_plain(text);

  const bool marked = first->colon || resembles_offset(*first);
  auto dump = read_dump(lines, *first);
  if (!dump) return marked ? std::nullopt : read_plain(text);
  const bool certain = first->colon || dump->has_text_column || dump->offsets > 1;
  if (!certain && !marked) return read_plain(text);
  // hexdump, od -x and xxd -e print words in a byte order that the text does not name.
  if (first->group_width() > (first->colon ? 4U : 2U)) return std::nullopt;
  if (!certain && first->offset.find_first_not_of('0') != std::string_view::npos)
    return std::nullopt;
  return std::move(dump->bytes);
}

}  // namespace pidflo
