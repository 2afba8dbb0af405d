#pragma once

#include <string>

#include "report/stored_report.hpp"

namespace pidflo::conformance {

struct ReportDiff {
  std::string text;
  bool has_regression = false;  ///< As docs/gating.md defines it.
};

/// Each part of the text has at most `most_lines` lines, and a count of the rest.
ReportDiff diff_reports(const StoredReport& before, const StoredReport& after,
                        std::size_t most_lines = 8);

}  // namespace pidflo::conformance
