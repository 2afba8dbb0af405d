#include "carrier/unwrap/damage.hpp"

#include "carrier/unwrap/cursor.hpp"
#include "carrier/unwrap/line_wrapping.hpp"
#include "carrier/unwrap/xml_islands.hpp"
#include "model/findings.hpp"
#include "model/rules/carrier.hpp"
#include "text/hex_digits.hpp"
#include "xml/homes.hpp"

namespace pidflo::carrier {
namespace {

bool is_name_character(char c) { return is_letter(c) || is_digit(c) || c == ':' || c == '-'; }

/// Only a line end outside the values shows what a log does to one.
bool shows_line_ends(std::string_view xml) {
  auto count = std::ranges::count(xml, '\n');
  for (const Value& value : values_in(xml)) count -= std::ranges::count(value.text, '\n');
  return count > 0;
}

/// A line that is only a number and cuts a value in two is the size of a chunk or a segment.
bool is_cut_by_sizes(std::string_view text) {
  for (std::string_view last = take_line(text); !text.empty();) {
    const std::string_view line = take_line(text);
    const std::string_view size = trim_back(line.substr(line.starts_with('\t') ? 1 : 0));
    const bool is_size =
        !size.empty() && size.size() <= 6 && std::ranges::all_of(size, is_hex_digit);
    if (is_size && !(trim_back(last).ends_with('>') && trim_front(text).starts_with("</")))
      return true;
    last = line;
  }
  return false;
}

/// `is_unproven` says that nothing outside the values shows what the log does to a line end.
const char* doubt(std::string_view name, std::string_view value, bool is_text, History history,
                  bool is_unproven) {
  const bool is_list = name == "posList" || name == "coordinates";
  const bool is_split = history.was_logged && !is_list && contains(trim(value), "\n");
  if (is_split || (history.was_flattened && is_text && value.find_first_of("\n\r\t") != npos))
    return "runs over several lines of the log, which may have split it or mixed in another";
  if (is_unproven && contains(value, "\n"))
    return "has a line that may start with the prefix of the log";
  if ((is_unproven || history.was_flattened) && contains_any(value, {"\\", "#01"}))
    return "may hold an escape of the log, and is read as it stands";
  for (std::string_view rest = value; is_text && contains(rest, "\n");) {
    const std::string_view line = take_line(rest);
    if (has_visible_line_end(line) || trim_back(line).ends_with('='))
      return "may hold the mark of a line end";
  }
  // For a letter outside ASCII, ngrep and tcpdump print dots, cat -v prints "M-", and a wrong
  // encoding gives question marks, U+FFFD or two other letters.
  const bool lacks_letters = contains_any(value, {"..", "?", "M-C", "\ufffd", "\xc3\x83\xc2"});
  return lacks_letters ? "seems to have letters that a tool has replaced" : nullptr;
}

}  // namespace

std::string_view why_unreadable(std::string_view xml) {
  if (is_cut_by_sizes(xml)) return "the sizes of chunks or segments stand inside the XML";
  const std::string_view root = xml.substr(0, xml.find('>', find_island_root(xml)));
  if (contains(root, "=3D\"")) return "the XML is quoted-printable, but no mail header says so";
  return contains(root, "=\"\"urn:") ? "the quotes of the XML are doubled, as in a CSV file" : "";
}

std::size_t find_end_of_place(std::string_view text) {
  const std::size_t at = find_where(text, "/", [](std::string_view rest) {
    skip(rest, "/");
    const std::string_view name = take_while(rest, is_name_character);
    if (rest.empty() || (!contains(">&\\%", rest.substr(0, 1)) && (rest[0] & 0x80) == 0))
      return false;
    return name.ends_with(":pos") || name.ends_with("posList") || name.ends_with("civicAddress") ||
           name.ends_with("location-info") || (name == "pos" && rest[0] == '>');
  });
  return at != npos ? at : std::min(text.find("xmlns=3D"), text.find("srsName=3D"));
}

Payload with_doubts(Payload payload, History history) {
  const Rule& rule = carrier_rules["pasted-value"];
  // One from inside a body may have been doubted already.
  const bool is_doubted = std::ranges::count(payload.findings, &rule, &Finding::rule) > 0;
  if (payload.format != Format::xml || payload.lines.empty() || is_doubted) return payload;
  const bool is_unproven =
      (history.was_logged || history.follows_text) && !shows_line_ends(payload.bytes);
  Findings findings;
  const Excerpt document{payload.bytes, payload.lines};
  const LineIndex lines(document);
  bool in_address = false;
  for (std::string_view rest = document.text; const auto tag = take_tag(rest);) {
    const std::string_view name = tag->local_name();
    if (name == "civicAddress") in_address = tag->kind == Tag::Kind::start;
    const auto value = value_after(*tag, rest);
    const xml::Home* home = value ? xml::home_of(name) : nullptr;
    if (!value || !(in_address || (home != nullptr && home->bears_on_place))) continue;
    if (const char* why = doubt(name, *value, in_address, history, is_unproven)) {
      findings.add(rule, {lines.origin(tag->text), name}, "{} in {} {}", quote(trim(*value)),
                   printable(name), why);
    }
  }
  std::ranges::move(findings.list(), std::back_inserter(payload.findings));
  return payload;
}

}  // namespace pidflo::carrier
