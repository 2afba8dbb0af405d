#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/findings.hpp"

namespace pidflo::xml {

/// Turns a document into UTF-8, and undoes what saving does to its start: a byte-order mark, blank
/// lines before the declaration, an encoding label that no longer fits. Line numbers stay as they
/// were.
///
/// Returns `input` itself if it needs none of that, a view of `storage`, or nothing after a
/// refusal. Text that claims to be UTF-8 is left for the parser to check.
std::optional<std::string_view> decode_document(std::string_view input, std::string& storage,
                                                Findings& findings);

}  // namespace pidflo::xml
