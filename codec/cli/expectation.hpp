#pragma once

#include <string>
#include <vector>

#include "pidflo/finding.hpp"
#include "pidflo/location.hpp"

namespace pidflo::cli {

/// The location that `check --expect` holds all others to. Of several in a document, it is the one
/// that RFC 5491 §3, rule 8 prefers. The others may come again, but not as the preferred one.
class Expectation {
 public:
  /// Throws `UsageError` if the file has no location.
  explicit Expectation(const std::string& path);

  /// Adds a finding if the document states another place, or less of it.
  void compare(const Document& document, std::vector<Finding>& findings) const;

 private:
  Location expected_;
  std::vector<Location> all_expected_;
};

}  // namespace pidflo::cli
