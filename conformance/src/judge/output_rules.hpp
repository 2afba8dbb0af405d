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
  const Rule* demand = finding.rule;  ///< The rule by which the suite objects.
};

struct CheckedOutput {
  std::optional<Document> document;  ///< Absent if no location can be read.
  std::vector<Breach> breaches;      ///< Of any level for writers.
  json::Value report;                ///< JSON output as it was written.
  json::Value pixel;                 ///< What an answer for `place` has beside the JSON model.
  bool was_tidied = false;           ///< Whether our reader had to collapse white space in it.
};

/// Holds an implementation's output to the rules of its format.
class OutputRules {
 public:
  CheckedOutput read(const Case& test, std::string_view output);
  check::Checker& checker() { return checker_; }

 private:
  std::vector<Breach> unexcused(const Case& test, const Result<Document>& output);

  const Result<Document>& checked(Format format, std::string_view bytes);

  check::Checker checker_;
  /// Neighbouring cases often have the same output, or the same meaning.
  std::map<std::pair<Format, std::string>, Result<Document>> recent_;
};

}  // namespace pidflo::conformance
