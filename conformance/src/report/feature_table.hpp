#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "verdict/assessment.hpp"

namespace pidflo::conformance {

/// What a product can do with one feature in one conversion, by the `must` cases with valid input.
struct FeatureResult {
  enum class Status {
    works,          ///< It comes through in most ordinary cases, and no cause is about it.
    fails,          ///< It does not, or a cause is about it.
    blocked,        ///< It does, but most of its cases fail for another reason.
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
