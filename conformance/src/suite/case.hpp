#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "suite/edition.hpp"
#include "suite/vector.hpp"

namespace pidflo::conformance {

/// A vector in one direction. The vector must outlive it.
struct Case {
  const Vector* vector = nullptr;
  Conversion conversion;
  std::string id;
  std::string profile;
  CaseLevel level = CaseLevel::must;
  int since = first_edition;  ///< The first edition that has it; of a `must` case, as `must`.

  bool is_must() const { return level == CaseLevel::must; }

  /// False where the answer `unsupported` costs no verdict.
  bool needs_support() const;

  /// The binary format if there is one, else `xml`.
  Format format() const;

  /// Whether its profile also judges identity, times, method, usage rules, confidence and `what`.
  bool judges_envelope() const;

  bool judges_usage_rules() const { return judges_envelope() || vector->topic == Topic::usage; }

  Features features() const;

  /// The vector's input, or its meaning in a writer's case.
  std::string input() const;

  /// The vector's meaning. Not for a vector that has none.
  Document meaning() const;

  /// The payloads that are right. If there are none, the output is compared with `meaning()`.
  std::vector<std::string_view> encodings() const;

  /// Such as "RFC 7035 §4.9.1.2".
  std::string clause() const;

  /// What passes, as printable lines.
  std::string expectation() const;
};

std::vector<Case> cases_of(const Vector& vector);

/// Of the vector it needs only the id, the level, the topic, `expect` and `has_country`.
Case case_of(const Vector& vector, Conversion conversion);

std::string case_id(std::string_view vector_id, Conversion conversion);

/// Every name that a profile can have, whether or not a suite has a case for it.
std::set<std::string> all_profiles();

}  // namespace pidflo::conformance
