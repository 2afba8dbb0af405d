#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "fuzzing/traits.hpp"
#include "judge/judge.hpp"
#include "suite/suite.hpp"

namespace pidflo::conformance {

/// Says what an implementation must do with any input to one conversion.
///
/// The reference codec gives the meaning, but only the suite says what is demanded. An input must
/// be accepted if each of its traits is one that some `must` case has to accept. Failing that, it
/// is held to what the `must` cases with the same other traits, and the same parts, agree on.
/// Anything else is open: only a crash or a hang is a fault.
class FuzzOracle {
 public:
  FuzzOracle(const Suite& suite, Conversion conversion);

  Conversion conversion() const { return conversion_; }

  /// A vector without id or title, whose level is `must` unless the input is open. Nothing for
  /// JSON that is not a sound model, since no implementation is ever given that.
  std::optional<Vector> vector_for(std::string_view input);

  /// `vector` is one from `vector_for`.
  Judgement judge(const Vector& vector, const Answer& answer);

 private:
  /// Nothing if no trait is unusual.
  std::optional<std::string> unusual_part(const Observation& observation) const;
  std::optional<Expect> demand_for(const Observation& observation) const;
  void add_expected_output(Vector& vector, const Observation& observation);

  Conversion conversion_;
  Observer observer_;
  Codec codec_;
  Judge judge_;
  std::set<std::string> accepted_traits_;
  std::map<std::string, std::optional<Expect>> precedents_;  ///< Empty where the cases disagree.
  double lci_tolerance_ = 0;
};

}  // namespace pidflo::conformance
