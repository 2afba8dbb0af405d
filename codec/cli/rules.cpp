#include <fmt/format.h>

#include <algorithm>

#include "commands.hpp"
#include "json/value.hpp"

namespace pidflo::cli {
namespace {

using Rules = std::vector<const Rule*>;

std::string rules_as_text(const Rules& rules) {
  std::string out;
  for (const Rule* rule : rules) {
    out += fmt::format("{:<30} {:<8} {:<22} {}\n", rule->id, name(rule->level), rule->spec,
                       rule->requirement);
    if (!rule->policy.empty() && !rule->unobservable.empty())
      out += fmt::format("{:40}Not checked. {}\n", "", rule->unobservable);
  }
  return out;
}

std::string rules_as_json(const Rules& rules) {
  json::Array rows;
  for (const Rule* rule : rules) {
    json::Value row = json::Object{{"id", rule->id},
                                   {"level", name(rule->level)},
                                   {"writers", name(rule->for_writers)},
                                   {"spec", rule->spec},
                                   {"requirement", rule->requirement},
                                   {"mend", rule->mend}};
    if (!rule->unobservable.empty()) row.set("unobservable", rule->unobservable);
    if (!rule->policy.empty()) row.set("policy", rule->policy);
    rows.push_back(std::move(row));
  }
  return serialize(json::Object{{"version", 1}, {"rules", std::move(rows)}},
                   json::Layout::indented) +
         '\n';
}

std::string rules_as_markdown(const Rules& rules) {
  std::string out = "| Rule | Level | Writers | Clause | Requirement |\n|---|---|---|---|---|\n";
  for (const Rule* rule : rules) {
    const std::string reason =
        rule->unobservable.empty() ? "" : fmt::format(" *{}*", rule->unobservable);
    const std::string policy =
        rule->policy.empty() ? "" : fmt::format("With `--policy {}`: ", rule->policy);
    std::string cell;
    for (const char c : fmt::format("{}{}{}", policy, rule->requirement, reason)) {
      if (c == '|' || c == '<') cell += '\\';
      cell += c;
    }
    out += fmt::format("| `{}` | {} | {} | {} | {} |\n", rule->id, name(rule->level),
                       name(rule->for_writers), rule->spec, cell);
  }
  return out;
}

}  // namespace

ExitCode run_rules(const RulesOptions& options) {
  Rules rules;
  std::ranges::copy_if(all_rules(), std::back_inserter(rules), [&](const Rule* rule) {
    return options.policies.empty() || std::ranges::count(options.policies, rule->policy) > 0;
  });
  write_output("", options.report == "json"       ? rules_as_json(rules)
                   : options.report == "markdown" ? rules_as_markdown(rules)
                                                  : rules_as_text(rules));
  return ExitCode::success;
}

}  // namespace pidflo::cli
