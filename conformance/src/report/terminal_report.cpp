#include <fmt/format.h>

#include <algorithm>

#include "io/wording.hpp"
#include "report/phrases.hpp"
#include "report/report.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

constexpr std::size_t most_on_terminal = 10;

std::string terminal_failures(const Assessment& assessment) {
  std::vector<const CaseResult*> failures = assessment.failures();
  std::erase_if(failures, [&](const CaseResult* result) { return assessment.is_known(*result); });
  const std::size_t differences = failures.size() == 1 ? 20 : 3;

  std::string text;
  for (const CaseResult* result : varied_sample(failures, most_on_terminal)) {
    text += fmt::format("{} ({})\n{}\n", result->test->id, status_of(assessment, *result),
                        indented(explanation(assessment, *result, differences), "  "));
  }
  if (failures.size() > most_on_terminal) {
    text += fmt::format("{} not shown; --report FILE.html lists them all.\n\n",
                        counted(failures.size() - most_on_terminal, "further failure"));
  }
  return text;
}

std::string terminal_stale_lines(const std::vector<std::string>& stale) {
  if (stale.empty()) return {};
  const auto shown = std::span(stale).first(std::min(stale.size(), most_on_terminal));
  return fmt::format("{}\nRemove {}, or renew the list with --write-known-failures.\n\n",
                     joined(shown, "\n"), counted(stale.size(), "stale line"));
}

std::string terminal_profiles(const Assessment& assessment) {
  constexpr std::string_view row = "{:<25}{:<14}{:>14}{:>15}{:>15}{:>8}\n";
  std::string rows;
  for (const auto& [profile, verdict, tallies, tiers] : assessment.profiles) {
    const auto& [must, should, interpretation] = tallies.levels;
    if (must.total() + should.total() + interpretation.total() == 0) continue;
    rows += fmt::format(row, profile, name(verdict), tier_cell(tiers[0]), tier_cell(tiers[1]),
                        tier_cell(tiers[2]), should.score());
  }
  if (!rows.empty()) {
    rows = fmt::format(row, "Profile", "Verdict", "core", "complete", "safety", "should") + rows +
           std::string(tiers_explained) + '\n';
  }
  if (const std::size_t unclaimed = assessment.count(Verdict::not_claimed); unclaimed > 0) {
    rows += fmt::format("{} not claimed\n", counted(unclaimed, "profile"));
  }
  return rows.empty() ? "" : rows + '\n';
}

}  // namespace

std::string terminal_report(const Assessment& assessment) {
  std::string text = terminal_failures(assessment) + terminal_stale_lines(assessment.stale);
  text += fmt::format("Implementation: {}\nSuite: {}, SHA-256 {}\n\n",
                      implementation_name(assessment.run.identity), suite_name(*assessment.suite),
                      assessment.suite->digest().substr(0, 16));
  text += terminal_profiles(assessment) + outcome_summary(assessment.run);
  if (assessment.known_failures) {
    const auto known = [&](const CaseResult& result) { return assessment.is_known(result); };
    text += fmt::format(
        " ({})", counted(std::ranges::count_if(assessment.run.results, known), "known failure"));
  }
  text += fmt::format("\n{}\n", headline(assessment));
  for (const std::string& notice : assessment.notices) {
    text += "NOTE: " + notice + "; this fails the run once the list is written again\n";
  }
  for (const std::string& objection : assessment.objections) text += "FAILED: " + objection + '\n';
  return text;
}

}  // namespace pidflo::conformance
