#pragma once

#include "model/findings.hpp"
#include "pidflo/location.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

UsageRules read_usage_rules(const Element& element, Findings& findings);

/// Tightens `rules` by any repeated or misplaced rule inside `element`, so that a contradiction
/// never grants permission.
void apply_strictest_rules(const Element& element, UsageRules& rules, Findings& findings);

}  // namespace pidflo::xml
