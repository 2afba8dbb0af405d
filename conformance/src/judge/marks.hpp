#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "meaning/compare.hpp"
#include "suite/edition.hpp"

// The exact way in which an answer is wrong, less what varies from run to run (docs/gating.md).

namespace pidflo::conformance {

/// Lists and reports store marks. A release that cannot give an old answer its old marks counts
/// this up, and then compares stored files by their cases alone.
inline constexpr int marks_version = 1;

struct Mark {
  static constexpr std::size_t digest_size = 4;

  /// A pointer into the JSON model, "breaks/RULE", or a word for the whole answer.
  std::string subject;
  std::string digest;  ///< Of the subject, and of what the answer has there.
  int since = first_edition;

  bool is_breach() const { return subject.starts_with("breaks/"); }

  /// Whether no right answer can be held against it, so that a change may as well be a mend.
  bool is_opaque() const { return subject == "accepted" || subject == "unreadable"; }
};

/// The first edition that objected to it.
int edition_of(const meaning::Difference& difference);

/// That of its first mark.
std::string subject_of(const meaning::Difference& difference);

/// One for each wrong field and each broken rule.
std::vector<Mark> marks_of(std::span<const meaning::Difference> differences);

/// For an answer that is wrong as a whole, with whatever can be read from it.
Mark mark_of_answer(std::string_view subject, const json::Value& meaning = {});

}  // namespace pidflo::conformance
