#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "pidflo/finding.hpp"

namespace pidflo {

/// One part of the rule table. A binary format has its part in its folder; the rest are in
/// `model/rules/`.
template <std::size_t Size>
struct RuleTable {
  std::array<Rule, Size> rows;

  /// Looks a rule up while compiling, so that a misspelt id does not build.
  consteval const Rule& operator[](const char* id) const {
    std::size_t row = 0;
    while (rows.at(row).id != id) ++row;
    return rows[row];
  }
};

template <std::size_t Size>
RuleTable(std::array<Rule, Size>) -> RuleTable<Size>;

/// The rules of a policy. They apply only on request, so they bind no writer in the suite.
template <std::size_t Size>
consteval RuleTable<Size> policy_table(std::string_view policy, std::array<Rule, Size> rows) {
  for (Rule& rule : rows) {
    rule.policy = policy;
    rule.for_writers = WriterLevel::may;
  }
  return {rows};
}

}  // namespace pidflo
