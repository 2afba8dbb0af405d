#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "listing.hpp"
#include "pidflo/finding.hpp"

namespace pidflo::cli {

/// Where a location object was found: a file, and perhaps a frame or a part of it.
struct Source {
  std::string file;
  std::optional<std::uint64_t> frame;
  std::string label;                       ///< Such as "SIP INVITE, part 2".
  std::vector<std::uint32_t> lines;        ///< For each line of the object, its line in the file.
  bool has_file_lines = false;             ///< False in a capture and in an encoded body.
  std::shared_ptr<const Listing> listing;  ///< What a finding's place refers to. May be null.

  /// Such as "frame 33, SIP INVITE, part 2"; empty for a whole file.
  std::string part() const;

  /// The file and the part, printable.
  std::string title() const;

  /// A line of the object as a line of the file, where it has them.
  std::uint32_t line_in_file(std::uint32_t line) const;

  /// Turns lines of the object into lines of the file, where it has them.
  void renumber(std::vector<Finding>& findings) const;

  /// The finding's line in the file, if that is what its line is.
  std::optional<std::uint32_t> file_line(const Finding& finding) const;

  /// The finding's place within the file.
  std::string where(const Finding& finding) const;
};

/// What is added to a finding for a person at a terminal.
struct Style {
  bool snippets = false;
  bool colour = false;

  /// Heeds NO_COLOR and CLICOLOR_FORCE.
  static Style of(std::FILE* stream);
};

/// The place and the cause, then the mend and the clause.
std::string format_finding(const Source& source, const Finding& finding, Style style = {});

/// Prints to standard error.
void print_findings(const Source& source, const std::vector<Finding>& findings);

}  // namespace pidflo::cli
