#include "verdict/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "run/claims.hpp"

namespace pidflo::conformance {
namespace {

/// Whether a direction has no demand, so that passing would show nothing of it.
bool is_informative(const std::string& profile, const Demands& demands) {
  const bool goes_both_ways = profile.ends_with("-converter") && !profile.starts_with("xml-");
  return demands.directions_with_output.size() < (goes_both_ways ? 2 : 1);
}

struct TierProgress {
  std::size_t answered = 0;
  std::size_t passed = 0;
  bool has_fault = false;
  bool lacks_support = false;

  void add(const CaseResult& result) {
    ++answered;
    has_fault |= is_fault(result.outcome());
    passed += result.outcome() == Outcome::pass ? 1 : 0;
    lacks_support |= result.outcome() == Outcome::unsupported && result.test->needs_support();
  }
};

Verdict verdict_on(const TierProgress& progress, std::size_t cases, bool is_complete) {
  if (progress.has_fault) return Verdict::not_conformant;
  // Input that may be left unsupported still has to be tried, for the most part.
  if (progress.lacks_support || 2 * progress.passed < progress.answered)
    return Verdict::unsupported;
  if (!is_complete || progress.answered < cases) return Verdict::incomplete;
  return cases > 0 ? Verdict::conformant : Verdict::informative;
}

/// A tier without cases asks nothing more.
Verdict both(Verdict core, Verdict complete) {
  for (const Verdict verdict :
       {Verdict::not_conformant, Verdict::unsupported, Verdict::incomplete}) {
    if (core == verdict || complete == verdict) return verdict;
  }
  return core;
}

}  // namespace

std::string Tally::score() const {
  return total() == 0 ? "-" : fmt::format("{}/{}", of(Outcome::pass), total());
}

bool ProfileResult::earns(std::span<const Tier> wanted) const {
  if (wanted.empty()) return verdict == Verdict::conformant;
  const auto has = [&](Verdict state) {
    return std::ranges::count(wanted, state, [&](Tier tier) { return at(tier).verdict; });
  };
  return has(Verdict::conformant) > 0 &&
         has(Verdict::conformant) + has(Verdict::informative) == std::ssize(wanted);
}

std::vector<ProfileResult> judge_profiles(const Suite& suite, const Run& run, bool is_complete) {
  std::map<std::string_view, ProfileResult> results;
  std::map<std::string_view, std::array<TierProgress, tier_names.size()>> progress;
  for (const CaseResult& result : run.results) {
    const Case& test = *result.test;
    results[test.profile].tallies.add(result);
    if (!test.is_must()) continue;
    const auto tier = static_cast<std::size_t>(test.vector->tier);
    results[test.profile].tiers.at(tier).tally.add(result.outcome());
    progress[test.profile].at(tier).add(result);
  }

  const Claims claims(suite, run.setup.identity);
  std::vector<ProfileResult> judged;
  for (const std::string& profile : suite.select_profiles(run.setup.selection)) {
    const Demands& demands = suite.profiles().at(profile);
    ProfileResult& result = judged.emplace_back(results[profile]);
    result.name = profile;
    result.can_be_earned = !is_informative(profile, demands);
    if (!claims.includes(profile)) continue;
    for (std::size_t tier = 0; tier < tier_names.size(); ++tier) {
      Verdict& verdict = result.tiers[tier].verdict;
      verdict = verdict_on(progress[profile][tier], demands.must_cases[tier], is_complete);
      if (verdict == Verdict::conformant && !result.can_be_earned) {
        verdict = Verdict::informative;
      }
    }
    result.verdict = both(result.at(Tier::core).verdict, result.at(Tier::complete).verdict);
  }
  return judged;
}

}  // namespace pidflo::conformance
