#include "causes/triggers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <tuple>

#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

using Results = std::vector<const CaseResult*>;
using Traits = std::vector<const InputTrait*>;
using Inputs = std::vector<const Traits*>;  ///< The traits of each of some results.

/// A trigger may be in this many passing inputs for each failing one, since a trait is only a
/// rough description.
constexpr double tolerated_passes = 0.12;
constexpr std::size_t most_triggers = 12;

/// Counts the inputs that have both of two traits. It keeps a bit for each input and chosen trait,
/// so that one pass over the inputs serves every pair.
class PairCounts {
 public:
  PairCounts(const Inputs& inputs, std::span<const std::size_t> chosen, std::size_t trait_count)
      : words_((inputs.size() + 63) / 64),
        starts_(trait_count),
        bits_(words_ * (chosen.size() + 1)) {
    // The traits that are not chosen share the first row.
    for (std::size_t row = 1; const std::size_t number : chosen) starts_[number] = words_ * row++;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      for (const InputTrait* trait : *inputs[i]) {
        bits_[starts_[trait->number] + i / 64] |= std::uint64_t{1} << i % 64;
      }
    }
  }

  std::size_t operator()(std::size_t a, std::size_t b) const {
    std::size_t count = 0;
    for (std::size_t i = 0; i < words_; ++i) {
      count += std::popcount(bits_[starts_[a] + i] & bits_[starts_[b] + i]);
    }
    return count;
  }

 private:
  std::size_t words_;
  std::vector<std::size_t> starts_;  ///< Of each trait's row.
  std::vector<std::uint64_t> bits_;
};

class TriggerSearch {
 public:
  TriggerSearch(std::span<const CaseResult* const> failing,
                std::span<const CaseResult* const> passing, TraitIndex& index)
      : index_(index), all_failing_(inputs_of(failing)), passing_(inputs_of(passing)) {
    failures_ = tally(all_failing_);
    passes_ = tally(passing_);
  }

  bool has(const CaseResult* result, const Traits& traits) const {
    return includes(index_.traits_of(*result->test), traits);
  }

  bool separates(const Traits& traits) const {
    const auto count = [&](const Inputs& inputs) {
      return std::ranges::count_if(inputs,
                                   [&](const Traits* own) { return includes(*own, traits); });
    };
    return is_precise(count(all_failing_), count(passing_)) ||
           (traits.size() == 1 && stands_out(*traits.front()));
  }

  /// The trait that explains most of `left`, or a pair if that explains far more.
  Traits best_for(const Results& results) const {
    const Inputs left = inputs_of(results);
    const std::vector<std::size_t> counts = tally(left);
    Candidate best;
    for (std::size_t number = 0; number < counts.size(); ++number) {
      if (counts[number] == 0) continue;
      if (!is_precise(failures_[number], passes_[number]) && !stands_out(index_[number])) continue;
      Candidate single{{&index_[number]}, counts[number], passes_[number]};
      if (single.rank() < best.rank()) best = std::move(single);
    }
    Candidate pair = best_pair(left, counts, best.explained * 3 / 2 + 2);
    std::ranges::sort(pair.traits, {}, &InputTrait::id);
    return pair.traits.empty() ? best.traits : pair.traits;
  }

 private:
  struct Candidate {
    Traits traits;
    std::size_t explained = 0;
    std::size_t passes = 0;

    std::tuple<std::size_t, std::size_t, int> rank() const {
      int vagueness = 0;
      for (const InputTrait* trait : traits) vagueness += trait->vagueness;
      return {~explained, passes, vagueness};
    }
  };

  Inputs inputs_of(std::span<const CaseResult* const> results) const {
    Inputs inputs;
    inputs.reserve(results.size());
    for (const CaseResult* result : results) inputs.push_back(&index_.traits_of(*result->test));
    return inputs;
  }

  static bool includes(const Traits& own, const Traits& wanted) {
    return std::ranges::all_of(wanted, [&](const InputTrait* trait) {
      return std::ranges::find(own, trait) != own.end();
    });
  }

  static bool is_precise(std::size_t failures, std::size_t passes) {
    return failures > 0 &&
           static_cast<double>(passes) <= tolerated_passes * static_cast<double>(failures);
  }

  /// A way of writing is tried on every field, and may harm only some. It is a trigger if many of
  /// its inputs fail, and few others do.
  bool stands_out(const InputTrait& trait) const {
    if (!trait.is_spelling() && !trait.id.starts_with("like-")) return false;
    const std::size_t failures = failures_[trait.number];
    const std::size_t inputs = failures + passes_[trait.number];
    const std::size_t other_inputs = all_failing_.size() + passing_.size() - inputs;
    return 4 * failures > inputs &&
           failures * other_inputs > 8 * (all_failing_.size() - failures) * inputs;
  }

