#pragma once

#include <string>
#include <string_view>

// Characters that word processors, web pages and chat programs put in place of ASCII ones.

namespace pidflo {

struct PastedCharacter {
  std::string_view utf8;
  char meant;
  std::string_view name;
};

/// The one that `text` starts with, or null.
const PastedCharacter* pasted_character_at(std::string_view text);

/// The first one in `text`, such as "a no-break space (U+00A0)". Empty if there is none.
std::string describe_pasted_character(std::string_view text);

/// Whether `text` is only white space, and characters that look like it.
bool looks_blank(std::string_view text);

}  // namespace pidflo
