#include "carrier/unwrap/damage.hpp"

#include "carrier/message/tags.hpp"
#include "carrier/unwrap/line_wrapping.hpp"
#include "carrier/unwrap/xml_islands.hpp"
#include "model/findings.hpp"
#include "model/rules/carrier.hpp"
#include "text/hex_digits.hpp"
#include "xml/homes.hpp"

namespace pidflo::carrier {
namespace {

bool contains_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(parts, [&](std::string_view part) { return contains(text, part); });
}

/// For a letter outside ASCII, ngrep and tcpdump print dots, cat -v prints "M-", and a wrong
/// encoding gives question marks, U+FFFD or two other letters.
bool has_lost_letters(std::string_view value) {
  return contains_any(value, {"..", "?", "M-C", "\ufffd", "\xc3\x83\xc2"});
}

/// Only a line end outside the values shows what a log does to one.
bool shows_line_ends(std::string_view xml) {
  auto count = std::ranges::count(xml, '\n');
  for (const Value& value : values_in(xml)) count -= std::ranges::count(value.text, '\n');
  return count > 0;
}

/// A line that is only a number and cuts a value in two is the size of a chunk or a segment.
bool is_cut_by_sizes(std::string_view text) {
  for (std::string_view before = take_line(text); !text.empty();) {
    const std::string_view line = take_line(text);
    const std::string_view size = trim_back(line.substr(line.starts_with('\t') ? 1 : 0));
    const bool is_size =
        !size.empty() && size.size() <= 6 && std::ranges::all_of(size, is_hex_digit);
    if (is_size && !(trim_back(before).ends_with('>') && trim_front(text).starts_with("</")))
      return true;
    before = line;
  }
  return false;
}

}  // namespace

std::string_view why_unreadable(std::string_view xml) {
  if (is_cut_by_sizes(xml)) return "the sizes of chunks or segments stand inside the XML";
  const std::string_view root = xml.substr(0, xml.find('>', find_island_root(xml)));
  if (contains(root, "=3D\"")) return "the XML is quoted-printable, but no mail header says so";
  return contains(root, "=\"\"urn:") ? "the quotes of the XML are doubled, as in a CSV file" : "";
}

std::size_t find_end_of_place(std::string_view text) {
  for (std::size_t at = text.find('/'); at != npos; at = text.find('/', at + 1)) {
    const std::string_view rest = text.substr(at + 1, 64);
    const auto* end = std::ranges::find_if_not(
        rest, [](char c) { return is_letter(c) || is_digit(c) || c == ':' || c == '-'; });
    if (end == rest.end() || (!contains(">&\\%", {end, 1}) && (*end & 0x80) == 0)) continue;
    const std::string_view name(rest.begin(), end);
    if (name.ends_with(":pos") || name.ends_with("posList") || name.ends_with("civicAddress") ||
        name.ends_with("location-info") || (name == "pos" && *end == '>')) {
      return at;
    }
  }
  return std::min(text.find("xmlns=3D"), text.find("srsName=3D"));
}

void doubt_pasted_values(Payload& payload, History history) {
  if (payload.format != Format::xml || payload.lines.empty()) return;
  const bool is_unproven =
      (history.was_logged || history.follows_text) && !shows_line_ends(payload.bytes);
  const auto doubt = [&](std::string_view name, std::string_view value,
                         bool is_text) -> const char* {
    const bool is_list = name == "posList" || name == "coordinates";
    const bool is_split = history.was_logged && !is_list && contains(trim(value), "\n");
    if (is_split || (history.was_flattened && is_text && contains_any(value, {"\n", "\r", "\t"})))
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
    return has_lost_letters(value) ? "seems to have letters that a tool has replaced" : nullptr;
  };

  Findings findings;
  const Excerpt document{payload.bytes, payload.lines};
  const LineIndex lines(document);
  bool in_address = false;
  for (std::string_view rest = document.text; const auto tag = take_tag(rest);) {
    const std::string_view name = tag->local_name();
    if (name == "civicAddress") in_address = tag->kind == Tag::Kind::start;
    const auto value = value_after(*tag, rest);
    const xml::Home* home = value ? xml::home_of(name) : nullptr;
    const bool bears_on_place = in_address || (home != nullptr && home->bears_on_place);
    if (!value || !bears_on_place) continue;
    if (const char* const why = doubt(name, *value, in_address)) {
      findings.add(carrier_rules["pasted-value"], {lines.origin(tag->text), name}, "{} in {} {}",
                   quote(trim(*value)), printable(name), why);
    }
  }
  std::ranges::move(findings.list(), std::back_inserter(payload.findings));
}

}  // namespace pidflo::carrier
