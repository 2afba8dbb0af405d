#include "report/certificate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

bool is_left_out(const Assessment& assessment, Tier tier) {
  const std::vector<Tier>& tiers = assessment.selection().tiers;
  return !tiers.empty() && std::ranges::count(tiers, tier) == 0;
}

std::string what_was_not_run(const Assessment& assessment) {
  const Run& run = assessment.run;
  std::vector<std::string> parts;
  const auto add = [&](std::size_t count, std::string_view noun, std::string_view why) {
    if (count > 0) parts.push_back(fmt::format("{} {}", counted(count, noun), why));
  };
  std::vector<std::string> tiers;
  for (const Tier tier : all_tiers) {
    if (is_left_out(assessment, tier)) tiers.emplace_back(name(tier));
  }
  if (!tiers.empty()) parts.push_back(listed(tiers));
  if (!assessment.selection().filters.empty())
    parts.push_back(
        fmt::format("the cases outside {}", assessment.is_sample() ? "the sample" : "--filter"));
  if (const Shard shard = assessment.selection().shard; shard.count > 1)
    parts.push_back("every shard but " + shard.text());
  add(run.unanswered, "case", "that the run did not reach");
  add(assessment.suite->profiles().size() - assessment.profiles.size(), "profile", "not selected");
  add(assessment.count(Verdict::not_claimed), "profile", "not claimed");
  add(std::ranges::count(run.results, Outcome::unsupported, &CaseResult::outcome), "case",
      "that the product does not support");
  if (const auto& lacks = run.setup.identity.lacks; !lacks.empty())
    parts.push_back("it lacks " + excerpt_around(printable(joined(lacks, ", ")), 0, 300));
  return parts.empty() ? "nothing" : joined(parts, "; ");
}

std::string crashes_in(const Run& run, std::size_t count) {
  const auto first = std::ranges::find_if(run.results, is_breakdown, &CaseResult::outcome);
  if (first == run.results.end()) return "none";
  // It may show at a glance that the fault is the adapter's.
  const std::string last_words = printable(last_lines(trim(first->answer.error_output), 1));
  return fmt::format("{} crashed or hung, such as {}{}", counted(count, "case"), first->test->id,
                     last_words.empty() ? "" : ": " + excerpt_around(last_words, 0, 160));
}

}  // namespace

Standing::Standing(const Assessment& assessment)
    : conformant(assessment.count(Verdict::conformant)),
      crashes(std::ranges::count_if(assessment.run.results, is_breakdown, &CaseResult::outcome)) {
  bool shows_more = false;
  for (const ProfileResult& profile : assessment.profiles) {
    claimed += profile.can_be_earned && profile.verdict != Verdict::not_claimed ? 1 : 0;
    for (const Tier tier : profile.earned_tiers()) {
      ++with_tier.at(static_cast<std::size_t>(tier));
      shows_more |= !profile.shows_only_preservation();
    }
  }
  shows_only_preservation = has_a_tier() && !shows_more;
}

std::string headline(const Assessment& assessment) {
  if (const std::vector<CaseResult>& results = assessment.run.results; assessment.is_sample()) {
    return fmt::format("A sample, and not a certificate: {} of {} came out right",
                       std::ranges::count(results, Outcome::pass, &CaseResult::outcome),
                       counted(results.size(), "location"));
  }
  if (!assessment.is_complete) {
    return "Incomplete: only a whole run of the built-in suite can earn a profile";
  }
  const Standing standing(assessment);
  const std::string claimed = counted(standing.claimed, "claimed profile");
  if (!standing.has_a_tier()) return "No tier is earned in " + claimed;

  std::vector<std::string> tiers;
  for (std::size_t i = 0; i < tier_names.size(); ++i) {
    if (standing.with_tier.at(i) > 0)
      tiers.push_back(fmt::format("{} in {}", tier_names.at(i), standing.with_tier.at(i)));
  }
  const std::string earned = standing.conformant == 0
                                 ? fmt::format("Earned {} of {}", listed(tiers), claimed)
                                 : fmt::format("Conformant to {} of {}; earned {}",
                                               standing.conformant, claimed, listed(tiers));
  return earned + (standing.shows_only_preservation ? ", for preserving XML only" : "");
}

std::vector<Fact> facts_of(const Assessment& assessment) {
  const Suite& suite = *assessment.suite;
  std::vector<Fact> facts;
  if (!assessment.build.empty()) facts.push_back({"Build", printable(assessment.build), true});
  if (!assessment.tester.empty()) facts.push_back({"Tester", printable(assessment.tester), true});
  facts.push_back(
      {"Suite", fmt::format("{}, {}, pidflo {}",
                            suite.is_built_in() ? fmt::format("edition {}", suite.edition())
                                                : "other vectors",
                            counted(suite.size(), "case"), version())});
  facts.push_back({"Not run", what_was_not_run(assessment)});
  const std::size_t crashes = Standing(assessment).crashes;
  facts.push_back({.label = "Crashes",
                   .text = crashes_in(assessment.run, crashes),
                   .is_alarming = crashes > 0});
  if (const auto& locales = assessment.run.setup.missing_locales; !locales.empty()) {
    facts.push_back(
        {"Locales", fmt::format("not installed, and so without effect on the C library: {}",
                                printable(joined(locales, ", ")))});
  }
  const auto preserves = [](const ProfileResult& profile) {
    return profile.shows_only_preservation() && !profile.earned_tiers().empty();
  };
  if (std::ranges::any_of(assessment.profiles, preserves))
    facts.push_back({"Limit", std::string(preservation_explained)});
  return facts;
}

std::string result_cell(const ProfileResult& profile) {
  const std::vector<Tier> earned = profile.earned_tiers();
  if (profile.verdict == Verdict::conformant || earned.empty())
    return std::string(name(profile.verdict));
  // Without core, another tier must not hide that ordinary input fails.
  if (earned.front() != Tier::core && profile.verdict != Verdict::incomplete)
    return std::string(name(profile.verdict));
  return fmt::format("earned {}", name(earned.front()));
}

std::string tier_cell(const Assessment& assessment, const ProfileResult& profile, Tier tier) {
  const auto& [verdict, tally] = profile.at(tier);
  if (is_left_out(assessment, tier)) return "not run";
  if (verdict == Verdict::not_conformant && tally.faults() == 0) return "NO, crashes";
  if (tally.total() == 0) return "-";
  if (verdict == Verdict::unsupported && tally.of(Outcome::pass) == tally.total())
    return "not shown";
  const std::string_view mark = verdict == Verdict::conformant       ? "yes "
                                : verdict == Verdict::not_conformant ? "NO "
                                                                     : "";
  return std::string(mark) + tally.score();
}

std::vector<const ProfileResult*> shown_profiles(const Assessment& assessment) {
  std::vector<const ProfileResult*> shown;
  for (const ProfileResult& profile : assessment.profiles) {
    const bool has_run = std::ranges::any_of(profile.tallies.levels, &Tally::total);
    const bool has_fault = profile.tallies.at(CaseLevel::must).faults() > 0;
    if (has_run && (profile.can_be_earned || has_fault || !assessment.suite->is_built_in()))
      shown.push_back(&profile);
  }
  return shown;
}

}  // namespace pidflo::conformance
