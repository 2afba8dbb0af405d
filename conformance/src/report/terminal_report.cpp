#include <fmt/format.h>

#include <algorithm>

#include "io/wording.hpp"
#include "report/cause_phrases.hpp"
#include "report/certificate.hpp"
#include "report/phrases.hpp"
#include "report/report.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

constexpr std::size_t most_on_terminal = 10;

std::string terminal_profiles(const Assessment& assessment) {
  constexpr std::string_view row = "{:<25}{:<14}{:>14}{:>15}{:>15}{:>8}\n";
  std::string rows;
  for (const ProfileResult* profile : shown_profiles(assessment)) {
    const auto cell = [&](Tier tier) { return tier_cell(assessment, *profile, tier); };
    rows += fmt::format(row, profile->name, result_cell(*profile), cell(Tier::core),
                        cell(Tier::complete), cell(Tier::safety),
                        profile->tallies.at(CaseLevel::should).score());
  }
  if (rows.empty()) return {};
  return fmt::format(row, "Profile", "Result", "core", "complete", "safety", "should") + rows +
         "Core is ordinary input, complete all legal input, and safety invalid input.\n\n";
}

/// The list first, so that it fits on the first screen, and then the gravest in full.
std::string terminal_causes(const Assessment& assessment) {
  constexpr std::size_t most_listed = 40;
  const std::vector<const Cause*> causes = unlisted_causes(assessment);
  if (causes.empty()) return {};
  std::string list = fmt::format("{}, the gravest first:\n", counted(causes.size(), "cause"));
  std::string details;
  for (std::size_t i = 0; i < std::min(causes.size(), most_listed); ++i) {
    const std::string heading = fmt::format("{:2}. {}", i + 1, causes[i]->heading());
    list += fmt::format("{} ({})\n", heading, causes[i]->gravity());
    if (i < most_on_terminal) {
      details +=
          fmt::format("{}\n{}\n", heading, indented(cause_lines(assessment, *causes[i]), "    "));
    }
  }
  if (causes.size() > most_on_terminal) details += "--report FILE.html explains every cause.\n\n";
  return causes.size() == 1 ? details : list + '\n' + details;
}

std::string terminal_features(const Assessment& assessment) {
  if (!assessment.is_complete) return {};
  std::string text;
  for (const auto& [conversion, status, features] : feature_lines(assessment)) {
    text += fmt::format("{:<20}{:<15}{}\n", conversion, status, features);
  }
  return text.empty()
             ? ""
             : "Features (one is blocked if its cases fail for another reason):\n" + text + '\n';
}

std::string terminal_stale_lines(const std::vector<std::string>& stale) {
  if (stale.empty()) return {};
  return fmt::format("{}\n--write-known-failures renews the list, which has {}.\n\n",
                     first_lines(stale, most_on_terminal), counted(stale.size(), "stale line"));
}

}  // namespace

std::string terminal_report(const Assessment& assessment) {
  constexpr std::string_view fact_line = "{:<9}{}\n";
  std::string text =
      fmt::format("Implementation: {}\n{}\n", implementation_name(assessment.run.setup.identity),
                  headline(assessment));
  for (const Fact& fact : facts_of(assessment))
    text += fmt::format(fact_line, std::string(fact.label) + ':', fact.text);
  text += fmt::format(fact_line, "SHA-256:", assessment.suite->digest().substr(0, 16)) + '\n';
  text += terminal_profiles(assessment) + terminal_causes(assessment) +
          terminal_features(assessment) + terminal_stale_lines(assessment.stale) +
          outcome_summary(assessment.run);
  if (assessment.gate.list()) {
    const auto known = [&](const CaseResult& result) { return assessment.gate.is_known(result); };
    text += fmt::format(
        " ({})", counted(std::ranges::count_if(assessment.run.results, known), "known failure"));
  }
  text += fmt::format("\n{}\n", headline(assessment));
  for (const std::string& notice : assessment.notices) text += "NOTE: " + notice + '\n';
  for (const std::string& objection : assessment.objections) text += "FAILED: " + objection + '\n';
  if (assessment.objections.empty() && assessment.gate.list())
    text +=
        fmt::format("PASSED: the failures are those in {}\n", assessment.gate.list()->file_name);
  return text;
}

}  // namespace pidflo::conformance
