#pragma once

#include <span>

#include "carrier/lines.hpp"

namespace pidflo::carrier {

struct Enclosed {
  std::string_view text;
  std::string (*decode)(std::string_view) = [](std::string_view same) { return std::string(same); };
  History history = {};
  bool is_by_line = true;  ///< Whether each line can be decoded alone, and so keeps its number.
};

/// One way in which text stands inside other text: escaped, encoded, or fenced off.
struct Enclosure {
  /// Where the first such stretch starts, or `npos`. It is given the text `without_prose`.
  std::size_t (&find)(std::string_view evidence);
  /// Takes the stretch that `text` starts with.
  Enclosed (&take)(std::string_view& text);
};

/// Of two that start at the same place, the earlier in this list is the outer one.
std::span<const Enclosure> all_enclosures();

}  // namespace pidflo::carrier
