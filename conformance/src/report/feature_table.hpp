#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "run/assessment.hpp"

namespace pidflo::conformance {

/// What a product can do with one feature in one conversion, by the `must` cases with valid input.
struct FeatureResult {
  enum class Status {
    works,          ///< Its ordinary cases pass, and no cause is about it.
    fails,          ///< Most of its ordinary cases fail, or a cause shows almost only with it.
    blocked,        ///< It comes through, but in output that breaks a rule of the format.
    not_supported,  ///< Each of its cases was answered `unsupported`.
  };

  Conversion conversion;
  Feature feature;
  Status status;
  Tally tally;
};

inline constexpr std::array<std::string_view, 4> feature_status_names = {
    "works", "fails", "blocked", "not supported"};

constexpr std::string_view name(FeatureResult::Status status) {
  return feature_status_names[static_cast<int>(status)];
}

/// By conversion, and then by feature. Only features that a case of the run has.
std::vector<FeatureResult> feature_table(const Assessment& assessment);

}  // namespace pidflo::conformance
