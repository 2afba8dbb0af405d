#include "run/verdict.hpp"

#include <fmt/format.h>

#include <map>

namespace pidflo::conformance {
namespace {

/// What a profile asks for.
struct Demands {
  std::size_t must_cases = 0;
  bool needs_an_output = false;
};

Verdict verdict_on(const Tally& must, const Demands& demands, bool is_complete) {
  if (must.faults() > 0) return Verdict::not_conformant;
  if (must.of(Outcome::unsupported) > 0) return Verdict::unsupported;
  if (!is_complete || must.of(Outcome::pass) < demands.must_cases) return Verdict::incomplete;
  return demands.needs_an_output ? Verdict::conformant : Verdict::informative;
}

}  // namespace

std::string Tally::score() const {
  return total() == 0 ? "-" : fmt::format("{}/{}", of(Outcome::pass), total());
}

std::set<std::string> claimed_profiles(const Suite& suite, const Identity& identity) {
  std::set<std::string> profiles;
  for (const Case& test : suite.cases()) {
    if (identity.declares(test.conversion)) profiles.insert(test.profile);
  }
  return profiles;
}

std::vector<ProfileResult> judge_profiles(const Suite& suite, std::span<const std::string> profiles,
                                          const Run& run, bool is_complete) {
  std::map<std::string_view, Demands> demands;
  for (const Case& test : suite.cases()) {
    if (!test.is_must()) continue;
    Demands& demand = demands[test.profile];
    ++demand.must_cases;
    demand.needs_an_output |= test.vector->expect == Expect::accept;
  }
  std::map<std::string_view, LevelTallies> tallies;
  for (const CaseResult& result : run.results) tallies[result.test->profile].add(result);

  const std::set<std::string> claimed = claimed_profiles(suite, run.identity);
  std::vector<ProfileResult> results;
  for (const std::string& profile : profiles) {
    const LevelTallies& tally = tallies[profile];
    const Verdict verdict = claimed.contains(profile) ? verdict_on(tally.at(CaseLevel::must),
                                                                   demands[profile], is_complete)
                                                      : Verdict::not_claimed;
    results.push_back({profile, verdict, tally});
  }
  return results;
}

}  // namespace pidflo::conformance
