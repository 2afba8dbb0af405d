#include <algorithm>
#include <map>

#include "causes/draft.hpp"

namespace pidflo::conformance {
namespace {

constexpr std::string_view misread_title = "{2} is misread";

/// The spellings that nine in ten of the draft's inputs have.
std::vector<const InputTrait*> spellings_of(const Draft& draft, TraitIndex& index) {
  // A few inputs may share a spelling by chance.
  if (draft.sightings.size() < 3) {
    return draft.trigger.is_spelling() ? draft.trigger.traits : std::vector<const InputTrait*>();
  }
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

void merge_shared_spellings(std::vector<Draft>& drafts, TraitIndex& index) {
  while (drafts.size() > 1) {
    std::map<std::size_t, std::vector<Draft*>> by_spelling;
    for (Draft& draft : drafts) {
      if (draft.harm == Harm::crash) continue;
      for (const InputTrait* trait : spellings_of(draft, index)) {
        by_spelling[trait->number].push_back(&draft);
      }
    }
    const auto most = std::ranges::max_element(by_spelling, {},
                                               [](const auto& each) { return each.second.size(); });
    if (most == by_spelling.end() || most->second.size() < 2) return;

    const InputTrait& spelling = index[most->first];
    Draft merged{.what = "wrong/" + spelling.id,
                 .title = misread_title,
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

/// A misread spelling may harm a field too seldom to stand out there. If each wrong value has such
/// a spelling in its input, that explains them better than a weak trigger or none.
void absorb_rare_harms(std::vector<Draft>& drafts, TraitIndex& index) {
  const auto host_of = [&](const Sighting& sighting) {
    return std::ranges::find_if(drafts, [&](const Draft& each) {
      return each.trigger.is_spelling() && each.what.starts_with("wrong/") &&
             index.has(*sighting.result->test, each.trigger.id());
    });
  };
  const auto has_host = [&](const Sighting& each) { return host_of(each) != drafts.end(); };
  for (Draft& draft : drafts) {
    if (draft.slip || draft.harm || draft.trigger.is_simple()) continue;
    if (!std::ranges::all_of(draft.sightings, has_host)) continue;
    for (const Sighting& each : std::exchange(draft.sightings, {})) {
      Draft& host = *host_of(each);
      host.sightings.push_back(each);
      host.title = misread_title;
    }
  }
  std::erase_if(drafts, [](const Draft& draft) { return draft.sightings.empty(); });
}

}  // namespace

void merge_by_spelling(std::vector<Draft>& drafts, TraitIndex& index) {
  merge_shared_spellings(drafts, index);
  absorb_rare_harms(drafts, index);
}

}  // namespace pidflo::conformance
