#pragma once

#include <span>
#include <string>
#include <vector>

#include "causes/input_traits.hpp"
#include "run/runner.hpp"

namespace pidflo::conformance {

/// What some failing inputs share that the passing ones lack.
struct Trigger {
  std::vector<const InputTrait*> traits;  ///< One or two; none for the failures that are left over.
  std::vector<const CaseResult*> results;

  /// Such as "comment", or "other" without traits.
  std::string id() const;
  std::string phrase() const;
  const Rule* rule() const;
  /// One trait that says more than a vector's title. Any other may fit a few failures by chance.
  bool is_simple() const { return traits.size() == 1 && !traits[0]->id.starts_with("like-"); }
  bool is_spelling() const { return traits.size() == 1 && traits[0]->is_spelling(); }
};

/// Divides the failures among triggers, the widest first. One of `familiar`, which were found in
/// other conversions, is preferred, so that one fault has one name.
std::vector<Trigger> find_triggers(std::span<const CaseResult* const> failing,
                                   std::span<const CaseResult* const> passing, TraitIndex& index,
                                   std::span<const Trigger> familiar);

}  // namespace pidflo::conformance
