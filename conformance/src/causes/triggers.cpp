#include "causes/triggers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <tuple>

#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

using Results = std::vector<const CaseResult*>;
using Traits = std::vector<const InputTrait*>;

/// A trigger may be in this many passing inputs for each failing one, since a trait is only a
/// rough description.
constexpr double tolerated_passes = 0.12;
constexpr std::size_t most_triggers = 12;

class TriggerSearch {
 public:
  TriggerSearch(std::span<const CaseResult* const> failing,
                std::span<const CaseResult* const> passing, TraitIndex& index)
      : index_(index),
        all_failing_(failing.begin(), failing.end()),
        passing_(passing.begin(), passing.end()) {
    for (const Results* results : {&all_failing_, &passing_}) {
      for (const CaseResult* result : *results) index.traits_of(*result->test);
    }
    failures_ = tally(all_failing_, {});
    passes_ = tally(passing_, {});
  }

  bool has(const CaseResult* result, const Traits& traits) const {
    const Traits& own = index_.traits_of(*result->test);
    return std::ranges::all_of(traits, [&](const InputTrait* trait) {
      return std::ranges::binary_search(own, trait->number, {}, &InputTrait::number);
    });
  }

  bool separates(const Traits& traits) const {
    const auto count = [&](const Results& results) {
      return std::ranges::count_if(results,
                                   [&](const auto* result) { return has(result, traits); });
    };
    return is_precise(count(all_failing_), count(passing_)) ||
           (traits.size() == 1 && stands_out(*traits.front()));
  }

  /// The trait that explains most of `left`, or a pair if that explains far more.
  Traits best_for(const Results& left) const {
    Candidate best = best_beside({}, left);
    const std::vector<std::size_t> counts = tally(left, {});
    std::vector<std::size_t> common(counts.size());
    for (std::size_t number = 0; number < common.size(); ++number) common[number] = number;
    const std::size_t to_beat = best.explained * 3 / 2 + 2;
    std::erase_if(common, [&](std::size_t number) { return counts[number] < to_beat; });
    std::ranges::sort(common, {}, [&](std::size_t number) {
      return std::tuple(~counts[number], passes_[number], number);
    });
    for (const std::size_t number :
         std::span(common).first(std::min<std::size_t>(common.size(), 16))) {
      const Candidate pair = best_beside({&index_[number]}, left);
      if (pair.explained >= to_beat && pair.rank() < best.rank()) best = pair;
    }
    return best.traits;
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

  /// For each trait, how many of the results have it together with `beside`.
  std::vector<std::size_t> tally(const Results& results, const Traits& beside) const {
    std::vector<std::size_t> counts(index_.size());
    for (const CaseResult* result : results) {
      if (!has(result, beside)) continue;
      for (const InputTrait* trait : index_.traits_of(*result->test)) ++counts[trait->number];
    }
    return counts;
  }

  Candidate best_beside(const Traits& beside, const Results& left) const {
    const auto explained = tally(left, beside);
    const auto failures = beside.empty() ? failures_ : tally(all_failing_, beside);
    const auto passes = beside.empty() ? passes_ : tally(passing_, beside);
    Candidate best;
    for (std::size_t number = 0; number < explained.size(); ++number) {
      if (explained[number] == 0) continue;
      if (!is_precise(failures[number], passes[number]) &&
          !(beside.empty() && stands_out(index_[number]))) {
        continue;
      }
      Candidate candidate{beside, explained[number], passes[number]};
      candidate.traits.push_back(&index_[number]);
      if (candidate.rank() < best.rank()) best = std::move(candidate);
    }
    std::ranges::sort(best.traits, {}, &InputTrait::id);
    return best;
  }

  TraitIndex& index_;
  Results all_failing_;
  Results passing_;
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
    const bool is_simple = each.traits.size() == 1 && !each.traits[0]->id.starts_with("like-");
    return !is_simple && 2 * each.results.size() < failing.size();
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
