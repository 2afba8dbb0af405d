#include <fmt/format.h>

#include "commands.hpp"
#include "io/errors.hpp"
#include "io/wording.hpp"
#include "program/files.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string rule_lines(std::string_view verb, const std::vector<std::string>& ids) {
  std::string lines;
  for (const std::string& id : ids) {
    const Rule& rule = *rule_by_id(id);
    lines += fmt::format("  {} {} ({}): {}\n", verb, id, rule.spec, rule.requirement);
  }
  return lines;
}

std::string case_text(const Case& test) {
  const Vector& vector = *test.vector;
  std::string text =
      fmt::format("{}\n  {}: {}\n  profile {}, level {}, expects {}\n", test.id, test.clause(),
                  printable(vector.title), test.profile, name(test.level), name(vector.expect));
  if (test.is_must())
    text += fmt::format("  tier {}, since edition {}\n", name(vector.tier), test.since);
  text += fmt::format("  features: {}\n", joined(test.features().names(), ", "));
  if (vector.scope != Scope::everything)
    text += fmt::format("  judges only the {}\n", name(vector.scope));
  if (!vector.locale.empty()) text += fmt::format("  locale: {}\n", printable(vector.locale));
  for (const std::string& parent : vector.parents)
    text += fmt::format("  parent: {}\n", printable(parent));
  if (const std::optional<Change>& change = vector.change) {
    text += printable(fmt::format("  change: {} [{}, {}]", change->phrase, change->id,
                                  change->clause.empty() ? test.clause() : change->clause)) +
            '\n';
  }
  if (vector.tolerance.ulps > 0) {
    text += fmt::format("  tolerance: {} of binary32\n", counted(vector.tolerance.ulps, "step"));
  }
  if (vector.tolerance.absolute > 0) {
    text += fmt::format("  tolerance: {}\n", vector.tolerance.absolute);
  }
  text += rule_lines("breaks", vector.breaks) + rule_lines("meets", vector.meets);
  return text + fmt::format("\nInput ({}):\n{}\nExpected ({}, compared by meaning):\n{}",
                            name(test.conversion.from),
                            indented(displayed(test.conversion.from, test.input()), "  "),
                            name(test.conversion.to), indented(test.expectation(), "  "));
}

}  // namespace

int show_command(const std::vector<std::string>& vector_paths, const std::string& id) {
  const Suite suite = Suite::load(vector_paths);
  std::vector<std::string> texts;
  if (const Case* test = suite.find(id)) texts.push_back(case_text(*test));
  for (const Conversion conversion : all_conversions()) {
    if (const Case* test = suite.find(case_id(id, conversion))) texts.push_back(case_text(*test));
  }
  if (texts.empty()) {
    throw UsageError(fmt::format(
        "there is no case or vector {}; \"list --filter TEXT\" searches the ids", quote(id)));
  }
  print(joined(texts, "\n"));
  return exit_success;
}

}  // namespace pidflo::conformance
