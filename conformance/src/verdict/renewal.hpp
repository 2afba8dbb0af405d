#pragma once

#include <string>
#include <vector>

#include "verdict/assessment.hpp"

namespace pidflo::conformance {

struct Renewal {
  KnownFailures list;
  std::vector<std::string> remarks;  ///< On what was kept of the earlier list, and what was not.
};

/// The list that this run would satisfy. Of the earlier one, it keeps the user's comments and the
/// cases that the run left out.
Renewal renew_known_failures(const Assessment& assessment, const KnownFailures& earlier = {});

}  // namespace pidflo::conformance
