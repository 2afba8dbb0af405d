#pragma once

#include <span>

#include "causes/cause.hpp"

namespace pidflo::conformance {

/// Whether the input breaks a rule, or may be refused.
bool is_unusual_input(const Case& test);

/// Whether the cause of this evidence is named after the input, whatever the symptom.
bool is_named_by_input(const Evidence& evidence);

/// Puts the plainest first.
void sort_by_plainness(std::vector<Evidence>& evidence);

/// Fills in the title, harm, clause, cases and examples, from evidence in that order.
void describe(Cause& cause, std::span<const Evidence> evidence);

}  // namespace pidflo::conformance
