#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "causes/inquiry.hpp"

// What no vector states is found by asking the product again.

namespace pidflo::conformance {

/// What it takes for an input to fail.
struct Condition {
  std::optional<Change> change;  ///< The symptom goes when this is undone. None if none was found.
  std::string smaller_input;     ///< Empty unless a smaller one was found that shows the symptom.
  bool is_of_spelling = false;   ///< Whether the same location passes as our writer spells it.
};

/// Looks for the part of a valid input without which the product passes. It first tries the changes
/// that `is_suspect` picks. With `tries_all` it then shrinks the input, and tries all that is left.
Condition isolate(Inquiry& inquiry, const Root& root,
                  const std::function<bool(const Change&)>& is_suspect, bool tries_all);

/// The few cases after which a result fails in an adapter that has just started. Nothing if it
/// takes many, or if the failure does not come back.
std::optional<std::vector<const Case*>> find_earlier_cases(Inquiry& inquiry,
                                                           const CaseResult& result,
                                                           const Symptom& symptom);

}  // namespace pidflo::conformance
