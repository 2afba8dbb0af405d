#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "carrier/payload.hpp"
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
  /// Whether a person is shown it. A note that stands in place of a location always is.
  bool lists(const Finding& finding) const;
  bool names(const carrier::Call& call) const {
    return lists_notes || (call.is_judged && !call.id.empty());
  }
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
  /// Comes after the findings in the messages of the call.
  virtual void add_call(const std::string& path, const carrier::Call& call) = 0;

  virtual void finish() = 0;
};

/// How many calls were judged, and how many passed over.
struct CallCount {
  std::size_t judged = 0;
  std::size_t passed_over = 0;

  void add(const carrier::Call& call) { ++(call.is_judged ? judged : passed_over); }
};

std::unique_ptr<CheckReport> make_text_report(const Concern& concern);
std::unique_ptr<CheckReport> make_junit_report(const Concern& concern);
std::unique_ptr<CheckReport> make_json_report(const Concern& concern);
std::unique_ptr<CheckReport> make_sarif_report(const Concern& concern);

}  // namespace pidflo::cli
