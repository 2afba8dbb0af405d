#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/finding.hpp"
#include "text/strings.hpp"

namespace pidflo::carrier {

inline constexpr std::size_t npos = std::string_view::npos;

constexpr bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != npos;
}

constexpr std::string_view trim_front(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  return text;
}

/// Free of control characters, but for white space and the escape that colours a log.
constexpr bool is_text(std::string_view bytes) {
  return std::ranges::none_of(bytes, [](char c) { return is_control(c) && c != '\x1b'; });
}

/// Removes the first line and returns it with its line end, if it has one.
constexpr std::string_view take_line(std::string_view& text) {
  const std::size_t end = text.find('\n');
  const std::string_view line = text.substr(0, end == npos ? npos : end + 1);
  text.remove_prefix(line.size());
  return line;
}

constexpr std::string_view first_line(std::string_view text) { return take_line(text); }

constexpr std::string_view trim_back(std::string_view text) {
  return text.substr(0, text.find_last_not_of(" \t\r\n") + 1);
}

/// Whether only indentation comes before `at` on its line.
constexpr bool begins_line(std::string_view text, std::size_t at) {
  const std::size_t before = text.substr(0, at).find_last_not_of(" \t");
  return before == npos || text[before] == '\n';
}

/// For each line of a text, its number in the user's file.
using LineNumbers = std::vector<std::uint32_t>;

/// What a text has been through that may have changed a value.
struct History {
  bool was_logged = false;  ///< A logger wrote it line by line.
  /// A logger escaped its line ends, but not the text that looks like such an escape.
  bool was_flattened = false;
  bool follows_text = false;  ///< On its first line, and that text may be a logger's.

  void add(const History& more) {
    was_logged |= more.was_logged;
    was_flattened |= more.was_flattened;
    follows_text |= more.follows_text;
  }
};

/// Text that was taken out of a file, and perhaps decoded.
struct Excerpt {
  std::string text;
  LineNumbers numbers;
  History history;

  /// Adds what line `number` of the file stands for.
  void append(std::string_view more, std::uint32_t number) {
    while (!more.empty()) {
      if (text.empty() || text.back() == '\n') numbers.push_back(number);
      text += take_line(more);
    }
  }
};

/// Finds the line of the user's file on which a view into an excerpt starts.
class LineIndex {
 public:
  /// For a message from a capture, which has no lines to point at.
  LineIndex() = default;

  explicit LineIndex(const Excerpt& excerpt) : text_(excerpt.text), numbers_(excerpt.numbers) {
    for (std::string_view rest = text_; !rest.empty();) starts_.push_back(take_line(rest).data());
  }

  /// 0 for a view into anything else, such as a decoded body.
  std::uint32_t number(std::string_view piece) const {
    const std::less<> before;
    if (!before(piece.data(), text_.data() + text_.size())) return 0;
    const auto line = std::ranges::upper_bound(starts_, piece.data(), before) - starts_.begin();
    return line == 0 ? 0 : numbers_[std::min<std::size_t>(line, numbers_.size()) - 1];
  }

  Origin origin(std::string_view piece) const {
    return number(piece) == 0 ? Origin() : Origin::line(number(piece));
  }

  /// Empty if they are not known.
  LineNumbers numbers(std::string_view piece) const {
    LineNumbers found;
    while (!piece.empty() && number(piece) != 0) found.push_back(number(take_line(piece)));
    return found;
  }

 private:
  std::string_view text_;
  std::span<const std::uint32_t> numbers_;
  std::vector<const char*> starts_;
};

}  // namespace pidflo::carrier
