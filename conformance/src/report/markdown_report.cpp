#include <fmt/format.h>

#include "io/wording.hpp"
#include "report/cause_phrases.hpp"
#include "report/phrases.hpp"
#include "report/report.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// A code span, the one place where Markdown neither links nor formats. Its fence is longer than
/// any run of backticks inside.
std::string code_span(std::string_view text) {
  std::string fence = "`";
  while (text.find(fence) != std::string_view::npos) fence += '`';
  return fmt::format("{0} {1} {0}", fence, text);
}

/// A title may quote one of the user's own vectors.
std::string plain_text(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (std::string_view("\\`*_[]<>&#~|:@").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::string markdown_profiles(const Assessment& assessment) {
  std::string text =
      "| Profile | Verdict | core | complete | safety | should |\n|---|---|--:|--:|--:|--:|\n";
  for (const ProfileResult* profile : shown_profiles(assessment)) {
    text +=
        fmt::format("| {} | {} | {} | {} | {} | {} |\n", profile->name, name(profile->verdict),
                    tier_cell(profile->tiers[0]), tier_cell(profile->tiers[1]),
                    tier_cell(profile->tiers[2]), profile->tallies.at(CaseLevel::should).score());
  }
  return fmt::format("{}\n{}\n{}", text, tiers_explained, other_profiles(assessment));
}

// Short enough for the summary page of a CI job.
std::string markdown_causes(const Assessment& assessment) {
  constexpr std::size_t most = 50;
  const std::vector<const Cause*> causes = unlisted_causes(assessment);
  if (causes.empty()) return {};
  std::string text = "\n## What to fix\n";
  for (std::size_t i = 0; i < std::min(causes.size(), most); ++i) {
    text += fmt::format("\n### {}. {}\n\n{}", i + 1, plain_text(heading_of(*causes[i])),
                        indented(cause_lines(assessment, *causes[i]), "    "));
  }
  if (causes.size() > most) {
    text += fmt::format("\n{} not shown; the HTML and JSON reports have them.\n",
                        counted(causes.size() - most, "further cause"));
  }
  return text;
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
  std::string text = fmt::format(
      "# Conformance report\n\n**{}**\n\n- Implementation: {}\n- Suite: {}\n- SHA-256: `{}`\n"
      "- Date: {}\n- Result: {}\n",
      headline(assessment), code_span(implementation_name(assessment.run.setup.identity)),
      suite_name(*assessment.suite), assessment.suite->digest(), assessment.run.setup.date,
      outcome_summary(assessment.run));
  if (!assessment.objections.empty()) {
    text += "\nThe run failed:\n\n" + indented(joined(assessment.objections, "\n"), "    ");
  }
  if (!assessment.notices.empty()) {
    text += fmt::format("\nAlso, though {}:\n\n{}", notices_explained,
                        indented(joined(assessment.notices, "\n"), "    "));
  }
  text += "\n## Profiles\n\n" + markdown_profiles(assessment) + markdown_causes(assessment) +
          markdown_features(assessment);
  if (assessment.stale.empty()) return text;
  return text + "\n## Stale known failures\n\n" + indented(joined(assessment.stale, "\n"), "    ");
}

}  // namespace pidflo::conformance
