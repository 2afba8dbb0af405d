#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "causes/inquiry.hpp"

namespace pidflo::conformance {

/// One symptom of one case, with what brings it about.
struct Evidence {
  const CaseResult* result = nullptr;
  Symptom symptom;
  Root root;
  const Change* change = nullptr;  ///< That of the root, or what an experiment found. May be null.
};

/// One thing that an implementation does wrong, with every case that shows it. It points into the
/// run.
struct Cause {
  enum class Replay {
    not_tried,
    fails_alone,
    fails_after_earlier,  ///< After the cases in `earlier`.
    fails_only_in_run,
  };
  struct Example {
    const CaseResult* result;
    std::string condition;  ///< Such as "a negative altitude". Empty if the fault has none.
  };

  std::string where;  ///< Such as "read-xml", "write-lldp" or "xml-to-dhcp4".
  std::string what;   ///< Such as "axes-swapped" or "given/comment".
  std::string title;
  Harm harm = Harm::form;
  std::optional<double> metres;  ///< The furthest that it moves the example or a `core` case.
  const Rule* rule = nullptr;    ///< The one that this behaviour breaks.
  std::string clause;
  std::optional<Feature> feature;               ///< The one that it is about, if any.
  CaseLevel level = CaseLevel::interpretation;  ///< The highest among its cases.
  bool is_explained = true;                     ///< If not, it may be several faults.
  std::vector<const CaseResult*> results;
  std::set<Tier> tiers;            ///< Of its `must` cases.
  std::set<std::string> subjects;  ///< Of the marks that show it.

  /// The plainest, and then one for each further condition and profile, up to a limit.
  std::vector<Example> examples;
  const meaning::Difference* difference = nullptr;  ///< Of the first, if one shows the cause.
  std::string passing_input;  ///< That of a parent, which differs from the first's by the change.
  std::string smaller_input;  ///< One that fails alike, if shrinking found it.
  Replay replay = Replay::not_tried;
  std::vector<const Case*> earlier;

  std::vector<std::string> blocks;   ///< The profiles whose conformance its cases decide.
  std::vector<std::string> covered;  ///< Those of them whose every condition has an example.
  std::vector<std::string> earns;    ///< Those of them that nothing else keeps from conformance.

  /// The same for the same behaviour in any run.
  std::string id() const { return where + '/' + what; }
  /// Such as "Reading xml: swaps latitude and longitude". Printable.
  std::string heading() const;
  /// Such as "wrong place, core", with the first tier that it costs; or its level, if not `must`.
  std::string gravity() const;
  bool needs_earlier_input() const { return replay >= Replay::fails_after_earlier; }
  const CaseResult& example() const { return *examples.front().result; }
};

/// Tells which of a case's causes a mark belongs to. The causes must outlive it.
class CauseIndex {
 public:
  explicit CauseIndex(std::span<const Cause> causes);

  /// Null if the result is no fault.
  const Cause* cause_of(const CaseResult& result, const Mark& mark) const;

 private:
  std::multimap<const CaseResult*, const Cause*> causes_;
};

/// Each failure, crash and timeout is in at least one. The gravest comes first. A cause whose id is
/// `known` from another run needs no experiment and no replay.
std::vector<Cause> find_causes(const Suite& suite, const Run& run, FollowUps& follow_ups,
                               const std::set<std::string>& known = {});

}  // namespace pidflo::conformance
