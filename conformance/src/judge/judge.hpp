#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "adapter/adapter.hpp"
#include "judge/marks.hpp"
#include "judge/output_rules.hpp"
#include "meaning/compare.hpp"
#include "reader.hpp"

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

/// A crash or a timeout.
constexpr bool is_breakdown(Outcome outcome) {
  return outcome == Outcome::crash || outcome == Outcome::timeout;
}

struct Judgement {
  Outcome outcome = Outcome::pass;
  std::string reason;                            ///< One printable line; empty for a pass.
  std::vector<meaning::Difference> differences;  ///< In meaning, or from a rule. Printable.
  std::string hint;                              ///< The likely cause of them all.
  meaning::Slips slips;                          ///< What that hint names.
  bool is_unreadable = false;         ///< Whether no location can be read from the output.
  std::vector<const Rule*> warnings;  ///< Broken SHOULDs that do not fail this case.
  int passes_since = first_edition;   ///< The first release of an edition that let it pass.
  std::vector<Mark> marks;            ///< Only of an output.
};

/// Decides whether an answer is right, by the case and the answer alone. Use one for each thread.
class Judge {
 public:
  Judgement judge(const Case& test, const Answer& answer);

  /// It takes a while to make one.
  check::Checker& checker() { return output_rules_.checker(); }

 private:
  Judgement judge_output(const Case& test, const Answer& answer);
  Judgement judge_relay(const Case& test, const Answer& answer);
  void judge_meaning(const Case& test, std::vector<Document> expected, const Document& actual,
                     const Answer& answer, Judgement& judgement);

  /// What can be read, even if the output as a whole would be refused.
  Document salvage(Format format, std::string_view output);
  std::vector<Document> right_answers(const Case& test);

  Codec codec_;
  Reader reader_;
  OutputRules output_rules_;
};

}  // namespace pidflo::conformance
