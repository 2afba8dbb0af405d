#pragma once

#include "carrier/lines.hpp"

// A `std::string_view` is the cursor. Each function moves it on, and never past its end.

namespace pidflo::carrier {

constexpr std::string_view take_first(std::string_view& text, std::size_t size) {
  const std::string_view taken = text.substr(0, size);
  text.remove_prefix(taken.size());
  return taken;
}

/// Whether the text starts so. If it does, that start is removed.
constexpr bool skip(std::string_view& text, std::string_view start) {
  return text.starts_with(start) && !take_first(text, start.size()).empty();
}

constexpr std::string_view take_while(std::string_view& text, auto belongs) {
  return take_first(text, std::ranges::find_if_not(text, belongs) - text.begin());
}

constexpr std::string_view take_any_of(std::string_view& text, std::string_view characters) {
  return take_first(text, text.find_first_not_of(characters));
}

/// Returns what comes before the mark, which is all the text if it has none.
constexpr std::string_view take_through(std::string_view& text, std::string_view mark) {
  const std::string_view taken = take_first(text, text.find(mark));
  skip(text, mark);
  return taken;
}

/// The content of a string whose opening quote is taken, up to its closing quote or its line's end.
constexpr std::string_view take_string_content(std::string_view& text) {
  std::size_t end = 0;
  while (end < text.size() && text[end] != '"' && text[end] != '\n')
    end += text[end] == '\\' ? 2 : 1;
  return take_first(text, end);
}

/// What comes before `piece`, which is a view into the text.
constexpr std::string_view before(std::string_view text, std::string_view piece) {
  return text.substr(0, piece.data() - text.data());
}

constexpr bool contains_any(std::string_view text, std::initializer_list<std::string_view> parts) {
  return std::ranges::any_of(parts, [&](std::string_view part) { return contains(text, part); });
}

/// The first offset that has one of `firsts`, and from which the text satisfies `starts`.
constexpr std::size_t find_where(std::string_view text, std::string_view firsts, auto starts) {
  std::size_t at = text.find_first_of(firsts);
  while (at != npos && !starts(text.substr(at))) at = text.find_first_of(firsts, at + 1);
  return at;
}

}  // namespace pidflo::carrier
