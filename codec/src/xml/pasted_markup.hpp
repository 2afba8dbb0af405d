#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/findings.hpp"

namespace pidflo::xml {

/// The document with ASCII in place of each no-break space, curly quote and the like that stands in
/// its markup, and a finding for the first. Nothing if there is none. Values and lines are kept.
std::optional<std::string> mend_pasted_markup(std::string_view text, Findings& findings);

}  // namespace pidflo::xml
