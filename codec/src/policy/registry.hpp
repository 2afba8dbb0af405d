#pragma once

#include <span>
#include <string_view>

#include "model/findings.hpp"

namespace pidflo::policy {

/// A published list of values, as it was on a date.
struct Registry {
  std::string_view name;
  std::string_view date;
  std::span<const std::string_view> entries;
  /// Pairs of a value that people write and the entry that they mean, if spelling does not show it.
  std::span<const std::string_view> mistakes = {};

  /// Ignores case.
  bool has(std::string_view value) const;

  /// The entry that is probably meant, or nothing.
  std::string_view near_miss(std::string_view value) const;

  /// Reports a value that is not listed, and suggests the near miss.
  void check(std::string_view value, const Rule& rule, Where where, Findings& findings) const;
};

}  // namespace pidflo::policy
