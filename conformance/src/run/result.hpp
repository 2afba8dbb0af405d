#pragma once

#include "judge/judge.hpp"

namespace pidflo::conformance {

struct CaseResult {
  const Case* test = nullptr;
  Judgement judgement;
  Answer answer;              ///< Kept only for a fault, and shortened if long.
  std::size_t process = 0;    ///< Equal for the cases that one start of the adapter answered.
  int since = first_edition;  ///< The first edition that gave this answer this outcome.
  bool is_unsafe = false;     ///< Whether it costs `safety`, whatever its own level and tier.

  Outcome outcome() const { return judgement.outcome; }

  /// How it does not pass. None for a pass.
  std::vector<Mark> marks() const;
};

/// Judges an answer, and lets the demands of later editions go.
CaseResult result_of(const Case& test, Answer answer, Judge& judge, int edition = latest_edition);

}  // namespace pidflo::conformance
