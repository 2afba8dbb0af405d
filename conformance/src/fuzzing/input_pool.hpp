#pragma once

#include <map>
#include <string>
#include <vector>

#include "mutators/random.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::conformance {

/// By the first part of their vectors' ids.
using SeedFamilies = std::map<std::string, std::vector<std::string>>;

/// Makes new inputs in one format from seeds, and from earlier inputs that proved valid.
class InputPool {
 public:
  /// Each family is drawn equally often, lest thousands of generated seeds drown the rest. There is
  /// at least one, and none is empty.
  InputPool(Format format, SeedFamilies seeds);

  std::string next(fuzz::Random& random) const;

  /// Lets later inputs build on this one.
  void remember(std::string input, fuzz::Random& random);

 private:
  std::string mutated(const std::string& parent, fuzz::Random& random) const;

  Format format_;
  std::vector<std::vector<std::string>> families_;
  std::vector<std::string> offspring_;
};

}  // namespace pidflo::conformance
