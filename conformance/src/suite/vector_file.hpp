#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "suite/vector.hpp"

namespace pidflo::conformance {

/// Throws a `UsageError` that names file and line on anything that docs/vectors.md does not allow.
std::vector<Vector> read_vectors(std::string_view file_name, std::string_view text);

/// A file that `read_vectors` reads back as the same vectors.
std::string write_vectors(std::span<const Vector> vectors);

}  // namespace pidflo::conformance
