#pragma once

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

/// The lines of a text, without their line ends.
std::vector<std::string_view> lines_of(std::string_view text);

/// At most `longest` bytes, cut between two characters, and then "..." if there were more.
std::string shortened(std::string_view text, std::size_t longest);

/// Each line made printable and put after `prefix`, and ended by a newline.
std::string indented(std::string_view text, std::string_view prefix);

/// A payload as printable lines: text as it is, and anything else as hex.
std::string displayed(Format format, std::string_view bytes);

/// A command line that a shell splits back into these words.
std::string shell_line(std::span<const std::string> words);

}  // namespace pidflo::conformance
