#pragma once

#include <algorithm>
#include <set>

#include "command.hpp"

namespace pidflo::testing {

using Rules = std::multiset<std::string>;

inline std::string edited(std::string text, std::string_view from, std::string_view to) {
  return text.replace(text.find(from), from.size(), to);
}

/// The warnings and errors, and every finding of a policy.
inline Rules rules_broken(const std::string& policy, const std::string& input) {
  Findings syntax;
  const json::Value report =
      json::parse(pidflo({"check", "--policy", policy, "--format", "json", "-"}, input).out, syntax)
          .value();
  Rules ids;
  for (const json::Value& finding : *report.find("findings")->as<json::Array>()) {
    const Rule& rule = *rule_by_id(*finding.find("rule")->as<std::string>());
    if (rule.level != Level::note || !rule.policy.empty()) ids.emplace(rule.id);
  }
  return ids;
}

/// Each input breaks its one rule. Together they break every rule that a document can show.
inline void expect_each_broken(const std::string& policy,
                               const std::vector<std::pair<std::string, std::string>>& cases) {
  for (const auto& [rule, input] : cases)
    EXPECT_EQ(rules_broken(policy, input), Rules{rule}) << input;
  for (const Rule* rule : all_rules()) {
    if (rule->policy != policy || !rule->unobservable.empty()) continue;
    EXPECT_TRUE(std::ranges::any_of(cases, [&](const auto& each) {
      return each.first == rule->id;
    })) << rule->id;
  }
}

}  // namespace pidflo::testing
