#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "adapter/adapter.hpp"
#include "judge/output_rules.hpp"
#include "meaning/compare.hpp"

namespace pidflo::conformance {

enum class Outcome { pass, fail, crash, timeout, unsupported };

inline constexpr std::array<std::string_view, 5> outcome_names = {"pass", "fail", "crash",
                                                                  "timeout", "unsupported"};

constexpr std::string_view name(Outcome outcome) {
  return outcome_names[static_cast<int>(outcome)];
}

/// A failure, a crash or a timeout.
constexpr bool is_fault(Outcome outcome) {
  return outcome != Outcome::pass && outcome != Outcome::unsupported;
}

struct Judgement {
  Outcome outcome = Outcome::pass;
  std::string reason;                            ///< One printable line; empty for a pass.
  std::vector<meaning::Difference> differences;  ///< In meaning, or from a rule. Printable.
  std::string hint;                              ///< The likely cause of them all.
  meaning::Slips slips;                          ///< What that hint names.
  bool is_unreadable = false;         ///< Whether no location can be read from the output.
  std::vector<const Rule*> warnings;  ///< Broken SHOULDs that do not fail this case.
  int since = first_edition;          ///< The first edition that gave this answer this outcome.
};

/// Decides whether an answer is right. Use one for each thread.
class Judge {
 public:
  explicit Judge(int edition = latest_edition) : edition_(edition) {}

  Judgement judge(const Case& test, const Answer& answer);

 private:
  Judgement judge_output(const Case& test, std::string_view output);
  std::vector<Document> right_answers(const Case& test);

  int edition_;
  Codec codec_;
  OutputRules output_rules_;
};

}  // namespace pidflo::conformance
