#include "carrier/unwrap/damage.hpp"

#include "carrier/unwrap/cursor.hpp"
#include "carrier/unwrap/line_wrapping.hpp"
#include "model/findings.hpp"
#include "model/rules/carrier.hpp"
#include "text/hex_digits.hpp"

namespace pidflo::carrier {
namespace {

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
const char* doubt(const Value& doubted, History history, bool is_unproven) {
  const auto& [value, is_prose, name] = doubted;
  const bool is_list = name == "posList" || name == "coordinates";
  const bool is_split = history.was_logged && !is_list && contains(trim(value), "\n");
  if (is_split || (history.was_flattened && is_prose && value.find_first_of("\n\r\t") != npos))
    return "runs over several lines of the log, which may have split it or mixed in another";
  if (is_unproven && contains(value, "\n"))
    return "has a line that may start with the prefix of the log";
  if ((is_unproven || history.was_flattened) && contains_any(value, {"\\", "#01"}))
    return "may hold an escape of the log, and is read as it stands";
  for (std::string_view rest = value; is_prose && contains(rest, "\n");) {
    const std::string_view line = take_line(rest);
    if (!visible_line_end(line).empty() || trim_back(line).ends_with('='))
      return "may hold the mark of a line end";
  }
  // For a letter outside ASCII, ngrep and tcpdump print dots, cat -v prints "M-", and a wrong
  // encoding gives question marks, U+FFFD or two other letters.
  const bool lacks_letters = contains_any(value, {"..", "?", "M-C", "\ufffd", "\xc3\x83\xc2"});
  return lacks_letters && !contains(value, "<?") ? "seems to have letters that a tool has replaced"
                                                 : nullptr;
}

}  // namespace

std::string why_unreadable(const Island& island) {
  const std::string_view root = island.root;
  if (island.kind == Island::Kind::orphan)
    return fmt::format("this {} is a part of a location whose other parts are not with it", root);
  const auto start = island.text.substr(0, island.text.find('>', find_island_root(island.text)));
  if (is_cut_by_sizes(island.text))
    return "the sizes of chunks or segments stand inside the XML, so it is not read";
  if (contains(start, "=3D\""))
    return "the XML is quoted-printable, but no mail header says so, so it is not read";
  const bool is_csv = contains(start, "=\"\"urn:");
  return is_csv ? "the quotes of the XML are doubled, as in a CSV file, so it is not read" : "";
}

std::size_t find_end_of_place(std::string_view text) {
  const std::size_t at = find_where(text, "/", [](std::string_view rest) {
    const auto in_name = [](char c) { return is_letter(c) || is_digit(c) || c == ':' || c == '-'; };
    skip(rest, "/");
    const std::string_view name = take_while(rest, in_name);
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
  const Excerpt document{payload.bytes, payload.lines};
  const LineIndex lines(document);
  const std::vector<Value> values = values_in(document.text);
  auto plain_line_ends = std::ranges::count(document.text, '\n');
  for (const Value& value : values) plain_line_ends -= std::ranges::count(value.text, '\n');
  const bool is_unproven = (history.was_logged || history.follows_text) && plain_line_ends == 0;
  Findings findings;
  for (const Value& value : values) {
    const std::string_view name = value.place_part;
    if (const char* why = name.empty() ? nullptr : doubt(value, history, is_unproven))
      findings.add(rule, {lines.origin(name), name}, "{} in {} {}", quote(trim(value.text)), name,
                   why);
  }
  std::ranges::move(findings.list(), std::back_inserter(payload.findings));
  return payload;
}

}  // namespace pidflo::carrier
