#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "verdict/assessment.hpp"

// What the reports say alike. All of it is printable; none of it is escaped for markup.

namespace pidflo::conformance {

/// Such as "acme 2.1".
std::string implementation_name(const Identity& identity);

/// Such as "120 cases: 117 pass, 3 fail".
std::string outcome_summary(const Run& run);

/// The table of features in few rows: a conversion, a status, and the features that have it.
std::vector<std::array<std::string, 3>> feature_lines(const Assessment& assessment);

/// Such as "must, fail" or "must, crash, known".
std::string status_of(const Assessment& assessment, const CaseResult& result);

/// What the adapter gave, as lines.
std::string displayed_answer(const CaseResult& result);

/// Lines with the clause, up to `most` differences, the adapter's errors and the rerun command.
/// `first` is the difference to start with, if any.
std::string explanation(const Assessment& assessment, const CaseResult& result, std::size_t most,
                        const meaning::Difference* first = nullptr);

}  // namespace pidflo::conformance
