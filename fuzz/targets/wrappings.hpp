#pragma once

#include <string>
#include <string_view>

namespace pidflo::fuzz {

/// A location, and what a log, a mail or a web page has made of it.
struct Wrapped {
  std::string document;
  std::string text;
  std::string damage;  ///< The broken end of something else, to put before the text.
};

/// Each byte makes one choice, and those that are left over become a value.
Wrapped wrap_location(std::string_view bytes);

enum class Unwrapped {
  unchanged,
  doubted,  ///< It is refused, or comes with a warning.
  changed,
  missed,
};

/// What is said of the damage alone does not count.
Unwrapped unwrap_location(const Wrapped& wrapped, bool after_damage);

}  // namespace pidflo::fuzz
