#pragma once

#include <vector>

#include "judge/output_rules.hpp"
#include "meaning/compare.hpp"
#include "suite/case.hpp"

namespace pidflo::conformance {

/// What a relay has made of a request.
struct Relayed {
  struct Rewritten {
    std::string sent;
    std::string received;
    bool is_first;  ///< Whether it is the document whose meaning the vector states.
  };

  std::vector<meaning::Difference> differences;  ///< In the way that the location is conveyed.
  std::vector<Breach> breaches;                  ///< Of rules that the input keeps.
  std::vector<Rewritten> documents;              ///< Those that did not come through byte for byte.
};

Relayed follow_relay(const Case& test, std::string_view output);

}  // namespace pidflo::conformance
