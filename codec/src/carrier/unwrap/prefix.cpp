#include "carrier/unwrap/prefix.hpp"

#include "carrier/lines.hpp"

namespace pidflo::carrier {
namespace {

constexpr bool is_padding(char c) { return c == ' ' || c == '\t'; }

std::size_t run_size(std::string_view text, bool (&belongs)(char)) {
  return std::ranges::find_if_not(text, belongs) - text.begin();
}

/// As in "sipd[391]", or logcat's "Tag( 391):" and "391 D Tag". Another number there is another
/// writer.
bool is_writer_id(std::string_view before, std::string_view after) {
  const bool is_bracketed =
      before.size() >= 2 && before.back() == '[' && is_letter(before[before.size() - 2]);
  const bool precedes_level = after.size() >= 3 && before.ends_with(' ') && after[0] == ' ' &&
                              is_upper(after[1]) && after[2] == ' ';
  return is_bracketed || precedes_level || after.starts_with("):");
}

/// grep marks the lines around a match with a hyphen instead of a colon.
bool is_same_character(char a, char b) {
  return a == b || (contains(":-", {&a, 1}) && contains(":-", {&b, 1}));
}

/// How far a prefix and a line agree.
struct Agreement {
  std::size_t in_prefix = 0;
  std::size_t in_line = 0;
  bool differs_in_writer = false;
};

Agreement compare(std::string_view prefix, std::string_view line) {
  std::size_t at = 0;
  std::size_t in_line = 0;
  while (at < prefix.size()) {
    const std::string_view wanted = prefix.substr(at);
    const std::string_view found = line.substr(in_line);
    std::size_t width = run_size(wanted, is_padding);
    std::size_t found_width = run_size(found, is_padding);
    if (width == wanted.size()) {
      // Any more is the line's own indentation. An empty line is often trimmed.
      found_width = std::min(width, found_width);
      if (found_width == 0 && !trim(found).empty()) break;
    } else if (width > 0) {
      // A number that fills its column has no padding, and the marks of a nested quote may not.
      if (found_width == 0 && !is_digit(wanted[width]) && wanted[width] != '>') break;
    } else if (is_digit(wanted.front())) {
      width = run_size(wanted, is_digit);
      const std::string_view digits =
          found.substr(found_width, run_size(found.substr(found_width), is_digit));
      if (digits.empty()) break;
      if (digits != wanted.substr(0, width) &&
          is_writer_id(prefix.substr(0, at), wanted.substr(width))) {
        return {at, in_line, true};
      }
      found_width += digits.size();
    } else if (!found.empty() && is_same_character(wanted.front(), found.front())) {
      width = found_width = 1;
    } else {
      break;
    }
    at += width;
    in_line += found_width;
  }
  return {at, in_line};
}

}  // namespace

std::optional<std::string_view> after_prefix(std::string_view prefix, std::string_view line) {
  const Agreement agreed = compare(prefix, line);
  if (agreed.in_prefix < prefix.size()) return std::nullopt;
  return line.substr(agreed.in_line);
}

std::string_view shared_prefix(std::string_view lead, std::string_view line) {
  std::size_t size = lead.substr(0, compare(lead, line).in_prefix).find_last_of(" \t:->|]\"") + 1;
  // The hour of a time is no prefix.
  while (size > 1 && size < lead.size() && is_digit(lead[size]) && is_digit(lead[size - 2]) &&
         lead[size - 1] == ':')
    size = lead.substr(0, size - 1).find_last_of(" \t:->|]\"") + 1;
  return lead.substr(0, size);
}

bool is_from_a_sibling(std::string_view prefix, std::string_view line) {
  return compare(prefix, line).differs_in_writer;
}

bool is_from_another_writer(std::string_view prefix, std::string_view line) {
  constexpr std::size_t shortest_stamp = 8;
  const Agreement agreed = compare(prefix, line);
  const std::string_view shared = prefix.substr(0, agreed.in_prefix);
  const bool has_time_stamp =
      trim(shared).size() >= shortest_stamp && std::ranges::any_of(shared, is_digit);
  const bool is_logcat = prefix.find('/') == 1 && line.find('/') == 1 && is_upper(line.front());
  const std::size_t bar = prefix.find(" | ");
  const bool is_compose = bar != npos && line.substr(0, bar + 3).find(" | ") != npos;
  return agreed.differs_in_writer || has_time_stamp || is_logcat || is_compose;
}

}  // namespace pidflo::carrier
