#include <fmt/format.h>

#include "commands.hpp"
#include "json/value.hpp"

namespace pidflo::cli {
namespace {

std::string rules_as_text() {
  std::string out;
  for (const Rule* rule : all_rules()) {
    out += fmt::format("{:<30} {:<8} {:<22} {}\n", rule->id, name(rule->level), rule->spec,
                       rule->requirement);
  }
  return out;
}

std::string rules_as_json() {
  json::Array rows;
  for (const Rule* rule : all_rules()) {
    json::Value row = json::Object{{"id", rule->id},
                                   {"level", name(rule->level)},
                                   {"writers", name(rule->for_writers)},
                                   {"spec", rule->spec},
                                   {"requirement", rule->requirement},
                                   {"mend", rule->mend}};
    if (!rule->unobservable.empty()) row.set("unobservable", rule->unobservable);
    rows.push_back(std::move(row));
  }
  return serialize(json::Object{{"version", 1}, {"rules", std::move(rows)}},
                   json::Layout::indented) +
         '\n';
}

std::string rules_as_markdown() {
  std::string out = "| Rule | Level | Writers | Clause | Requirement |\n|---|---|---|---|---|\n";
  for (const Rule* rule : all_rules()) {
    const std::string reason =
        rule->unobservable.empty() ? "" : fmt::format(" *{}*", rule->unobservable);
    std::string cell;
    for (const char c : fmt::format("{}{}", rule->requirement, reason)) {
      if (c == '|' || c == '<') cell += '\\';
      cell += c;
    }
    out += fmt::format("| `{}` | {} | {} | {} | {} |\n", rule->id, name(rule->level),
                       name(rule->for_writers), rule->spec, cell);
  }
  return out;
}

}  // namespace

ExitCode run_rules(const std::string& report) {
  write_output("", report == "json"       ? rules_as_json()
                   : report == "markdown" ? rules_as_markdown()
                                          : rules_as_text());
  return ExitCode::success;
}

}  // namespace pidflo::cli
