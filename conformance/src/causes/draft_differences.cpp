#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "causes/draft.hpp"
#include "model/rules/implementation.hpp"
#include "model/rules/profile.hpp"
#include "tlv/rules.hpp"

namespace pidflo::conformance {
namespace {

using meaning::Difference;
using meaning::Slip;

/// More fields than this that fare alike are one cause.
constexpr std::size_t most_single_fields = 2;

const Rule* rule_of_slip(Slip slip, const Sighting& first) {
  const bool is_offset =
      first.difference && first.difference->path.find("/offset/") != std::string::npos;
  switch (slip) {
    case Slip::axes_swapped:
      return is_offset ? &profile_rules["relative-axes"]
                       : &implementation_rules["keeps-axis-order"];
    case Slip::byte_order:
      return &tlv_rules["tlv-byte-order"];
    case Slip::double_rounding:
    case Slip::last_bit:
      return &profile_rules["float-nearest"];
    case Slip::escape_kept:
    case Slip::escape_undone:
      return &implementation_rules["accepts-escapes"];
    case Slip::other_location:
      return &profile_rules["prefer-device"];
    case Slip::other_dialect:
      return &tlv_rules["tlv-dialect"];
    default:
      return nullptr;
  }
}

/// False is the default, so it is compared as nothing. To lose or invent this flag is to turn it.
bool is_flag(const Difference& difference) {
  return difference.path.ends_with("/retransmissionAllowed");
}

std::string_view title_of(const Difference& difference, bool has_condition) {
  const bool is_dropped = difference.kind == Difference::Kind::dropped;
  if (is_flag(difference)) {
    if (is_dropped)
      return has_condition ? "{0} is taken as false, given {2}" : "{0} is taken as false";
    return has_condition ? "{0} is taken as true, given {2}" : "{0} is taken as true";
  }
  if (is_dropped) return has_condition ? "{0} {1} dropped, given {2}" : "{0} {1} dropped";
  if (difference.kind == Difference::Kind::invented)
    return has_condition ? "{0} {1} invented, given {2}" : "{0} {1} invented";
  return has_condition ? "{0} {1} changed, given {2}" : "{0} {1} changed";
}

/// Among thousands of traits, some pair fits any few failures by chance.
bool is_convincing(const Trigger& trigger, std::size_t failures) {
  if (trigger.traits.empty() || trigger.id() == "any") return false;
  return trigger.is_spelling() ||
         20 * trigger.results.size() >= (trigger.is_simple() ? 7 : 17) * failures;
}

template <class Test>
std::vector<Sighting> extract(std::vector<Sighting>& sightings, const Test& is_wanted) {
  std::vector<Sighting> wanted;
  std::ranges::copy_if(sightings, std::back_inserter(wanted), is_wanted);
  std::erase_if(sightings, is_wanted);
  return wanted;
}

std::set<const CaseResult*> results_of(const std::vector<Sighting>& sightings) {
  std::set<const CaseResult*> results;
  for (const Sighting& sighting : sightings) results.insert(sighting.result);
  return results;
}

class DifferenceGrouping {
 public:
  DifferenceGrouping(std::vector<Sighting> sightings, const Results& readable, TraitIndex& index)
      : left_(std::move(sightings)), readable_(readable), index_(index) {}

  std::vector<Draft> run(std::span<const Trigger> familiar) && {
    group_by_slip();
    group_unconditional();
    group_by_trigger(familiar);
    return std::move(drafts_);
  }

 private:
  /// Takes the slip that explains most, and so on. One that fits only a few of a field's wrong
  /// values does so by chance.
  void group_by_slip() {
    std::map<std::string, std::size_t> unexplained;
    for (const Sighting& each : left_) {
      const Difference& difference = *each.difference;
      if (difference.slips.none() && difference.kind == Difference::Kind::changed)
        ++unexplained[each.subject().id];
    }
    std::vector<Sighting> by_chance;
    for (;;) {
      std::array<std::size_t, meaning::slip_count> counts{};
      for (const Sighting& each : left_) {
        for (std::size_t slip = 0; each.difference->slips.any() && slip < counts.size(); ++slip) {
          counts[slip] += each.difference->slips[slip] ? 1 : 0;
        }
      }
      const std::size_t slip = std::ranges::max_element(counts) - counts.begin();
      if (counts[slip] == 0) break;
      auto explained =
          extract(left_, [&](const Sighting& each) { return each.difference->slips[slip]; });
      std::set<std::string> fields;
      std::size_t others = 0;
      for (const Sighting& each : explained) {
        const std::string field = each.subject().id;
        if (fields.insert(field).second) others += unexplained[field];
      }
      if (others > 2 * explained.size()) {
        std::ranges::move(explained, std::back_inserter(by_chance));
      } else {
        drafts_.push_back(draft_of_slip(static_cast<Slip>(slip), std::move(explained)));
      }
    }
    std::ranges::move(by_chance, std::back_inserter(left_));
  }

