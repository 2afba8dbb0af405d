#include <fmt/format.h>

#include "io/wording.hpp"
#include "report/cause_phrases.hpp"
#include "report/certificate.hpp"
#include "report/markdown.hpp"
#include "report/phrases.hpp"
#include "report/report.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

constexpr std::size_t most_in_markdown = 50;

std::string markdown_profiles(const Assessment& assessment) {
  std::string text =
      "| Profile | Result | core | complete | safety | should |\n|---|---|--:|--:|--:|--:|\n";
  for (const ProfileResult* profile : shown_profiles(assessment)) {
    const auto cell = [&](Tier tier) { return tier_cell(assessment, *profile, tier); };
    text += fmt::format("| {} | {} | {} | {} | {} | {} |\n", profile->name, result_cell(*profile),
                        cell(Tier::core), cell(Tier::complete), cell(Tier::safety),
                        profile->tallies.at(CaseLevel::should).score());
  }
  text += '\n';
  for (std::size_t i = 0; i < tier_names.size(); ++i)
    text += fmt::format("- **{}**: {}\n", tier_names.at(i), tiers_defined.at(i));
  return text + fmt::format("- **Not shown**: {}\n", not_shown);
}

std::string markdown_causes(const Assessment& assessment) {
  // GitHub refuses a job's summary of more than 1 MiB.
  constexpr std::size_t most_bytes = 500'000;
  const std::vector<const Cause*> causes = unlisted_causes(assessment);
  if (causes.empty()) return {};
  std::string text = "\n## What to fix\n";
  std::size_t shown = 0;
  for (; shown < std::min(causes.size(), most_in_markdown) && text.size() < most_bytes; ++shown) {
    const Cause& cause = *causes[shown];
    text += fmt::format("\n### {}. {} ({})\n\n{}", shown + 1, markdown_escaped(cause.heading()),
                        cause.gravity(), indented(cause_lines(assessment, cause), "    "));
  }
  if (shown < causes.size()) {
    text += fmt::format("\n{} not shown; the HTML and JSON reports have them.\n",
                        counted(causes.size() - shown, "further cause"));
  }
  return text;
}

std::string markdown_list(std::string_view heading, const std::vector<std::string>& lines) {
  if (lines.empty()) return {};
  return fmt::format("\n{}:\n\n{}", heading,
                     indented(first_lines(lines, most_in_markdown), "    "));
}

std::string markdown_features(const Assessment& assessment) {
  std::string rows;
  for (const auto& [conversion, status, features] : feature_lines(assessment)) {
    rows += fmt::format("| {} | {} | {} |\n", conversion, status, features);
  }
  return rows.empty()
             ? ""
             : "\n## Features\n\n| Conversion | Result | Features |\n|---|---|---|\n" + rows;
}

}  // namespace

std::string markdown_report(const Assessment& assessment) {
  std::string text =
      fmt::format("# Conformance report\n\n**{}**\n\n- Implementation: {}\n", headline(assessment),
                  code_span(implementation_name(assessment.run.setup.identity)));
  for (const Fact& fact : facts_of(assessment)) {
    text += fmt::format("- {}: {}\n", fact.label,
                        fact.is_users_text || fact.is_alarming ? code_span(fact.text)
                                                               : markdown_escaped(fact.text));
  }
  text +=
      fmt::format("- SHA-256: `{}`\n- Date: {}\n- Result: {}\n", assessment.suite->digest(),
                  code_span(printable(assessment.run.setup.date)), outcome_summary(assessment.run));
  return text + markdown_list("The run failed", assessment.objections) +
         markdown_list("Stale known failures", assessment.stale) +
         markdown_list("Note", assessment.notices) + "\n## Profiles\n\n" +
         markdown_profiles(assessment) + markdown_causes(assessment) +
         markdown_features(assessment);
}

}  // namespace pidflo::conformance
