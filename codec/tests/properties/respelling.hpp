#pragma once

#include <string>
#include <string_view>

namespace pidflo::properties {

/// The same document as another writer might spell it: with other prefixes, quotes, white space,
/// escapes and numerals, with comments, with `pos` for `posList`, or in UTF-16.
std::string any_respelling(std::string_view xml);

}  // namespace pidflo::properties
