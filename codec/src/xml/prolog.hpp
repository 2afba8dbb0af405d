#pragma once

#include <string>
#include <string_view>

#include "model/findings.hpp"

namespace pidflo::xml {

/// Undoes what saving does to the start of a document: a byte-order mark, wide characters, blank
/// lines before the declaration, an encoding label that no longer fits. Line numbers stay as they
/// were. Returns `input` itself if it needs none of that, or else a view of `storage`.
std::string_view mend_prolog(std::string_view input, std::string& storage, Findings& findings);

/// The label in the XML declaration, or nothing.
std::string_view declared_encoding(std::string_view text);

}  // namespace pidflo::xml
