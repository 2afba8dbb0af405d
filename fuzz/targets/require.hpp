#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/finding.hpp"

namespace pidflo::fuzz {

/// Left uncaught, it is a crash to a fuzzing engine.
struct Violation : std::logic_error {
  using std::logic_error::logic_error;
};

/// For a property whose evidence is too costly to make for every input.
[[noreturn]] void fail(std::string_view property, std::string_view evidence);

inline void require(bool holds, std::string_view property, std::string_view evidence = {}) {
  if (!holds) fail(property, evidence);
}

bool is_safe_to_print(std::string_view text);

/// One line for each finding.
std::string listed(const std::vector<Finding>& findings);

/// Each finding has a rule, and a message that is safe to print; a refusal has an error.
void require_sound_findings(const std::vector<Finding>& findings, bool refused);

template <class T>
void require_sound(const Result<T>& result) {
  require_sound_findings(result.findings, !result.value);
}

/// A number that depends on every byte. It lets a target vary its options from input to input,
/// while its corpus stays ordinary files.
std::size_t choice_from(std::string_view input);

}  // namespace pidflo::fuzz
