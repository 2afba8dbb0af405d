#include "run/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "run/claims.hpp"

namespace pidflo::conformance {
namespace {

/// What a profile asks for.
struct Demands {
  std::array<std::size_t, tier_names.size()> cases{};
  std::set<Conversion> directions_with_output;  ///< Those with a `must` case that expects one.
};

/// Whether a direction has no demand, so that passing would show nothing of it.
bool is_informative(const std::string& profile, const Demands& demands) {
  const bool goes_both_ways = profile.ends_with("-converter") && !profile.starts_with("xml-");
  return demands.directions_with_output.size() < (goes_both_ways ? 2 : 1);
}

struct Progress {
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

Verdict verdict_on(const Progress& progress, std::size_t cases, bool is_complete) {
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

std::vector<ProfileResult> judge_profiles(const Suite& suite, std::span<const std::string> profiles,
                                          const Run& run, bool is_complete) {
  std::map<std::string_view, Demands> demands;
  for (const Case& test : suite.cases()) {
    if (!test.is_must()) continue;
    Demands& demand = demands[test.profile];
    ++demand.cases.at(static_cast<std::size_t>(test.vector->tier));
    if (test.vector->expect == Expect::accept)
      demand.directions_with_output.insert(test.conversion);
  }
  std::map<std::string_view, ProfileResult> results;
  std::map<std::string_view, std::array<Progress, tier_names.size()>> progress;
  for (const CaseResult& result : run.results) {
    const Case& test = *result.test;
    results[test.profile].tallies.add(result);
    if (!test.is_must()) continue;
    const auto tier = static_cast<std::size_t>(test.vector->tier);
    results[test.profile].tiers.at(tier).tally.add(result.outcome());
    progress[test.profile].at(tier).add(result);
  }

  const Claims claims(suite, run.identity);
  std::vector<ProfileResult> judged;
  for (const std::string& profile : profiles) {
    ProfileResult& result = judged.emplace_back(results[profile]);
    result.name = profile;
    result.can_be_earned = !is_informative(profile, demands[profile]);
    if (!claims.includes(profile)) continue;
    for (std::size_t tier = 0; tier < tier_names.size(); ++tier) {
      Verdict& verdict = result.tiers[tier].verdict;
      verdict = verdict_on(progress[profile][tier], demands[profile].cases[tier], is_complete);
      if (verdict == Verdict::conformant && !result.can_be_earned) {
        verdict = Verdict::informative;
      }
    }
    result.verdict = both(result.at(Tier::core).verdict, result.at(Tier::complete).verdict);
  }
  return judged;
}

}  // namespace pidflo::conformance
