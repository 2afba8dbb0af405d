#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>

#include "run/runner.hpp"

namespace pidflo::conformance {

/// The `must` cases that an implementation is known not to pass (docs/certifying.md).
struct KnownFailures {
  std::string file_name;
  int edition = first_edition;  ///< Of the suite that it was written from.
  std::map<std::string, std::size_t, std::less<>> lines;  ///< Of each case id.

  /// Throws a `UsageError` that names file and line.
  static KnownFailures read(std::string_view file_name, std::string_view text);
};

/// The list that this run would satisfy.
std::string write_known_failures(const Run& run, int edition);

}  // namespace pidflo::conformance
