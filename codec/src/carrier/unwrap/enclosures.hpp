#pragma once

#include <array>
#include <optional>

#include "carrier/lines.hpp"

namespace pidflo::carrier {

/// Remembers where a search succeeded, so that no stretch of text is searched twice.
struct NextMatch {
  std::size_t (*find)(std::string_view);
  std::optional<std::size_t> found = {};

  /// The size of the text if there is none.
  std::size_t from(std::string_view text, std::size_t offset) {
    if (found < offset) found = offset + std::min(find(text.substr(offset)), text.size() - offset);
    return *found;
  }
};

struct Enclosed {
  std::string_view text;
  std::string (*decode)(std::string_view) = [](std::string_view same) { return std::string(same); };
  History history = {};
  bool is_by_line = true;  ///< Whether each line can be decoded alone, and so keeps its number.
};

/// One way in which text stands inside other text: escaped, encoded, or fenced off.
struct Enclosure {
  NextMatch start;  ///< It searches the text `without_prose`.
  /// Takes the stretch that `text` starts with.
  Enclosed (*take)(std::string_view& text);
};

/// Of two that start at the same place, the earlier in this list is the outer one.
extern const std::array<Enclosure, 9> all_enclosures;

}  // namespace pidflo::carrier
