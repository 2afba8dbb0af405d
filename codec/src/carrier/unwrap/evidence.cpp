#include "carrier/unwrap/evidence.hpp"

#include "carrier/message/start_line.hpp"
#include "carrier/unwrap/cursor.hpp"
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
  // Docker writes a bracket as an escape of JSON.
  const std::size_t escape = line.find("\\u003");
  const std::string decoded = escape == npos ? "" : decode_backslashes(line.substr(escape));
  const bool is_escaped = contains(decoded, "<?xml") || find_island_root(decoded) != npos;
  return std::min({line.find("<?xml"), find_island_root(line), is_escaped ? escape : npos});
}

std::size_t find_dump(std::string_view line) {
  return find_where(line, "0", [&](std::string_view rest) {
    const std::string_view lead = before(line, rest);
    return (lead.empty() || is_blank(lead.back())) && starts_hex_dump(rest);
  });
}

bool has_row_of_hex(std::string_view line) {
  const auto in_row = [](char c) { return is_hex_digit(c) || c == ' '; };
  for (; !line.empty(); take_first(line, 1)) {
    const std::string_view row = take_while(line, in_row);
    const auto blanks = std::ranges::count(row, ' ');
    if (blanks >= 8 && std::ssize(row) - blanks >= 32) return true;
  }
  return false;
}

/// Looks only near the start of the line, where a prefix would end.
void set_landmark(Line& line, std::string_view evidence) {
  constexpr std::size_t reach = 1024;
  evidence = evidence.substr(0, reach);
  const auto first = std::min({std::pair(find_message(evidence), Landmark::message),
                               std::pair(evidence.find(quoted_printable_header), Landmark::mail),
                               std::pair(find_xml(evidence), Landmark::xml),
                               std::pair(find_dump(evidence), Landmark::hex_dump)});
  if (first.first != npos) std::tie(line.lead_size, line.landmark) = first;
}

}  // namespace

std::vector<Line> lines_of(const Excerpt& excerpt) {
  const std::string evidence = without_prose(excerpt.text);
  const std::vector<Value> values = values_in(excerpt.text);
  auto value = values.begin();
  std::vector<Line> lines;
  lines.reserve(excerpt.numbers.size());
  std::string_view rest = excerpt.text;
  // Anything can stand in the later rows of a dump: zeros like a first offset, and a column of
  // text.
  bool in_dump = false;
  for (std::string_view blanked = evidence; const std::uint32_t number : excerpt.numbers) {
    Line& line = lines.emplace_back(Line{take_line(rest), number});
    while (value != values.end() && value->text.end() < line.text.begin()) ++value;
    line.starts_in_value = value != values.end() && value->text.begin() < line.text.begin();
    const std::string_view shown = take_line(blanked);
    if (!line.starts_in_value && !in_dump) set_landmark(line, shown);
    in_dump = (in_dump || line.landmark == Landmark::hex_dump) && has_row_of_hex(shown);
  }
  return lines;
}

std::string without_prose(std::string_view text) {
  std::string evidence(text);
  for (const auto& [value, is_prose] : values_in(text)) {
    const auto stretch = std::span(evidence).subspan(before(text, value).size(), value.size());
    if (is_prose)
      std::ranges::replace_if(stretch, [](char c) { return c != '\\' && c != '\n'; }, '_');
  }
  return evidence;
}

bool starts_hex_dump(std::string_view text) {
  skip(text, "0x");
  text = text.substr(0, 16);
  const std::string_view offset = take_any_of(text, "0");
  skip(text, ":");
  return offset.size() >= 4 && skip(text, " ") &&
         take_while(text = trim_front(text), is_hex_digit).size() >= 2;
}

}  // namespace pidflo::carrier
