#pragma once

#include <algorithm>
#include <functional>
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
  return std::ranges::none_of(
      bytes, [](char c) { return (c & 0xe0) == 0 && !is_blank(c) && c != '\x1b'; });
}

/// Removes the first line and returns it with its line end, if it has one.
constexpr std::string_view take_line(std::string_view& text) {
  const std::size_t end = text.find('\n');
  const std::string_view line = text.substr(0, end == npos ? npos : end + 1);
  text.remove_prefix(line.size());
  return line;
}

constexpr std::string_view first_line(std::string_view text) { return take_line(text); }

/// Finds the line of a file on which a view into it starts.
class LineIndex {
 public:
  /// For a message from a capture, which has no lines to point at.
  LineIndex() = default;

  explicit LineIndex(std::string_view file) : file_(file) {
    while (!file.empty()) starts_.push_back(take_line(file).data());
  }

  /// Unknown for a view into anything else, such as a decoded body.
  Origin origin(std::string_view piece) const {
    const std::less<> before;
    if (!before(piece.data(), file_.data() + file_.size())) return {};
    const auto line = std::ranges::upper_bound(starts_, piece.data(), before) - starts_.begin();
    return line == 0 ? Origin() : Origin::line(line);
  }

 private:
  std::string_view file_;
  std::vector<const char*> starts_;
};

}  // namespace pidflo::carrier