  /// For each trait, how many of the inputs have it.
  std::vector<std::size_t> tally(const Inputs& inputs) const {
    std::vector<std::size_t> counts(index_.size());
    for (const Traits* own : inputs) {
      for (const InputTrait* trait : *own) ++counts[trait->number];
    }
    return counts;
  }

  /// Of those that explain at least `fewest`, and so have two traits that are as common.
  Candidate best_pair(const Inputs& left, const std::vector<std::size_t>& counts,
                      std::size_t fewest) const {
    std::vector<std::size_t> common;
    for (std::size_t number = 0; number < counts.size(); ++number) {
      if (counts[number] >= fewest) common.push_back(number);
    }
    if (common.size() < 2) return {};
    const PairCounts explained(left, common, counts.size());
    const PairCounts failures(all_failing_, common, counts.size());
    const PairCounts passes(passing_, common, counts.size());

    std::vector<std::size_t> firsts = common;
    std::ranges::sort(firsts, {}, [&](std::size_t number) {
      return std::tuple(~counts[number], passes_[number], number);
    });
    firsts.resize(std::min<std::size_t>(firsts.size(), 16));
    Candidate best;
    for (const std::size_t a : firsts) {
      for (const std::size_t b : common) {
        if (explained(a, b) < fewest || !is_precise(failures(a, b), passes(a, b))) continue;
        Candidate pair{{&index_[a], &index_[b]}, explained(a, b), passes(a, b)};
        if (pair.rank() < best.rank()) best = std::move(pair);
      }
    }
    return best;
  }

  TraitIndex& index_;
  Inputs all_failing_;
  Inputs passing_;
  std::vector<std::size_t> failures_;  ///< For each trait.
  std::vector<std::size_t> passes_;
};

}  // namespace

std::string Trigger::id() const {
  if (traits.empty()) return "other";
  return traits.size() == 1 ? traits[0]->id : traits[0]->id + '+' + traits[1]->id;
}

std::string Trigger::phrase() const {
  if (traits.empty())
    return fmt::format("some input, such as {},", quote(results.front()->test->vector->title));
  return traits.size() == 1 ? traits[0]->phrase
                            : traits[0]->phrase + " together with " + traits[1]->phrase;
}

const Rule* Trigger::rule() const {
  const InputTrait* most_telling = nullptr;
  for (const InputTrait* trait : traits) {
    if (trait->rule && (!most_telling || trait->vagueness < most_telling->vagueness))
      most_telling = trait;
  }
  return most_telling != nullptr ? most_telling->rule : nullptr;
}

std::vector<Trigger> find_triggers(std::span<const CaseResult* const> failing,
                                   std::span<const CaseResult* const> passing, TraitIndex& index,
                                   std::span<const Trigger> familiar) {
  if (failing.empty()) return {};
  if (passing.empty()) return {{{index.any()}, {failing.begin(), failing.end()}}};
  const TriggerSearch search(failing, passing, index);
  Results left(failing.begin(), failing.end());
  std::vector<Trigger> triggers;
  const auto take = [&](const Traits& traits, std::size_t fewest) {
    const auto has_them = [&](const CaseResult* result) { return search.has(result, traits); };
    if (std::ranges::count_if(left, has_them) < std::ssize(left) &&
        std::cmp_less(std::ranges::count_if(left, has_them), fewest)) {
      return false;
    }
    Trigger& trigger = triggers.emplace_back(Trigger{traits});
    std::ranges::copy_if(left, std::back_inserter(trigger.results), has_them);
    std::erase_if(left, has_them);
    return true;
  };

  for (const Trigger& known : familiar) {
    if (!left.empty() && !known.traits.empty() && search.separates(known.traits))
      take(known.traits, 1);
  }
  while (!left.empty() && triggers.size() < most_triggers) {
    // A trait that one input has may be a coincidence.
    const Traits best = search.best_for(left);
    if (best.empty() || !take(best, 2)) break;
  }
  // Among thousands of traits, some fit a few failures by chance. Several such are one rest.
  const auto is_weak = [&](const Trigger& each) {
    return !each.is_simple() && 2 * each.results.size() < failing.size();
  };
  if (std::ranges::count_if(triggers, is_weak) + (left.empty() ? 0 : 1) > 1) {
    for (const Trigger& each : triggers) {
      if (is_weak(each)) left.insert(left.end(), each.results.begin(), each.results.end());
    }
    std::erase_if(triggers, is_weak);
    std::ranges::sort(left);
  }
  if (!left.empty()) take({}, 1);
  return triggers;
}

}  // namespace pidflo::conformance
