#include <fmt/format.h>

#include <algorithm>

#include "io/wording.hpp"
#include "report/cause_phrases.hpp"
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
    rows += fmt::format(row, profile->name, name(profile->verdict), tier_cell(profile->tiers[0]),
                        tier_cell(profile->tiers[1]), tier_cell(profile->tiers[2]),
                        profile->tallies.at(CaseLevel::should).score());
  }
  if (rows.empty()) return {};
  return fmt::format(row, "Profile", "Verdict", "core", "complete", "safety", "should") + rows +
         fmt::format("{}\n{}\n", tiers_explained, other_profiles(assessment));
}

/// The list first, so that it fits on the first screen, and then the gravest in full.
std::string terminal_causes(const Assessment& assessment) {
  constexpr std::size_t most_listed = 40;
  const std::vector<const Cause*> causes = unlisted_causes(assessment);
  if (causes.empty()) return {};
  std::string list = fmt::format("{}, the gravest first:\n", counted(causes.size(), "cause"));
  std::string details;
  for (std::size_t i = 0; i < std::min(causes.size(), most_listed); ++i) {
    const std::string heading = fmt::format("{:2}. {}", i + 1, heading_of(*causes[i]));
    list += fmt::format(
        "{} ({})\n", heading,
        causes[i]->level == CaseLevel::must ? name(causes[i]->harm) : name(causes[i]->level));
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
  return text.empty() ? "" : "Features:\n" + text + '\n';
}

std::string terminal_stale_lines(const std::vector<std::string>& stale) {
  if (stale.empty()) return {};
  const auto shown = std::span(stale).first(std::min(stale.size(), most_on_terminal));
  return fmt::format("{}\nRemove {}, or renew the list with --write-known-failures.\n\n",
                     joined(shown, "\n"), counted(stale.size(), "stale line"));
}

}  // namespace

std::string terminal_report(const Assessment& assessment) {
  std::string text =
      fmt::format("Implementation: {}\nSuite: {}, SHA-256 {}\n\n",
                  implementation_name(assessment.run.setup.identity), suite_name(*assessment.suite),
                  assessment.suite->digest().substr(0, 16));
  text += terminal_profiles(assessment) + terminal_causes(assessment) +
          terminal_features(assessment) + terminal_stale_lines(assessment.stale) +
          outcome_summary(assessment.run);
  if (assessment.known_failures) {
    const auto known = [&](const CaseResult& result) { return assessment.is_known(result); };
    text += fmt::format(
        " ({})", counted(std::ranges::count_if(assessment.run.results, known), "known failure"));
  }
  text += fmt::format("\n{}\n", headline(assessment));
  for (const std::string& notice : assessment.notices) {
    text += fmt::format("NOTE: {}; {}\n", notice, notices_explained);
  }
  for (const std::string& objection : assessment.objections) text += "FAILED: " + objection + '\n';
  return text;
}

}  // namespace pidflo::conformance
