#include "carrier/unwrap/prefix.hpp"

#include "carrier/message/tags.hpp"
#include "carrier/unwrap/cursor.hpp"

namespace pidflo::carrier {
namespace {

/// As in "sipd[391]", or logcat's "Tag( 391):" and "391 D Tag". Another number there is another
/// writer.
bool is_writer_id(std::string_view left, std::string_view right) {
  const bool is_bracketed = left.size() >= 2 && left.back() == '[' && is_letter(left.end()[-2]);
  const bool precedes_level = right.size() >= 3 && left.ends_with(' ') && right[0] == ' ' &&
                              is_upper(right[1]) && right[2] == ' ';
  return is_bracketed || precedes_level || right.starts_with("):");
}

/// Takes a run of padding, a number or a character from both, and returns whether they are alike.
bool take_alike(std::string_view& prefix, std::string_view& line) {
  if (const std::string_view padding = take_any_of(prefix, " \t"); !padding.empty()) {
    // At the end, any more is the line's own indentation. An empty line is often trimmed.
    const std::size_t most = prefix.empty() ? padding.size() : npos;
    if (!take_first(line, std::min(most, line.find_first_not_of(" \t"))).empty()) return true;
    // A number that fills its column has no padding, and the marks of a nested quote may not.
    return prefix.empty() ? trim(line).empty() : is_digit(prefix.front()) || prefix.front() == '>';
  }
  if (!take_while(prefix, is_digit).empty()) {
    take_any_of(line, " \t");
    return !take_while(line, is_digit).empty();
  }
  // grep marks the lines around a match with a hyphen instead of a colon.
  const std::string_view wanted = take_first(prefix, 1);
  return contains(":-", wanted) ? skip(line, ":") || skip(line, "-") : skip(line, wanted);
}

struct Agreement {
  std::string_view shared;  ///< The start of the prefix that the line has too.
  std::string_view rest;    ///< What follows that in the line.
  bool differs_in_writer = false;
};

Agreement compare(std::string_view prefix, std::string_view line) {
  Agreement agreed{.rest = line};
  for (std::string_view wanted = prefix; !wanted.empty() && take_alike(wanted, line);) {
    const std::string_view piece = before(prefix, wanted).substr(agreed.shared.size());
    agreed.differs_in_writer = is_digit(piece.front()) && is_writer_id(agreed.shared, wanted) &&
                               piece != trim(before(agreed.rest, line));
    if (agreed.differs_in_writer) break;
    agreed = {before(prefix, wanted), line};
  }
  return agreed;
}

/// The longest start of `lead` that `line` shares, up to the end of a word.
std::string_view shared_prefix(std::string_view lead, std::string_view line) {
  const auto shared = take_first(lead, compare(lead, line).shared.find_last_of(" \t:->|]\"") + 1);
  // The hour of a time is no prefix.
  const bool cuts_time = shared.ends_with(':') && !take_while(lead, is_digit).empty();
  return cuts_time ? shared.substr(0, shared.rfind(' ') + 1) : shared;
}

/// Markup before a landmark is its parent. A level such as <info> stands apart from what follows.
std::string_view before_markup(std::string_view lead) {
  for (std::string_view rest = lead; const auto tag = take_tag(rest);) {
    const bool is_level = tag->text.size() == tag->name.size() + 2 && !contains(tag->name, ":") &&
                          rest.starts_with(' ');
    if (!is_level) return before(lead, tag->text);
  }
  return lead;
}

}  // namespace

std::optional<std::string_view> after_prefix(std::string_view prefix, std::string_view line) {
  const Agreement agreed = compare(prefix, line);
  return agreed.shared.size() == prefix.size() ? std::optional(agreed.rest) : std::nullopt;
}

std::string_view prefix_at(Lines lines) {
  constexpr std::size_t most_searched = 100;
  constexpr int most_witnesses = 4;
  const std::string_view lead = before_markup(lines.front().lead());
  std::string_view prefix;
  for (int witnesses = 0;
       const Line& line : lines.first(std::min(lines.size(), most_searched)).subspan(1)) {
    if (!line.is_witness() || compare(lead, line.text).differs_in_writer) continue;
    // Each is a start of the lead, so the greater is the longer.
    prefix = std::max(prefix, shared_prefix(lead, line.text));
    if (++witnesses == most_witnesses) break;
  }
  return prefix;
}

std::string_view prefix_of_all(Lines lines) {
  constexpr std::size_t longest = 300;
  std::optional<std::string_view> shared;
  for (const Line& line : lines) {
    if (!trim(line.text).empty())
      shared = shared_prefix(shared.value_or(line.text.substr(0, longest)), line.text);
  }
  std::string_view prefix = shared.value_or("");
  prefix = prefix.substr(0, prefix.find_first_of("{\"&%#\\"));
  while (prefix.size() > 1 && !(prefix.ends_with(' ') && contains(":>|]", {prefix.end() - 2, 1})))
    prefix.remove_suffix(1);
  return prefix.size() > 1 ? prefix : "";
}

bool is_from_another_writer(std::string_view prefix, std::string_view line) {
  constexpr std::size_t shortest_stamp = 8;
  const Agreement agreed = compare(prefix, line);
  const bool has_time_stamp =
      trim(agreed.shared).size() >= shortest_stamp && std::ranges::any_of(agreed.shared, is_digit);
  const bool is_logcat = prefix.find('/') == 1 && line.find('/') == 1 && is_upper(line.front());
  const std::size_t bar = prefix.find(" | ");
  const bool is_compose = bar != npos && contains(line.substr(0, bar + 3), " | ");
  return agreed.differs_in_writer || has_time_stamp || is_logcat || is_compose;
}

}  // namespace pidflo::carrier
