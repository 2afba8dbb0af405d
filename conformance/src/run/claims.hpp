#pragma once

#include <set>
#include <string>

#include "adapter/adapter.hpp"
#include "suite/suite.hpp"

namespace pidflo::conformance {

/// What an implementation's greeting means for the cases of a suite.
class Claims {
 public:
  /// Throws `UsageError` if it lacks something that is neither a feature nor a profile.
  Claims(const Suite& suite, Identity identity);

  /// Whether it declares a conversion of the profile, and does not lack the profile.
  bool includes(const std::string& profile) const { return profiles_.contains(profile); }

  /// Why the case is unsupported without asking. Empty if it has to be asked.
  std::string obstacle_to(const Case& test) const;

 private:
  Identity identity_;
  std::set<std::string> profiles_;
  Features lacking_;
};

}  // namespace pidflo::conformance
