#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "run/follow_ups.hpp"

namespace pidflo::conformance {

enum class Verdict {
  conformant,      ///< Every `must` case ran and passed; of a profile, those of core and complete.
  not_conformant,  ///< A `must` case failed, crashed or timed out.
  unsupported,     ///< None did, but the adapter does not support them all.
  incomplete,      ///< None did, but the run was not over the whole built-in suite.
  informative,     ///< A direction has no `must` case that expects `accept`, or a tier no case.
  not_claimed,     ///< The adapter lacks the profile, or declares none of its conversions.
};

inline constexpr std::array<std::string_view, 6> verdict_names = {
    "conformant", "not conformant", "unsupported", "incomplete", "informative", "not claimed"};

constexpr std::string_view name(Verdict verdict) {
  return verdict_names[static_cast<int>(verdict)];
}

/// The outcomes of some cases.
struct Tally {
  std::array<std::size_t, outcome_names.size()> counts{};

  void add(Outcome outcome) { ++counts[static_cast<int>(outcome)]; }
  std::size_t of(Outcome outcome) const { return counts[static_cast<int>(outcome)]; }
  std::size_t faults() const {
    return of(Outcome::fail) + of(Outcome::crash) + of(Outcome::timeout);
  }
  std::size_t total() const { return of(Outcome::pass) + faults() + of(Outcome::unsupported); }

  /// Passed out of all, such as "12/14"; or "-" if there are none.
  std::string score() const;
};

struct LevelTallies {
  std::array<Tally, level_names.size()> levels{};

  void add(const CaseResult& result) {
    levels[static_cast<int>(result.test->level)].add(result.outcome());
  }
  const Tally& at(CaseLevel level) const { return levels[static_cast<int>(level)]; }
};

struct TierResult {
  Verdict verdict = Verdict::not_claimed;
  Tally tally;
};

struct ProfileResult {
  std::string name;
  Verdict verdict = Verdict::not_claimed;
  LevelTallies tallies;
  std::array<TierResult, tier_names.size()> tiers{};
  bool can_be_earned = true;

  const TierResult& at(Tier tier) const { return tiers[static_cast<int>(tier)]; }

  std::vector<Tier> earned_tiers() const;

  /// Whether a product that copies its input would pass the cases with valid input.
  bool shows_only_preservation() const;

  /// Whether it has earned these tiers; without any, whether it is conformant.
  bool earns(std::span<const Tier> wanted) const;
};

/// Only a run that `is_complete` earns a profile.
std::vector<ProfileResult> judge_profiles(const Suite& suite, const Run& run, bool is_complete,
                                          FollowUps& follow_ups);

}  // namespace pidflo::conformance
