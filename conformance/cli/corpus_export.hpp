#pragma once

#include <cstddef>
#include <filesystem>
#include <vector>

#include "suite/case.hpp"

namespace pidflo::conformance {

/// Writes seeds for a fuzzing engine: a flat folder and a dictionary for each format, and for each
/// kind of message that carries one. Returns the number of seeds.
std::size_t export_corpus(const std::vector<const Case*>& cases,
                          const std::filesystem::path& folder);

}  // namespace pidflo::conformance
