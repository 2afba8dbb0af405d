#pragma once

#include <string>
#include <vector>

#include "verdict/assessment.hpp"

namespace pidflo::conformance {

/// The entries of a list of known failures that excuse more than the run needs.
struct StaleEntries {
  std::vector<std::string> messages;
  std::size_t by_correction = 0;  ///< How many a change to the suite made stale.
};

/// The gate has to have a list.
StaleEntries find_stale_entries(const Assessment& assessment);

}  // namespace pidflo::conformance
