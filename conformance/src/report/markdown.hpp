#pragma once

#include <string>
#include <string_view>

namespace pidflo::conformance {

/// A code span, the one place where Markdown neither links nor formats.
std::string code_span(std::string_view text);

/// With a backslash before whatever could start markup or a link, or end a table's cell.
std::string markdown_escaped(std::string_view text);

}  // namespace pidflo::conformance
