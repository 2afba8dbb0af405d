#pragma once

#include <compare>
#include <string>
#include <string_view>
#include <vector>

#include "suite/vector.hpp"

namespace pidflo::conformance {

struct Conversion {
  Format from = Format::xml;
  Format to = Format::json;
  auto operator<=>(const Conversion&) const = default;
};

/// A vector in one direction. The vector must outlive it.
struct Case {
  const Vector* vector = nullptr;
  Conversion conversion;
  std::string id;
  std::string profile;

  bool is_must() const { return vector->level == CaseLevel::must; }

  /// The vector's input, or its meaning in a writer's case.
  std::string input() const;

  /// The vector's meaning. Not for a vector that expects `reject`.
  Document meaning() const;

  /// The payloads that are right. If there are none, the output is compared with `meaning()`.
  std::vector<std::string_view> encodings() const;

  /// Such as "RFC 7035 §4.9.1.2".
  std::string clause() const;

  /// What passes, as printable lines.
  std::string expectation() const;
};

std::vector<Case> cases_of(const Vector& vector);

/// Every conversion that a profile has: to and from `json` and `xml`, but not `json` to `json`.
std::vector<Conversion> all_conversions();

}  // namespace pidflo::conformance
