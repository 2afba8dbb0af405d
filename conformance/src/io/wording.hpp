#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"

// Small pieces of text for people to read.

namespace pidflo::conformance {

template <class Texts>
std::string joined(const Texts& texts, std::string_view separator) {
  std::string result;
  for (bool first = true; const auto& text : texts) {
    if (!first) result += separator;
    result += text;
    first = false;
  }
  return result;
}

/// The names of some enumerators.
template <class Enum>
std::vector<std::string_view> names_of(const std::vector<Enum>& items) {
  std::vector<std::string_view> names(items.size());
  std::ranges::transform(items, names.begin(), [](Enum each) { return name(each); });
  return names;
}

/// The enumerator whose number is the place of this text in `names`, which has it.
template <class Enum>
Enum named(std::string_view text, std::span<const std::string_view> names) {
  return static_cast<Enum>(std::ranges::find(names, text) - names.begin());
}

/// Removes what comes before the first blank, and that blank.
std::string_view take_word(std::string_view& text);

/// Zero if the text is not a number.
std::size_t whole_number(std::string_view text);

/// The lines of a text, without their line ends.
std::vector<std::string_view> lines_of(std::string_view text);

/// Such as "a, b and c", or "a, b or 3 others".
std::string listed(std::vector<std::string> phrases, std::size_t most = SIZE_MAX,
                   std::string_view conjunction = "and");

/// At most so many lines, and then one that counts the rest.
std::string first_lines(std::span<const std::string> lines, std::size_t most);

std::string last_lines(std::string_view text, std::size_t most);

/// As `printable`, but with \t, \n and \r for those three.
std::string visible(std::string_view text);

/// Each line made visible and put after `prefix`, and ended by a newline.
std::string indented(std::string_view text, std::string_view prefix);

/// A payload as printable lines: text as it is, and anything else as hex.
std::string displayed(Format format, std::string_view bytes);

/// A command line that a shell splits back into these words.
std::string shell_line(std::span<const std::string> words);

}  // namespace pidflo::conformance
