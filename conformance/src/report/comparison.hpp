#pragma once

#include <span>
#include <string>

#include "report/stored_report.hpp"

namespace pidflo::conformance {

/// A Markdown table with a column for each report, and a row for each profile that one claims.
std::string comparison_table(std::span<const StoredReport> reports);

}  // namespace pidflo::conformance