  /// The readable results that lack these sightings, from the profiles that have some. Other
  /// profiles may not judge the field.
  Results spared_by(const std::vector<Sighting>& sightings) const {
    const std::set<const CaseResult*> struck = results_of(sightings);
    std::set<std::string_view> profiles;
    for (const CaseResult* result : struck) profiles.insert(result->test->profile);
    Results spared;
    std::ranges::copy_if(readable_, std::back_inserter(spared), [&](const CaseResult* result) {
      return !struck.contains(result) && profiles.contains(result->test->profile);
    });
    return spared;
  }

  /// Whether the field fares so in nearly every input that has it; if it is invented, that lacks
  /// it.
  bool is_unconditional(const std::vector<Sighting>& sightings) const {
    const std::string field = sightings.front().subject().id;
    const auto has_field = [&](const CaseResult* result) {
      return index_.has(*result->test, field);
    };
    const bool is_invented = sightings.front().difference->kind == Difference::Kind::invented;
    const auto spared = std::ranges::count_if(spared_by(sightings), [&](const CaseResult* result) {
      return has_field(result) != is_invented;
    });
    return has_field(sightings.front().result) != is_invented &&
           spared * 4 <= std::ssize(results_of(sightings));
  }

  void group_unconditional() {
    std::map<std::string, std::vector<Sighting>> by_field;
    for (const Sighting& each : std::exchange(left_, {})) {
      by_field[fmt::format("{}/{}", verb_of(*each.difference), each.subject().id)].push_back(each);
    }
    std::map<std::string, std::vector<Draft>> by_group;
    for (auto& [what, sightings] : by_field) {
      if (!is_unconditional(sightings)) {
        std::ranges::move(sightings, std::back_inserter(left_));
        continue;
      }
      const Sighting first = sightings.front();
      // A group has one title, which would not say what becomes of a flag.
      const std::string_view group = is_flag(*first.difference) ? "" : first.subject().group;
      by_group[group.empty() ? what
                             : fmt::format("{}/{}", verb_of(*first.difference), slug_of(group))]
          .push_back({what, title_of(*first.difference, false), std::move(sightings)});
    }
    for (auto& [what, drafts] : by_group) {
      if (drafts.size() > most_single_fields) {
        for (Draft& draft : drafts) draft.what = what;
      }
      std::ranges::move(drafts, std::back_inserter(drafts_));
    }
  }

  void group_by_trigger(std::span<const Trigger> earlier) {
    std::map<std::string, std::vector<Sighting>> by_group;
    for (const Sighting& each : left_) {
      const Subject subject = each.subject();
      by_group[subject.group.empty() ? subject.id : slug_of(subject.group)].push_back(each);
    }
    // The largest group shows a trigger best, and the others are then tried against it.
    std::vector<std::pair<std::string, std::vector<Sighting>>> groups(by_group.begin(),
                                                                      by_group.end());
    std::ranges::sort(
        groups, {}, [](const auto& group) { return std::pair(~group.second.size(), group.first); });
    std::vector<Trigger> familiar(earlier.begin(), earlier.end());
    for (auto& [group, sightings] : groups) {
      const std::set<const CaseResult*> struck = results_of(sightings);
      const Results failing(struck.begin(), struck.end());
      for (Trigger& trigger : find_triggers(failing, spared_by(sightings), index_, familiar)) {
        if (!is_convincing(trigger, failing.size())) continue;
        auto own = extract(sightings, [&](const Sighting& each) {
          return std::ranges::binary_search(trigger.results, each.result);
        });
        const std::string_view title = title_of(*own.front().difference, true);
        familiar.push_back(trigger);
        drafts_.push_back({"wrong/" + trigger.id(),
                           title,
                           std::move(own),
                           {},
                           trigger.traits.front()->is_spelling() ? trigger.rule() : nullptr,
                           trigger.phrase(),
                           {},
                           std::move(trigger)});
      }
      if (sightings.empty()) continue;
      const Difference& first = *sightings.front().difference;
      drafts_.push_back({fmt::format("{}/{}", verb_of(first), group), title_of(first, false),
                         std::move(sightings)});
    }
  }

  std::vector<Sighting> left_;
  const Results& readable_;
  TraitIndex& index_;
  std::vector<Draft> drafts_;
};

}  // namespace

std::string_view verb_of(const Difference& difference) {
  if (difference.kind == Difference::Kind::dropped) return "dropped";
  return difference.kind == Difference::Kind::invented ? "invented" : "changed";
}

Draft draft_of_slip(Slip slip, std::vector<Sighting> sightings) {
  const meaning::SlipWords& words = meaning::words_of(slip);
  Draft draft{std::string(words.id), words.title, std::move(sightings)};
  draft.slip = slip;
  draft.rule = rule_of_slip(slip, draft.sightings.front());
  if (draft.rule == &profile_rules["relative-axes"])
    draft.title = "an offset's x and y are swapped";
  if (slip == Slip::altitude_dropped || slip == Slip::only_centre) draft.harm = Harm::lost_detail;
  if (slip == Slip::byte_order || slip == Slip::other_dialect) draft.harm = Harm::wrong_place;
  return draft;
}

std::vector<Draft> draft_differences(std::vector<Sighting> sightings, const Results& readable,
                                     TraitIndex& index, std::span<const Trigger> familiar) {
  return DifferenceGrouping(std::move(sightings), readable, index).run(familiar);
}

}  // namespace pidflo::conformance
