#include "carrier/unwrap/line_wrapping.hpp"

#include <array>
#include <utility>

#include "carrier/message/head.hpp"
#include "carrier/unwrap/cursor.hpp"
#include "carrier/unwrap/damage.hpp"
#include "carrier/unwrap/escapes.hpp"
#include "carrier/unwrap/prefix.hpp"

// Each `take_...` is tried at a landmark, where the content is known. Unless that line and the next
// show its wrapping outside their values, it takes nothing and returns false.

namespace pidflo::carrier {
namespace {

/// Up to the next message or dump, which may be wrapped in another way.
Lines take_block(Lines& lines) {
  const auto next = std::ranges::find_if(lines.subspan(1), [](const Line& line) {
    return line.landmark == Landmark::message || line.landmark == Landmark::hex_dump;
  });
  return {std::exchange(lines, {next, lines.end()}).begin(), next};
}

/// A line, together with those that a value runs on to.
Lines take_joined(Lines& lines) {
  const auto next = std::ranges::find(lines.subspan(1), false, &Line::starts_in_value);
  return {std::exchange(lines, {next, lines.end()}).begin(), next};
}

void append_without(std::string_view prefix, const Line& line, Excerpt& out) {
  out.append(after_prefix(prefix, line.text).value_or(line.text), line.number);
}

// Quotes. Source code has a literal on each line, and a container's log a JSON object.

/// Up to and with a quote that it leaves open, or nothing.
std::string_view through_open_quote(std::string_view lead) {
  std::string_view opening;
  for (std::string_view rest = lead; take_string_content(rest), skip(rest, "\"");)
    opening = opening.empty() ? before(lead, rest) : "";
  return opening;
}

/// Takes a string that opens like the first of its kind, or stands alone, and leaves what follows.
std::optional<std::string_view> take_literal(std::string_view& line, std::string_view opening) {
  const auto inside = after_prefix(opening, line);
  take_any_of(line, " \t+");
  if (!inside && !skip(line, "\"")) return std::nullopt;
  const std::string_view content = take_string_content(line = inside.value_or(line));
  // Neither a quote of an attribute, nor one before a field with a location of its own.
  const bool is_closed = skip(line, "\"") && contains(" \t\r\n,+;)]}\\", line.substr(0, 1));
  return is_closed && find_end_of_place(line) == npos ? std::optional(content) : std::nullopt;
}

bool take_literals(Lines& lines, Parts& parts) {
  const std::string_view opening = through_open_quote(lines.front().lead());
  if (opening.empty() || lines.size() < 2) return false;
  // Unless they state their line ends, each record is a line. Source code runs on.
  bool adds_line_ends = true;
  for (const Line& line : lines.first(2)) {
    std::string_view rest = line.text;
    const auto literal = take_literal(rest, opening);
    if (!literal) return false;
    const bool is_code = take_through(rest, "//").find_first_not_of(" \t\r\n+;)\\") == npos;
    adds_line_ends &= !is_code && !literal->ends_with("\\n");
  }
  Excerpt& out = parts.emplace_back(Excerpt{.history = {.was_logged = true}});
  for (; !lines.empty(); lines = lines.subspan(1)) {
    std::string_view line = lines.front().text;
    if (trim_front(line).starts_with("//")) continue;
    const auto literal = take_literal(line, opening);
    if (!literal) break;
    const bool needs_end = adds_line_ends && !literal->ends_with("\\n");
    out.append(decode_backslashes(*literal) + (needs_end ? "\n" : ""), lines.front().number);
  }
  return true;
}

// A prefix, which also tells the writers of a log apart.

struct Writer {
  std::string_view prefix;  ///< Empty for the lines that are taken as they stand.
  std::size_t part = npos;
};

/// Neither indentation, nor the start of a string that one line fills.
std::string_view log_prefix_at(Lines lines) {
  const std::string_view lead = lines.front().lead();
  const auto prefix = trim(lead).empty() ? "" : prefix_at(lines);
  return trim(prefix).empty() || !through_open_quote(lead).empty() ? "" : prefix;
}

/// Brings the writer of the first line to the front, where the one of the line before it is.
void find_writer(Lines lines, std::vector<Writer>& writers) {
  constexpr std::size_t most_writers = 16;
  const Line& line = lines.front();
  auto writer = std::ranges::find_if(writers, [&](const Writer& each) {
    return !each.prefix.empty() && after_prefix(each.prefix, line.text);
  });
  const bool is_known = writer != writers.end();
  const auto prefix = is_known && line.landmark != Landmark::message ? "" : log_prefix_at(lines);
  if (!is_known && prefix.empty()) {
    // A record of several lines has its prefix once.
    const bool goes_on = line.landmark == Landmark::none || line.landmark == Landmark::xml;
    if (goes_on && !is_from_another_writer(writers.front().prefix, line.text)) return;
    writer = std::ranges::find(writers, "", &Writer::prefix);
  }
  if (writer == writers.end()) writer = writers.emplace(writer);
  if (!prefix.empty()) writer->prefix = prefix;
  std::rotate(writers.begin(), writer, writer + 1);
  if (writers.size() > most_writers) writers.pop_back();
}

/// Takes all the rest, since a writer may go on after any number of other lines.
bool take_records(Lines& lines, Parts& parts) {
  if (log_prefix_at(lines).empty()) return false;
  std::vector<Writer> writers;
  for (bool is_prefixed = true; !lines.empty(); lines = lines.subspan(1)) {
    const Line& line = lines.front();
    // A line of a value has a prefix only if the line of its start tag has.
    const bool is_bare = line.starts_in_value && !is_prefixed;
    if (!is_bare) find_writer(lines, writers);
    auto& [prefix, part] = writers.front();
    if (!line.starts_in_value) is_prefixed = !prefix.empty() && after_prefix(prefix, line.text);
    // Messages stay in the order of the log.
    const bool starts_anew =
        prefix.empty() ? line.landmark != Landmark::none : line.landmark == Landmark::message;
    if (part == npos || (starts_anew && part + 1 < parts.size())) {
      part = parts.size();
      parts.push_back({.history = {.was_logged = !prefix.empty()}});
    }
    append_without(is_bare ? "" : prefix, line, parts[part]);
  }
  return true;
}

/// XML keeps its own indentation, which the length of its message counts.
bool take_indented(Lines& lines, Parts& parts) {
  if (lines.front().landmark == Landmark::xml) return false;
  const std::string_view indentation = prefix_at(lines);
  if (indentation.empty() || !trim(indentation).empty()) return false;
  for (const Line& line : take_block(lines)) append_without(indentation, line, parts.back());
  return true;
}

// Line ends.

// The dot is ngrep's, and the dollar that of cat -A. A pair such as "^M$" is two wrappings.
constexpr std::array marks_of_cr{"^M", "\\r", "<CR>", "#015", "\u240d", "."};
constexpr std::array marks_of_lf{"$", "\\n", "<LF>", "#012", "\u240a", "\u00b6"};

bool take_marked(Lines& lines, Parts& parts) {
  const std::string_view mark = visible_line_end(lines.front().text);
  const auto has_mark = [&](const Line& line) { return visible_line_end(line.text) == mark; };
  // A mark may be ordinary text, so one in a value counts only if the value's last line has it too.
  const auto is_marked = [&](Lines at) { return std::ranges::all_of(take_joined(at), has_mark); };
  if (mark.empty() || lines.front().landmark == Landmark::hex_dump) return false;
  const auto next = std::ranges::find_if(lines.subspan(1), &Line::is_witness);
  if (next == lines.end() || !is_marked(lines) || !is_marked({next, lines.end()})) return false;
  const char* const meant = std::ranges::count(marks_of_cr, mark) > 0 ? "\r\n" : "\n";
  for (Lines block = take_block(lines); !block.empty();) {
    for (const bool marked = is_marked(block); const Line& line : take_joined(block)) {
      parts.back().append(line.text.substr(0, marked ? line.text.rfind(mark) : npos), line.number);
      if (marked) parts.back().append(meant, line.number);
    }
  }
  return true;
}

bool take_double_spaced(Lines& lines, Parts& parts) {
  const auto is_empty = [](const Line& line) { return trim(line.text).empty(); };
  if (lines.front().landmark != Landmark::message || lines.size() < 4) return false;
  if (!is_empty(lines[1]) || field_name(lines[2].text).empty() || !is_empty(lines[3])) return false;
  for (bool is_spacer = false; const Line& line : take_block(lines)) {
    is_spacer = !is_spacer && is_empty(line);
    if (!is_spacer) parts.back().append(line.text, line.number);
  }
  return true;
}

// What no content has, and so needs no evidence.

/// Removes each sequence that sets a colour (ECMA-48 §8.3.117).
std::string without_colours(std::string_view text) {
  std::string plain(take_through(text, "\x1b["));
  while (!text.empty()) {
    take_any_of(text, "0123456789;");
    if (!skip(text, "m")) skip(text, "K");
    plain += take_through(text, "\x1b[");
  }
  return plain;
}

/// Takes the head of a container runtime's record, "TIME stdout F ", if the line has one.
std::string_view take_runtime_head(std::string_view& line) {
  constexpr std::size_t shortest_time = 20;
  std::string_view rest = line;
  const bool has_head = take_any_of(rest, "0123456789-:.+TZ").size() >= shortest_time &&
                        (skip(rest, " stdout ") || skip(rest, " stderr ")) &&
                        (skip(rest, "F ") || skip(rest, "P "));
  return take_first(line, has_head ? before(line, rest).size() : 0);
}

/// Without colours, and with each record joined to the one before it if that has the flag P.
Excerpt as_printed(const Excerpt& excerpt) {
  Excerpt printed;
  for (std::string_view rest = excerpt.text; const std::uint32_t number : excerpt.numbers) {
    const std::string plain = without_colours(take_line(rest));
    std::string_view line = plain;
    std::string head(take_runtime_head(line));
    const bool goes_on = head.ends_with("P ");
    if (goes_on) head[head.size() - 2] = 'F';
    if (printed.text.empty() || printed.text.ends_with('\n')) printed.append(head, number);
    printed.append(goes_on ? line.substr(0, line.find('\n')) : line, number);
  }
  return printed;
}

}  // namespace

Parts unwrap_lines(const Excerpt& excerpt, bool is_whole) {
  const Excerpt printed = as_printed(excerpt);
  const std::vector<Line> all = lines_of(printed);
  const auto is_plain = [](const Line& line) { return line.landmark == Landmark::none; };
  const auto common = is_whole && std::ranges::all_of(all, is_plain) ? prefix_of_all(all) : "";
  bool is_wrapped = !common.empty() || printed.text != excerpt.text;
  Parts parts{Excerpt{.history = {.was_logged = !common.empty()}}};
  for (Lines lines = all; !lines.empty();) {
    if (!is_plain(lines.front()) &&
        (take_records(lines, parts) || take_marked(lines, parts) || take_literals(lines, parts) ||
         take_indented(lines, parts) || take_double_spaced(lines, parts))) {
      is_wrapped = true;
    } else {
      append_without(common, lines.front(), parts.back());
      lines = lines.subspan(1);
    }
  }
  return is_wrapped ? std::move(parts) : Parts();
}

std::string_view visible_line_end(std::string_view line) {
  line = line.substr(0, line.find_last_not_of("\r\n") + 1);
  for (const auto& marks : {marks_of_cr, marks_of_lf}) {
    const auto* mark = std::ranges::find_if(marks, [&](auto each) { return line.ends_with(each); });
    if (mark != marks.end()) return *mark;
  }
  return {};
}

}  // namespace pidflo::carrier
