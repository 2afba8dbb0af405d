#include "carrier/unwrap/landmarks.hpp"

#include "carrier/lines.hpp"
#include "carrier/message/start_line.hpp"
#include "carrier/unwrap/escapes.hpp"
#include "carrier/unwrap/xml_islands.hpp"
#include "text/hex_digits.hpp"

namespace pidflo::carrier {
namespace {

/// What follows the version on a request line is not known yet, so it is cut off.
std::size_t find_message(std::string_view line) {
  for (const std::string_view version : {"SIP/2.0", "HTTP/1.1", "HTTP/1.0"}) {
    const std::size_t at = line.find(version);
    if (at == npos || line.substr(at + version.size()).starts_with('/')) continue;
    const std::string request = std::string(line.substr(0, at + version.size())) + '\n';
    if (const auto start = find_start_line(request)) return start->offset;
    if (const auto start = find_start_line(line)) return start->offset;
  }
  return npos;
}

std::size_t find_xml(std::string_view line) {
  // The header of a mail shows how its lines are wrapped, and its encoded text does not.
  if (contains(line, "=3D") || contains(line, "=20<")) return npos;
  return std::min({line.find("<?xml"), find_island_root(line), line.find(quoted_printable_header)});
}

/// Docker writes a bracket as an escape of JSON.
std::size_t find_escaped_xml(std::string_view line) {
  const std::size_t at = line.find("\\u003");
  return at != npos && find_xml(decode_backslashes(line.substr(at))) != npos ? at : npos;
}

std::size_t find_dump(std::string_view line) {
  for (std::size_t at = line.find('0'); at != npos; at = line.find('0', at + 1)) {
    if ((at == 0 || is_blank(line[at - 1])) && starts_hex_dump(line.substr(at))) return at;
  }
  return npos;
}

/// Such a row has a column of text, in which anything can stand.
bool is_row_of_dump(std::string_view line) {
  std::size_t digits = 0;
  std::size_t groups = 0;
  for (char before = ' '; const char c : line) {
    if (is_hex_digit(c)) {
      groups += before == ' ' ? 1 : 0;
      if (++digits >= 32 && groups >= 8) return true;
    } else if (c != ' ') {
      digits = groups = 0;
    }
    before = c;
  }
  return false;
}

/// Whether an element opens before `at` and closes after it. Its "<" may still be escaped.
bool is_in_value(std::string_view line, std::size_t at) {
  const std::size_t open = line.substr(0, at).rfind('>');
  if (at == npos || open == npos) return false;
  const std::size_t close = line.find('>', at);
  const std::size_t slash = line.substr(0, close).rfind('/');
  if (close == npos || slash == npos || slash < at || slash + 1 == close) return false;
  return line.substr(0, open).ends_with(line.substr(slash + 1, close - slash - 1));
}

}  // namespace

bool starts_hex_dump(std::string_view text) {
  text = text.substr(text.starts_with("0x") ? 2 : 0, 16);
  const std::size_t zeros = text.find_first_not_of('0');
  if (zeros < 4 || zeros == npos) return false;
  text.remove_prefix(zeros + (text[zeros] == ':' ? 1 : 0));
  const std::string_view group = trim_front(text).substr(0, 2);
  return text.starts_with(' ') && group.size() == 2 && hex_byte(group);
}

std::optional<Landmark> find_landmark(std::string_view whole_line) {
  constexpr std::size_t reach = 1024;
  const std::string_view line = whole_line.substr(0, reach);
  const std::size_t start = find_message(line);
  const std::size_t message = is_in_value(whole_line, start) ? npos : start;
  const std::size_t xml = std::min(find_xml(line), find_escaped_xml(line));
  const std::size_t text = std::min(message, xml);
  if (text != npos && !is_row_of_dump(line.substr(0, text)))
    return Landmark{text, text == message ? Landmark::Kind::message : Landmark::Kind::xml};
  const std::size_t dump = find_dump(line);
  if (dump == npos || is_in_value(whole_line, dump) || is_row_of_dump(line.substr(0, dump)))
    return std::nullopt;
  // A later row may hold a group of zeros, but it comes after that row's own offset.
  const std::string_view word_before = trim_back(line.substr(0, dump));
  const std::string_view word = word_before.substr(word_before.find_last_of(" \t") + 1);
  const bool follows_hex =
      (word.size() == 4 && std::ranges::all_of(word, is_hex_digit)) || word.starts_with("0x");
  return follows_hex ? std::nullopt : std::optional(Landmark{dump, Landmark::Kind::hex_dump});
}

}  // namespace pidflo::carrier
