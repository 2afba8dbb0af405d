#pragma once

#include <string>
#include <vector>

#include "commands.hpp"
#include "program/files.hpp"
#include "verdict/assessment.hpp"

namespace pidflo::conformance {

/// The list of known failures, the reports and the verdict of `run` and `judge`.
class Outputs {
 public:
  /// A run can be long, so whatever can be wrong with these options is found here, before it.
  explicit Outputs(const RunOptions& options);

  const Gate& gate() const { return gate_; }

  /// A file that cannot be written holds up neither the others nor the verdict. Returns the exit
  /// code.
  int deliver(Assessment assessment);

 private:
  void read_earlier_list();
  void renew_list(Assessment& assessment);
  void save(const std::string& path, const Producer& produce);

  const RunOptions& options_;
  Gate gate_;
  KnownFailures earlier_;   ///< What --write-known-failures replaces.
  std::string unreadable_;  ///< Why that is no list.
  std::vector<std::string> errors_;
};

}  // namespace pidflo::conformance
