#pragma once

#include <optional>

#include "model/findings.hpp"
#include "pidflo/location.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

/// Fills in an empty `relative`. False after a refusal.
bool read_relative(const Element& element, RelativeLocation& relative, Findings& findings);

/// Nothing if the map is unusable, which leaves the place itself intact.
std::optional<Map> read_map(const Element& element, Findings& findings);

}  // namespace pidflo::xml
