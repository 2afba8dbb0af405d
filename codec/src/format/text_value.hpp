#pragma once

#include <string>
#include <string_view>

#include "model/findings.hpp"

namespace pidflo {

/// Whether a value is an xs:token without control characters, as nearly all are.
constexpr bool is_tidy_text(std::string_view text) {
  char before = ' ';
  for (const char c : text) {
    if ((c & 0xe0) == 0 || (c == ' ' && before == ' ')) return false;
    before = c;
  }
  return !text.ends_with(' ');
}

/// The text of a binary format as an xs:token, with a finding for what is odd about it.
std::string tidy_text(std::string_view text, Where where, Findings& findings);

}  // namespace pidflo
