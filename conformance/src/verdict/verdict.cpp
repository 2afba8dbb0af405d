#include "verdict/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "run/claims.hpp"

namespace pidflo::conformance {
namespace {

bool rewrites_xml(std::string_view profile) {
  return profile.starts_with("xml-") && profile.ends_with("-converter");
}

/// Whether a direction has no demand, so that passing would show nothing of it.
bool is_informative(const std::string& profile, const Demands& demands) {
  const bool goes_both_ways = profile.ends_with("-converter") && !rewrites_xml(profile);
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

/// How a product answers the valid input that it supports.
struct Uptake {
  std::size_t outputs = 0;
  std::size_t others = 0;

  void add(Answer::Kind kind) {
    if (kind != Answer::Kind::unsupported) ++(kind == Answer::Kind::output ? outputs : others);
  }
  /// Refusing invalid input shows nothing of a product that refuses the valid too.
  bool gives_safety_a_meaning() const { return outputs > 0 && outputs >= others; }
};

/// For a run that leaves `core` out.
Uptake sample_uptake(const Suite& suite, const std::string& profile, const Claims& claims,
                     FollowUps& follow_ups) {
  constexpr std::size_t most = 15;
  std::vector<const Case*> cases = suite.select({.profiles = {profile}, .tiers = {Tier::core}});
  std::erase_if(cases, [&](const Case* test) {
    return test->vector->expect != Expect::accept || !claims.obstacle_to(*test).empty();
  });
  follow_ups.allow(100 * most);
  Uptake uptake;
  for (std::size_t i = 0; i < cases.size(); i += 1 + cases.size() / most) {
    if (const auto answer = follow_ups.recall_or_ask(*cases[i])) uptake.add(answer->kind);
  }
  return uptake;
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

std::vector<Tier> ProfileResult::earned_tiers() const {
  std::vector<Tier> earned;
  for (const Tier tier : all_tiers) {
    if (at(tier).verdict == Verdict::conformant) earned.push_back(tier);
  }
  return earned;
}

bool ProfileResult::shows_only_preservation() const { return rewrites_xml(name); }

bool ProfileResult::earns(std::span<const Tier> wanted) const {
  if (wanted.empty()) return verdict == Verdict::conformant;
  const auto has = [&](Verdict state) {
    return std::ranges::count(wanted, state, [&](Tier tier) { return at(tier).verdict; });
  };
  return has(Verdict::conformant) > 0 &&
         has(Verdict::conformant) + has(Verdict::informative) == std::ssize(wanted);
}

std::vector<ProfileResult> judge_profiles(const Suite& suite, const Run& run, bool is_complete,
                                          FollowUps& follow_ups) {
  std::map<std::string_view, ProfileResult> results;
  std::map<std::string_view, Uptake> uptakes;
  std::map<std::string_view, std::array<TierProgress, tier_names.size()>> progress;
  // Whatever its topic, any input can reach the code that a conversion calls.
  std::set<Conversion> unsafe;
  for (const CaseResult& result : run.results) {
    const Case& test = *result.test;
    if (result.is_unsafe) unsafe.insert(test.conversion);
    results[test.profile].tallies.add(result);
    if (!test.is_must()) continue;
    const auto tier = static_cast<std::size_t>(test.vector->tier);
    results[test.profile].tiers.at(tier).tally.add(result.outcome());
    progress[test.profile].at(tier).add(result);
    const bool is_plain = test.vector->tier == Tier::core && test.vector->expect == Expect::accept;
    if (is_plain && result.outcome() != Outcome::unsupported)
      uptakes[test.profile].add(is_fault(result.outcome()) ? result.answer.kind
                                                           : Answer::Kind::output);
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
    Verdict& safety = result.tiers[static_cast<int>(Tier::safety)].verdict;
    if (std::ranges::find_first_of(demands.conversions, unsafe) != demands.conversions.end())
      safety = Verdict::not_conformant;
    if (safety == Verdict::conformant) {
      const Uptake uptake = result.at(Tier::core).tally.total() > 0
                                ? uptakes[profile]
                                : sample_uptake(suite, profile, claims, follow_ups);
      if (!uptake.gives_safety_a_meaning()) safety = Verdict::unsupported;
    }
    result.verdict = both(result.at(Tier::core).verdict, result.at(Tier::complete).verdict);
  }
  return judged;
}

}  // namespace pidflo::conformance
