#pragma once

#include <span>
#include <string>
#include <vector>

#include "mutators/random.hpp"
#include "suite/case.hpp"

namespace pidflo::conformance {

/// Makes new inputs in one format from seeds, and from earlier inputs that proved valid.
class InputPool {
 public:
  /// There is at least one seed, and all are of one conversion.
  explicit InputPool(std::span<const Case* const> seeds);

  std::string next(fuzz::Random& random) const;

  /// Lets later inputs build on this one.
  void remember(std::string input, fuzz::Random& random);

 private:
  std::string mutated(const std::string& parent, fuzz::Random& random) const;

  Format format_;
  /// Each is drawn equally often, lest thousands of generated seeds drown the rest.
  std::vector<std::vector<std::string>> families_;
  std::vector<std::string> offspring_;
};

}  // namespace pidflo::conformance
