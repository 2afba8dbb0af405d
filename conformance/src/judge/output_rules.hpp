#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/check.hpp"
#include "suite/case.hpp"

namespace pidflo::conformance {

/// A rule that an output breaks, and that its input gives no excuse for.
struct Breach {
  Finding finding;
  int since = first_edition;  ///< The first edition that objects.
};

struct CheckedOutput {
  std::optional<Document> document;  ///< Absent if no location can be read.
  std::vector<Breach> breaches;      ///< Of any level for writers.
};

/// Holds an implementation's output to the rules of its format.
class OutputRules {
 public:
  CheckedOutput read(const Case& test, std::string_view output);

 private:
  std::vector<Breach> unexcused(const Case& test, const Result<Document>& output);

  const Result<Document>& checked(Format format, std::string_view bytes);

  check::Checker checker_;
  /// Neighbouring cases often have the same output, or the same meaning.
  std::map<std::pair<Format, std::string>, Result<Document>> recent_;
};

}  // namespace pidflo::conformance
