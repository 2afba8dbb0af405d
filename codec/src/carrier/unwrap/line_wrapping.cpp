#include "carrier/unwrap/line_wrapping.hpp"

#include <array>
#include <utility>

#include "carrier/message/head.hpp"
#include "carrier/message/tags.hpp"
#include "carrier/unwrap/escapes.hpp"
#include "carrier/unwrap/prefix.hpp"

namespace pidflo::carrier {

struct LineEndMark {
  std::string_view shown;
  std::string_view meant;
};

namespace {

constexpr std::size_t sample_size = 4;

// The longer of two that end alike comes first. The dot is ngrep's, and the dollar that of cat -A.
constexpr auto line_end_marks = std::to_array<LineEndMark>({
    {"\\r\\n", "\r\n"},
    {"<CR><LF>", "\r\n"},
    {"#015#012", "\r\n"},
    {"\u240d\u240a", "\r\n"},
    {"^M$", "\r\n"},
    {"^M", "\r\n"},
    {"\\r", "\r\n"},
    {"<CR>", "\r\n"},
    {"#015", "\r\n"},
    {"\u240d", "\r\n"},
    {".", "\r\n"},
    {"\\n", "\n"},
    {"<LF>", "\n"},
    {"\u240a", "\n"},
    {"$", "\n"},
    {"\u00b6", "\n"},
});

std::string_view without_line_end(std::string_view line) {
  return line.substr(0, line.find_last_not_of("\r\n") + 1);
}

const LineEndMark* mark_of(std::string_view line) {
  const auto* mark = std::ranges::find_if(line_end_marks, [&](const LineEndMark& each) {
    return without_line_end(line).ends_with(each.shown);
  });
  return mark == line_end_marks.end() ? nullptr : mark;
}

/// The content of a string literal up to its closing quote, and what follows that.
std::pair<std::string_view, std::string_view> split_at_closing_quote(std::string_view text) {
  std::size_t end = 0;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  if (end >= text.size()) return {};
  return {text.substr(0, end), text.substr(end + 1)};
}

std::size_t find_open_quote(std::string_view text) {
  std::size_t open = npos;
  for (std::size_t at = 0; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    if (text[at] == '"') open = open == npos ? at : npos;
  }
  return open;
}

Lines first_of(Lines lines, std::size_t count) {
  return lines.first(std::min(lines.size(), count));
}

/// Markup before a landmark is its parent. A level such as <info> stands apart from what follows.
std::string_view before_markup(std::string_view lead) {
  for (std::string_view rest = lead; const auto tag = take_tag(rest);) {
    const bool is_level = tag->text.size() == tag->name.size() + 2 && !contains(tag->name, ":") &&
                          rest.starts_with(' ');
    if (!is_level) return lead.substr(0, tag->text.data() - lead.data());
  }
  return lead;
}

}  // namespace

LineWrapping::LineWrapping(Lines lines, Landmark landmark) {
  const std::string_view lead = lines.front().text.substr(0, landmark.offset);
  if (const std::size_t quote = find_open_quote(lead); quote != npos) {
    learn_quotes(lines, lead.substr(0, quote + 1));
    return;
  }
  learn_prefix(lines, before_markup(lead), landmark);
  if (landmark.kind == Landmark::Kind::hex_dump) return;

  const Lines sample = first_of(lines.subspan(1), sample_size);
  is_double_spaced_ = landmark.kind == Landmark::Kind::message && sample.size() >= 3 &&
                      trim(content(sample[0])).empty() && !field_name(content(sample[1])).empty() &&
                      trim(content(sample[2])).empty();
  const LineEndMark* mark = mark_of(lines.front().text);
  const auto is_marked = [&](const Line& line) { return mark_of(line.text) == mark; };
  if (std::ranges::count_if(sample, is_marked) >= 2) mark_ = mark;
}

void LineWrapping::learn_prefix(Lines lines, std::string_view lead, Landmark landmark) {
  constexpr std::size_t most_searched = 100;
  std::string_view start = lines.front().text.substr(landmark.offset);
  const auto root = landmark.kind == Landmark::Kind::xml ? take_tag(start) : std::nullopt;
  for (std::size_t seen = 0; const Line& line : first_of(lines.subspan(1), most_searched)) {
    // The lines after a document say nothing of those inside its values.
    if (line.starts_in_value && root && contains(line.text, std::string("/").append(root->name)))
      break;
    if (line.starts_in_value || trim(line.text).empty() || is_from_a_sibling(lead, line.text))
      continue;
    const std::string_view shared = shared_prefix(lead, line.text);
    if (shared.size() > prefix_.size()) prefix_ = shared;
    if (++seen == sample_size) break;
  }
  // XML keeps its own indentation, which the length of its message counts.
  const bool is_mail =
      lines.front().text.substr(landmark.offset).starts_with(quoted_printable_header);
  if (landmark.kind == Landmark::Kind::xml && !is_mail && trim(prefix_).empty()) prefix_ = {};
}

/// Source code has a literal on each line, and a container's log a JSON object.
void LineWrapping::learn_quotes(Lines lines, std::string_view lead) {
  prefix_ = lead;
  is_quoted_ = lines.size() > 1 && literal_of(lines[0]) && literal_of(lines[1]);
  quotes_line_ends_ = std::ranges::any_of(first_of(lines, sample_size), [&](const Line& line) {
    return literal_of(line).value_or(Literal{}).content.ends_with("\\n");
  });
  if (!is_quoted_) prefix_ = {};
}

bool LineWrapping::has_prefix(const Line& line) const {
  return is_quoted_ ? literal_of(line).has_value() : after_prefix(prefix_, line.text).has_value();
}

bool LineWrapping::covers(const Line& line, Landmark landmark) const {
  if (is_quoted_) return has_prefix(line);
  const bool is_wrapped = !prefix_.empty() || mark_ != nullptr || is_double_spaced_;
  return landmark.kind == Landmark::Kind::xml && is_wrapped && has_prefix(line);
}

bool LineWrapping::is_interrupted_by(const Line& line) const {
  return !is_quoted_ && !has_prefix(line) && is_from_another_writer(prefix_, line.text);
}

void LineWrapping::unwrap(const Line& line, Excerpt& out) {
  if (is_quoted_ && unquote(line, out)) return;
  if (is_quoted_) *this = LineWrapping();
  if (!line.starts_in_value && !trim(line.text).empty()) is_prefixed_ = has_prefix(line);
  const std::string_view text = is_prefixed_ || !line.starts_in_value ? content(line) : line.text;
  follows_spacer_ = is_double_spaced_ && !follows_spacer_ && trim(text).empty();
  if (follows_spacer_) return;
  // A mark that is also ordinary text is removed only where it was learnt.
  const LineEndMark* mark = mark_ == nullptr ? nullptr : mark_of(text);
  const bool has_mark = mark != nullptr && mark_->shown.ends_with(mark->shown);
  const std::string_view bare =
      text.substr(0, without_line_end(text).size() - (has_mark ? mark->shown.size() : 0));
  if (bare.ends_with('>')) is_marked_ = has_mark;
  if (!has_mark || (line.ends_in_value && !is_marked_)) return out.append(text, line.number);
  out.append(bare, line.number);
  out.append(mark->meant, line.number);
}

std::string_view LineWrapping::content(const Line& line) const {
  return after_prefix(prefix_, line.text).value_or(line.text);
}

std::optional<LineWrapping::Literal> LineWrapping::literal_of(const Line& line) const {
  const std::size_t start = line.text.find_first_not_of(" \t+");
  const bool stands_alone = start != npos && line.text[start] == '"';
  const auto inside = after_prefix(prefix_, line.text);
  if (!inside && !stands_alone) return std::nullopt;
  const auto [literal, tail] = split_at_closing_quote(inside.value_or(line.text.substr(start + 1)));
  const bool is_code = tail.substr(0, tail.find("//")).find_first_not_of(" \t\r\n+;)\\") == npos;
  if (literal.data() == nullptr || (!inside && !is_code && trim(tail) != ",")) return std::nullopt;
  // Quotes that are not escaped, or a second field with a location of its own.
  if ((literal.ends_with('=') && !is_code) || find_landmark(tail)) return std::nullopt;
  return Literal{literal, !is_code};
}

bool LineWrapping::unquote(const Line& line, Excerpt& out) const {
  const std::optional<Literal> literal = literal_of(line);
  if (!literal) return false;
  out.append(decode_backslashes(literal->content), line.number);
  if (literal->is_record && !quotes_line_ends_ && !literal->content.ends_with("\\n"))
    out.append("\n", line.number);
  return true;
}

bool has_visible_line_end(std::string_view text) { return mark_of(first_line(text)) != nullptr; }

}  // namespace pidflo::carrier
