#pragma once

#include <string_view>
#include <vector>

#include "pidflo/check.hpp"
#include "suite/case.hpp"

namespace pidflo::conformance {

/// Holds an implementation's output to the rules of its format.
class OutputRules {
 public:
  /// The output's location, if it has one. The findings are the breaches that fail the case: those
  /// that the input does not share, and any violation of the schema.
  Result<Document> read(const Case& test, std::string_view output);

 private:
  void excuse_inherited(const Case& test, std::vector<Finding>& breaches);

  Codec codec_;
  check::Checker checker_;
};

}  // namespace pidflo::conformance
