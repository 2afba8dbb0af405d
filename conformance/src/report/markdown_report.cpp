#include <fmt/format.h>

#include "io/wording.hpp"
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

std::string markdown_profiles(const Assessment& assessment) {
  std::string text =
      "| Profile | Verdict | must | should | interpretation |\n|---|---|--:|--:|--:|\n";
  for (const auto& [profile, verdict, tallies, tiers] : assessment.profiles) {
    if (verdict == Verdict::not_claimed) continue;
    const auto& [must, should, interpretation] = tallies.levels;
    text += fmt::format("| {} | {} | {} | {} | {} |\n", profile, name(verdict), must.score(),
                        should.score(), interpretation.score());
  }
  if (const std::size_t unclaimed = assessment.count(Verdict::not_claimed); unclaimed > 0) {
    text += fmt::format("\n{} not claimed.\n", counted(unclaimed, "profile"));
  }
  return text;
}

// Short enough for the summary page of a CI job.
std::string markdown_failures(const Assessment& assessment) {
  constexpr std::size_t most = 50;
  std::vector<const CaseResult*> failures = assessment.failures();
  std::erase_if(failures, [&](const CaseResult* result) { return assessment.is_known(*result); });
  if (failures.empty()) return {};
  std::string text = "\n## Failures\n";
  for (const CaseResult* result : varied_sample(failures, most)) {
    text += fmt::format("\n### `{}` ({})\n\n{}", result->test->id, status_of(assessment, *result),
                        indented(explanation(assessment, *result, 5), "    "));
  }
  if (failures.size() > most) {
    text += fmt::format("\n{} not shown; the HTML and JSON reports list them all.\n",
                        counted(failures.size() - most, "further failure"));
  }
  return text;
}

}  // namespace

std::string markdown_report(const Assessment& assessment) {
  std::string text = fmt::format(
      "# Conformance report\n\n**{}**\n\n- Implementation: {}\n- Suite: {}\n- SHA-256: `{}`\n"
      "- Date: {}\n- Result: {}\n",
      headline(assessment), code_span(implementation_name(assessment.run.identity)),
      suite_name(*assessment.suite), assessment.suite->digest(), assessment.date,
      outcome_summary(assessment.run));
  if (!assessment.objections.empty()) {
    text += "\nThe run failed:\n\n" + indented(joined(assessment.objections, "\n"), "    ") +
            indented(joined(assessment.stale, "\n"), "    ");
  }
  return text + "\n## Profiles\n\n" + markdown_profiles(assessment) + markdown_failures(assessment);
}

}  // namespace pidflo::conformance
