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

/// Such as "pidflo 0.1.0, 9120 cases".
std::string suite_name(const Suite& suite);

/// Such as "120 cases: 117 pass, 3 fail".
std::string outcome_summary(const Run& run);

/// Such as "Conformant to 3 of 5 claimed profiles".
std::string headline(const Assessment& assessment);

/// Such as "yes 120/120" or "NO 98/120".
std::string tier_cell(const TierResult& tier);

inline constexpr std::string_view tiers_explained =
    "Conformant means core and complete. Safety is pidflo's own demand, and no clause's.";

inline constexpr std::string_view notices_explained =
    "this counts only once the list of known failures is written again";

/// Those with a case that ran, less those that nobody can earn.
std::vector<const ProfileResult*> shown_profiles(const Assessment& assessment);

/// A line on the rest, or nothing.
std::string other_profiles(const Assessment& assessment);

/// Such as "xml to json".
std::string conversion_name(Conversion conversion);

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
