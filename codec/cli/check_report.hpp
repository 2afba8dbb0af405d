#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "pidflo/codec.hpp"
#include "source.hpp"

namespace pidflo::cli {

/// What `check` made of one item of its input.
struct Checked {
  Source source;
  std::optional<Format> format;
  std::size_t index = 0;  ///< What --index calls it, or 0 outside a container.
  std::vector<Finding> findings;
  std::optional<Document> document;
};

/// Which findings the user cares about.
struct Concern {
  std::set<std::string> policies;
  std::set<const Rule*> ignored;
  Level failing_level = Level::error;
  bool lists_notes = false;

  bool ignores(const Finding& finding) const { return ignored.contains(finding.rule); }
  bool fails(const Finding& finding) const {
    return finding.rule->level >= failing_level && !ignores(finding);
  }
};

/// Writes to standard output as results arrive, so that a capture of any size takes little memory.
class CheckReport {
 public:
  virtual ~CheckReport() = default;
  virtual void add(const Checked& checked) = 0;
  /// For a file that could not be checked. The cause is already on standard error.
  virtual void add_unreadable(const std::string& /*path*/, std::string_view /*cause*/) {}
  virtual void finish() = 0;
};

std::unique_ptr<CheckReport> make_text_report(const Concern& concern);
std::unique_ptr<CheckReport> make_junit_report(const Concern& concern);
std::unique_ptr<CheckReport> make_json_report(const Concern& concern);
std::unique_ptr<CheckReport> make_sarif_report(const Concern& concern);

}  // namespace pidflo::cli
