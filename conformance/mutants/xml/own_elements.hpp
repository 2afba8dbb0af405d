#pragma once

#include <string>
#include <string_view>

#include "model_edits.hpp"
#include "text/strings.hpp"

// Edits to the start tags and text that the reference codec wrote.

namespace pidflo::mutants {

/// A start tag, and the text from there to the next tag.
struct OwnElement {
  std::string_view name;
  std::string attributes;
  std::string text;

  bool is_leaf_in(std::string_view prefix) const {
    return name.starts_with(prefix) && !trim(text).empty();
  }
};

/// Edits the elements that the codec made itself, bar empty ones. It declares their namespaces on
/// the root, so any other element with a declaration starts foreign XML.
void each_own_element(std::string& xml, const Edit<OwnElement>& edit);

}  // namespace pidflo::mutants
