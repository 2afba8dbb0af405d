#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "run/record.hpp"
#include "suite/suite.hpp"

// A few locations that a person keys into a product, and the folder of what came out of it.

namespace pidflo::conformance {

/// About 20 plain cases of the writers of this format, in the selected profiles.
std::vector<const Case*> choose_sample(const Suite& suite, Format format, Selection selection);

/// Writes the list for the person, and the index for `record_of_sample`.
void write_sample(const std::filesystem::path& folder, const Suite& suite,
                  const std::vector<const Case*>& cases);

/// Takes each numbered file for an answer. Throws `UsageError` if one is missing or fits no case.
Record record_of_sample(const std::string& folder, std::string date);

}  // namespace pidflo::conformance
