#pragma once

#include <map>
#include <string>
#include <vector>

#include "io/json_file.hpp"
#include "verdict/verdict.hpp"

namespace pidflo::conformance {

/// What is needed to compare a JSON report of any release with another. Its texts are printable.
struct StoredReport {
  struct Result {
    std::string profile;
    CaseLevel level = CaseLevel::must;
    Outcome outcome = Outcome::pass;
    int since = first_edition;
    std::vector<Mark> marks;
  };

  std::string file_name;
  std::string product;  ///< Its name and version.
  std::string build;
  int edition = first_edition;
  std::string digest;
  bool is_complete = false;
  bool has_marks = false;  ///< Whether it has those of this release.
  bool has_cause_ids = false;
  std::map<std::string, ProfileResult> profiles;
  std::map<std::string, Result> results;
  std::vector<std::pair<std::string, std::string>> causes;  ///< Id and title, the gravest first.

  /// Throws `UsageError` if the file is no report.
  static StoredReport read(const JsonFile& file);
};

}  // namespace pidflo::conformance
