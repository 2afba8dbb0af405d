#pragma once

#include <map>
#include <string>

#include "io/json_file.hpp"

namespace pidflo::conformance {

struct ReportDiff {
  std::string text;
  /// Whether a profile was lost, or a `must` case that passed no longer does.
  bool has_regression = false;
};

/// Compares two JSON reports. Throws `UsageError` if a file is not one.
ReportDiff diff_reports(const JsonFile& old_report, const JsonFile& new_report);

}  // namespace pidflo::conformance
