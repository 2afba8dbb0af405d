#pragma once

#include <vector>

#include "model/findings.hpp"
#include "pidflo/number.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

/// Replaces `numbers` with those of a `pos`, `posList` or `coordinates` element. False after a
/// refusal.
bool read_coordinates(const Element& element, std::vector<Number>& numbers, Findings& findings);

}  // namespace pidflo::xml
