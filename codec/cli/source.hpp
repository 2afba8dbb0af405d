#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "pidflo/finding.hpp"

namespace pidflo::cli {

/// Where a location object was found: a file, and perhaps a frame or a part of it.
struct Source {
  std::string file;
  std::optional<std::uint64_t> frame;
  std::string label;             ///< Such as "SIP INVITE, part 2".
  std::uint32_t first_line = 0;  ///< The object's first line in the file, or 0 if it has none.

  /// Such as "frame 33, SIP INVITE, part 2"; empty for a whole file.
  std::string part() const;

  /// The file and the part, printable.
  std::string title() const;

  /// Turns lines of the object into lines of the file, where it has them.
  void renumber(std::vector<Finding>& findings) const;

  /// The finding's line in the file, if that is what its line is.
  std::optional<std::uint32_t> file_line(const Finding& finding) const;

  /// The finding's place within the file.
  std::string where(const Finding& finding) const;
};

/// Two lines: the place and the cause, then the mend and the clause.
std::string format_finding(const Source& source, const Finding& finding);

/// Prints to standard error.
void print_findings(const Source& source, const std::vector<Finding>& findings);

}  // namespace pidflo::cli
