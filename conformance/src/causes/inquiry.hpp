#pragma once

#include <deque>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "causes/symptom.hpp"
#include "run/claims.hpp"
#include "run/follow_ups.hpp"

namespace pidflo::conformance {

/// The plainest case that shows a symptom, among a case and its ancestors.
struct Root {
  const Case* test = nullptr;
  Symptom symptom;  ///< As that case shows it.
  /// Whether a parent has the field, and gets it right. Then the change is a condition of the
  /// fault.
  bool is_conditional = false;

  const Change* stated_change() const {
    return test->vector->change ? &*test->vector->change : nullptr;
  }
};

/// Where a fault of a conversion can lie, such as "read-xml", "write-dhcp4" and "xml-to-dhcp4".
std::array<std::string, 3> places_of(Conversion conversion);

/// Finds out how a product answers: from the run where that has the case, and else by asking.
class Inquiry {
 public:
  /// All three must outlive it.
  Inquiry(const Suite& suite, const Run& run, FollowUps& follow_ups);

  check::Checker& checker() { return judge_.checker(); }

  /// Follows the parents for as long as one fails alike.
  Root root_of(const Case& test, const Symptom& symptom);

  /// Whether the product shows the symptom when it is asked now. Nothing if it cannot be asked, or
  /// if it fails in a way that would hide the symptom.
  std::optional<bool> shows(const Case& test, const Symptom& symptom);

  /// The same, of an adapter that has just started and has seen only the `earlier` cases.
  std::optional<bool> shows_afresh(std::span<const Case* const> earlier, const Case& test,
                                   const Symptom& symptom);

  /// One of `places_of`. A converter's fault lies in its reading or its writing if another
  /// conversion shows it there too.
  std::string where_of(const Root& root);

  /// The cases that the same start of the adapter answered before this result of the run.
  std::vector<const Case*> history_of(const CaseResult& result) const;

 private:
  /// Null if there is no answer.
  const std::vector<Symptom>* symptoms_in(const Case& test);
  std::optional<Root> inherited_from(const Case& parent, const Case& test, const Symptom& symptom);
  std::optional<bool> is_shown_by(const Case& test, std::optional<Answer> answer,
                                  const Symptom& symptom);
  const std::vector<std::pair<const Case*, Features>>& introductions(Conversion conversion);

  const Suite& suite_;
  const Run& run_;
  FollowUps& follow_ups_;
  Claims claims_;
  Judge judge_;
  std::map<const Case*, const CaseResult*> results_;
  std::deque<CaseResult> asked_;
  std::map<const Case*, std::vector<Symptom>> symptoms_;
  std::map<const Symptom*, Root> roots_;
  std::map<Conversion, std::vector<std::pair<const Case*, Features>>> introductions_;
};

}  // namespace pidflo::conformance
