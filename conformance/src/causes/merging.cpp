#include <algorithm>
#include <map>

#include "causes/draft.hpp"

namespace pidflo::conformance {
namespace {

/// The spellings that nine in ten of the draft's inputs have.
std::vector<const InputTrait*> spellings_of(const Draft& draft, TraitIndex& index) {
  std::map<std::size_t, std::size_t> counts;
  for (const Sighting& each : draft.sightings) {
    for (const InputTrait* trait : index.traits_of(*each.result->test)) {
      if (trait->is_spelling()) ++counts[trait->number];
    }
  }
  std::vector<const InputTrait*> spellings;
  for (const auto& [number, count] : counts) {
    if (10 * count >= 9 * draft.sightings.size()) spellings.push_back(&index[number]);
  }
  return spellings;
}

}  // namespace

void merge_by_spelling(std::vector<Draft>& drafts, TraitIndex& index) {
  while (drafts.size() > 1) {
    std::map<std::size_t, std::vector<Draft*>> by_spelling;
    for (Draft& draft : drafts) {
      // A few inputs may share a spelling by chance.
      if (draft.harm == Harm::crash || draft.sightings.size() < 3) continue;
      for (const InputTrait* trait : spellings_of(draft, index)) {
        by_spelling[trait->number].push_back(&draft);
      }
    }
    const auto most = std::ranges::max_element(by_spelling, {},
                                               [](const auto& each) { return each.second.size(); });
    if (most == by_spelling.end() || most->second.size() < 2) return;

    const InputTrait& spelling = index[most->first];
    Draft merged{.what = "wrong/" + spelling.id,
                 .title = "{2} is misread",
                 .rule = spelling.rule,
                 .detail = spelling.phrase,
                 .trigger = {{&spelling}}};
    const auto is_refusal = [](const Draft* each) { return each->harm == Harm::refusal; };
    if (std::ranges::all_of(most->second, is_refusal)) {
      merged.what = "refused/" + spelling.id;
      merged.title = "{2} is refused";
      merged.harm = Harm::refusal;
    }
    for (Draft* draft : most->second) {
      std::ranges::move(std::exchange(draft->sightings, {}), std::back_inserter(merged.sightings));
    }
    std::erase_if(drafts, [](const Draft& draft) { return draft.sightings.empty(); });
    drafts.push_back(std::move(merged));
  }
}

}  // namespace pidflo::conformance
