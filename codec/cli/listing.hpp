#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/finding.hpp"

namespace pidflo::cli {

/// A piece of the input, and which of it a finding is about.
struct Snippet {
  std::string margin;  ///< A line number or an offset.
  std::string text;    ///< Printable.
  std::size_t column;  ///< Of the caret, in characters.
  std::size_t width;
};

/// Input as it is shown beside a finding.
class Listing {
 public:
  Listing(std::string_view bytes, bool is_binary);

  /// Nothing if the finding has no place in this input.
  std::optional<Snippet> snippet(const Finding& finding) const;

 private:
  Snippet line_snippet(std::size_t line, std::string_view element) const;
  Snippet byte_snippet(std::size_t offset) const;

  std::string content_;
  std::vector<std::size_t> line_starts_;  ///< Empty for binary input.
};

}  // namespace pidflo::cli
