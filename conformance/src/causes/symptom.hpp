#pragma once

#include <string>
#include <vector>

#include "run/result.hpp"

namespace pidflo::conformance {

using meaning::Harm;

/// One way in which an answer is wrong. It points into its result.
struct Symptom {
  enum class Kind { crash, hang, refusal, unreadable, acceptance, breach, difference };

  Kind kind = Kind::crash;
  const meaning::Difference* difference = nullptr;  ///< Of a breach, and of a wrong field.
  const meaning::Field* field = nullptr;
  meaning::Slips slips = {};

  /// Whether it shows no more than that the input is at fault, and not which part of it.
  bool is_blunt() const { return kind <= Kind::acceptance; }

  /// Whether the output as a whole is garbled, so that any symptom may follow from it.
  bool garbles_output() const {
    return kind == Kind::unreadable || (kind == Kind::difference && field == nullptr);
  }

  /// Whether one fault would show as both.
  bool is_like(const Symptom& other) const;

  /// Such as "refused", "sign" or "dropped/language". Permanent.
  std::string id() const;

  Harm harm() const;
};

/// None unless the result is a fault.
std::vector<Symptom> symptoms_of(const CaseResult& result);

}  // namespace pidflo::conformance
