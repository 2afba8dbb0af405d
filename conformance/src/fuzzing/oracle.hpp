#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "judge/judge.hpp"
#include "reader.hpp"
#include "suite/case.hpp"

namespace pidflo::conformance {

/// Makes a `must` vector of any input to one conversion, for the judge of `run`.
///
/// The reference codec gives the meaning, but only the suite says what is demanded. An input must
/// be accepted if it draws no finding, and uses no feature, beyond the cases that must be accepted.
/// With further findings, it is held to what the cases with the same findings and features agree
/// on. To any other input, only an answer is owed.
class FuzzOracle {
 public:
  /// There is at least one case, and all are of one conversion. Each vector is in a profile of
  /// theirs.
  explicit FuzzOracle(std::span<const Case* const> cases);

  Conversion conversion() const { return conversion_; }
  Judgement judge(const Vector& vector, const Answer& answer) {
    return judge_.judge(case_of(vector, conversion_), answer);
  }

  /// Without id or title. Nothing for JSON that is not a sound model, since no implementation is
  /// ever given that.
  std::optional<Vector> vector_for(std::string_view input);

  /// The same location as our writer spells it. Nothing unless that must be accepted.
  std::optional<Vector> rewritten(const Vector& vector);

 private:
  /// What the reference codec makes of an input.
  struct Reference {
    Document document;  ///< As much as could be read.
    std::optional<std::string> output;
    std::vector<Finding> findings;  ///< Of reading, of writing, and errors in what was written.
    std::vector<std::string> breaks;
  };

  Reference convert(std::string_view input);
  /// Empty for an input that must be accepted.
  std::string precedent_key(const Reference& reference) const;
  std::optional<Expect> demand_for(const Reference& reference) const;
  bool choose_topic(Vector& vector) const;
  void add_expected_output(Vector& vector, const Reference& reference);

  Conversion conversion_;
  Topic any_topic_;
  Judge judge_;
  Reader reader_;
  Codec codec_;
  std::set<std::string> harmless_findings_;
  std::map<std::string, Features> features_by_profile_;
  std::map<std::string, std::optional<Expect>> precedents_;  ///< Empty where the cases disagree.
  double lci_tolerance_ = 0;
};

}  // namespace pidflo::conformance
