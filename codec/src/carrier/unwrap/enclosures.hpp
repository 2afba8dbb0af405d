#pragma once

#include <span>

#include "carrier/lines.hpp"

namespace pidflo::carrier {

/// One way in which text stands inside other text: escaped, encoded, or fenced off.
struct Enclosure {
  /// Where the first such stretch starts, or `npos`. It is given `without_prose(text)`, so that no
  /// value is ever the evidence for a wrapping.
  std::size_t (&find)(std::string_view evidence);
  /// Decodes the stretch that `text` starts with into `out`, and returns its size.
  std::size_t (&open)(std::string_view text, const LineIndex& lines, Excerpt& out);
};

/// The text with the prose of its locations blanked, but for backslashes and line ends.
std::string without_prose(std::string_view text);

/// Of two that start at the same place, the earlier in this list is the outer one.
std::span<const Enclosure> all_enclosures();

}  // namespace pidflo::carrier
