#include "carrier/unwrap/evidence.hpp"

#include "carrier/message/start_line.hpp"
#include "carrier/message/tags.hpp"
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
    if (const auto start = find_start_line(line)) return start->offset;
    const std::string request = std::string(line.substr(0, at + version.size())) + '\n';
    if (const auto start = find_start_line(request)) return start->offset;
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
  if (starts_hex_dump(line)) return 0;
  const auto precedes_dump = [](std::string_view rest) { return starts_hex_dump(rest.substr(1)); };
  const std::size_t at = find_where(line, " \t:>", precedes_dump);
  return at == npos ? npos : at + 1;
}

/// Looks only near the start of the line, where a prefix would end.
void set_landmark(Line& line, std::string_view evidence) {
  constexpr std::size_t reach = 1024;
  const std::string_view start = evidence.substr(0, reach);
  const auto first = std::min({std::pair(find_message(start), Landmark::message),
                               std::pair(start.find(quoted_printable_header), Landmark::mail),
                               std::pair(find_xml(start), Landmark::xml),
                               std::pair(find_dump(start), Landmark::hex_dump)});
  // Another writer's message may start amid the numbers of a shape.
  if (first.first == npos || (line.starts_in_value && first.second != Landmark::message)) return;
  std::tie(line.lead_size, line.landmark) = first;
}

}  // namespace

std::vector<Line> lines_of(const Excerpt& excerpt) {
  const std::string evidence = without_prose(excerpt.text);
  const std::vector<Value> values = values_in(excerpt.text);
  auto value = values.begin();
  std::vector<Line> lines;
  lines.reserve(excerpt.numbers.size());
  std::string_view rest = excerpt.text;
  std::size_t dump_lead = npos;
  for (std::string_view blanked = evidence; const std::uint32_t number : excerpt.numbers) {
    Line& line = lines.emplace_back(Line{take_line(rest), number});
    while (value != values.end() && value->text.end() < line.text.begin()) ++value;
    line.starts_in_value = value != values.end() && value->text.begin() < line.text.begin();
    const std::string_view shown = take_line(blanked);
    // Anything can stand in a dump's later rows: zeros like a first offset, and a column of text.
    if (dump_lead < line.text.size() && continues_hex_dump(line.text.substr(dump_lead))) continue;
    set_landmark(line, shown);
    if (line.landmark == Landmark::xml && continues_tag(before(excerpt.text, line.text), line.text))
      line.landmark = Landmark::none;
    if (line.is_witness()) dump_lead = line.landmark == Landmark::hex_dump ? line.lead_size : npos;
  }
  return lines;
}

std::string without_prose(std::string_view text) {
  std::string evidence(text);
  const auto is_blanked = [](char c) { return c != '\\' && c != '\n'; };
  for (const Value& value : values_in(text)) {
    char* const start = evidence.data() + before(text, value.text).size();
    if (value.is_prose) std::replace_if(start, start + value.text.size(), is_blanked, '_');
  }
  return evidence;
}

bool starts_hex_dump(std::string_view text) {
  skip(text, "0x");
  const std::string_view offset = take_any_of(text, "0");
  skip(text, ":");
  return offset.size() >= 4 && skip(text, " ") &&
         take_while(text = trim_front(text), is_hex_digit).size() >= 2;
}

bool continues_hex_dump(std::string_view row) {
  skip(row = trim(row), "0x");
  return row == "*" || (!starts_hex_dump(row) && take_while(row, is_hex_digit).size() >= 4 &&
                        contains(": \t", row.substr(0, 1)));
}

}  // namespace pidflo::carrier
