#include "causes/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "formats.hpp"
#include "model/rules/implementation.hpp"
#include "model/rules/profile.hpp"
#include "pidflo/check.hpp"

namespace pidflo::conformance {
namespace {

using Kind = meaning::Difference::Kind;

bool is_refusal(const CaseResult& result) {
  return result.outcome() == Outcome::fail && result.answer.kind == Answer::Kind::rejected;
}

bool has_invalid_input(const Case& test) {
  return test.vector->expect == Expect::reject || test.vector->tier == Tier::safety;
}

/// Whether the rule is about the bytes, and not about the values, which a difference may have
/// changed.
bool is_rule_of_form(const Rule& rule) {
  return std::ranges::any_of(all_descriptors(), [&](const auto* format) {
    return std::ranges::count(format->rules, rule.id, &Rule::id) > 0;
  });
}

/// Our reader passes over a value that breaks one of these rules, and so its field seems wrong.
bool spoils(const Rule& rule, const meaning::Difference& difference) {
  static const std::multimap<std::string_view, std::string_view> fields = {
      {"date-time", "/timestamp"}, {"date-time", "/retentionExpiry"},
      {"language-tag", "/lang"},   {"language-tag", "/noteWell"},
      {"number-finite", "/map"},   {"number-finite", "/dynamic"},
      {"xml-value", "/map"},       {"xml-value", "/dynamic"},
      {"lci-version", "/lci"}};
  const auto [begin, end] = fields.equal_range(rule.id);
  return std::any_of(begin, end, [&](const auto& row) {
    return difference.rule == nullptr && difference.path.find(row.second) != std::string::npos;
  });
}

/// The breaches of a result that are not the echo of something else in it.
std::vector<Sighting> breaches_in(const CaseResult& result) {
  const auto& differences = result.judgement.differences;
  const auto breaches = std::ranges::count(differences, Kind::breach, &meaning::Difference::kind);
  const Rule* schema = &profile_rules["schema-valid"];
  const auto violations = std::ranges::count(differences, schema, &meaning::Difference::rule);
  const bool differs = breaches < std::ssize(differences);
  std::vector<Sighting> sightings;
  for (const meaning::Difference& each : differences) {
    if (each.kind != Kind::breach) continue;
    const bool is_echo = each.rule == schema ? differs || violations < breaches
                                             : differs && !is_rule_of_form(*each.rule);
    const auto is_spoilt = [&](const auto& other) { return spoils(*each.rule, other); };
    if (!is_echo || std::ranges::any_of(differences, is_spoilt))
      sightings.push_back({&result, &each});
  }
  return sightings;
}

std::vector<Sighting> bare_sightings(const Results& results) {
  std::vector<Sighting> sightings;
  sightings.reserve(results.size());
  for (const CaseResult* result : results) sightings.push_back({result});
  return sightings;
}

enum class Likeness { none, same_group, same_field, same_slip };

class Drafting {
 public:
  Drafting(const Results& results, TraitIndex& index, std::span<const Draft* const> earlier)
      : results_(results), index_(index), earlier_(earlier) {}

  std::vector<Draft> run() && {
    for (const CaseResult* result : results_) sort_in(*result);
    std::ranges::move(
        draft_differences(std::move(differences_), readable_, index_, familiar("wrong/")),
        std::back_inserter(drafts_));
    absorb_emptied_addresses();
    draft_failures_to_answer();
    draft_refusals();
    draft_unreadable_outputs();
    merge_by_spelling(drafts_, index_);
    for (const CaseResult* result : secondary_) {
      if (!attach(*result)) draft_secondary(*result);
    }
    return std::move(drafts_);
  }

 private:
  void sort_in(const CaseResult& result) {
    const Judgement& judgement = result.judgement;
    const bool is_primary =
        result.test->level != CaseLevel::interpretation && !has_invalid_input(*result.test);
    if (result.outcome() == Outcome::pass && is_primary &&
        result.test->vector->expect == Expect::accept) {
      readable_.push_back(&result);
    }
    if (result.outcome() != Outcome::fail) return;
    if (!is_primary) return secondary_.push_back(&result);
    if (is_refusal(result)) return refused_.push_back(&result);
    if (judgement.slips.any()) {
      const bool is_dialect = judgement.slips == only(meaning::Slip::other_dialect);
      return add(draft_of_slip(
          is_dialect ? meaning::Slip::other_dialect : meaning::Slip::byte_order, {{&result}}));
    }
    if (judgement.is_unreadable) return unreadable_.push_back(&result);
    readable_.push_back(&result);
    add_breaches(result);
    for (const meaning::Difference& each : judgement.differences) {
      const auto spoils_it = [&](const auto& other) {
        return other.rule && spoils(*other.rule, each);
      };
      if (std::ranges::any_of(judgement.differences, spoils_it)) continue;
      if (each.kind == Kind::misfit && each.slips.none()) {
        add({"misfit/" + slug_of(each.hint),
             "{2}",
             {{&result, &each}},
             each.metres > 0 ? Harm::wrong_place : Harm::lost_detail,
             &implementation_rules["keeps-coordinates"],
             each.hint});
      } else if (each.kind != Kind::breach) {
        differences_.push_back({&result, &each});
      }
    }
  }

  void add(Draft draft) {
    const auto same = std::ranges::find(drafts_, draft.what, &Draft::what);
    if (same == drafts_.end()) return drafts_.push_back(std::move(draft));
    same->harm = std::min(same->harm, draft.harm);
    std::ranges::move(draft.sightings, std::back_inserter(same->sightings));
  }

  void add_breach(const Sighting& sighting) {
    const Rule* rule = sighting.difference->rule;
    add({fmt::format("breaks/{}", rule->id),
         "the output breaks a rule: {2}",
         {sighting},
         Harm::form,
         rule,
         std::string(rule->requirement)});
  }

  void add_breaches(const CaseResult& result) {
    for (const Sighting& each : breaches_in(result)) add_breach(each);
  }

  std::vector<Trigger> familiar(std::string_view family) const {
    std::vector<Trigger> triggers;
    for (const Draft* draft : earlier_) {
      if (draft->what.starts_with(family)) triggers.push_back({draft->trigger.traits});
    }
    return triggers;
  }

  /// An address that loses its only element leaves nothing to write or to read.
  void absorb_emptied_addresses() {
    for (Draft& draft : drafts_) {
      if (!draft.what.starts_with("dropped/")) continue;
      const std::string alone = draft.sightings.front().subject().id + "-alone";
      for (Results* results : {&refused_, &unreadable_}) {
        std::erase_if(*results, [&](const CaseResult* result) {
          if (!index_.has(*result->test, alone)) return false;
          draft.sightings.push_back({result});
          return true;
        });
      }
    }
  }

  void draft_by_trigger(std::string_view family, std::string_view title, Harm harm,
                        const Rule* rule, const Results& failing, const Results& passing) {
    for (Trigger& trigger : find_triggers(failing, passing, index_, familiar(family))) {
      const Rule* broken = rule != nullptr ? rule : trigger.rule();
      drafts_.push_back({std::string(family) + trigger.id(),
                         title,
                         bare_sightings(trigger.results),
                         harm,
                         broken,
                         trigger.phrase(),
                         {},
                         std::move(trigger)});
    }
  }

  void draft_failures_to_answer() {
    for (const Outcome outcome : {Outcome::crash, Outcome::timeout}) {
      Results failing;
      Results others;
      for (const CaseResult* result : results_) {
        if (result->outcome() == Outcome::unsupported) continue;
        (result->outcome() == outcome ? failing : others).push_back(result);
      }
      const bool is_crash = outcome == Outcome::crash;
      draft_by_trigger(is_crash ? "crash/" : "hang/",
                       is_crash ? "{2} causes a crash" : "{2} causes a hang", Harm::crash,
                       &implementation_rules["always-answers"], failing, others);
    }
  }

  void draft_refusals() {
    Results answered = readable_;
    answered.insert(answered.end(), unreadable_.begin(), unreadable_.end());
    draft_by_trigger("refused/", "{2} is refused", Harm::refusal, nullptr, refused_, answered);
  }

  /// The rule tells these apart. But in a binary format one wrong length breaks another rule in
  /// each output, and ill-formed XML has many causes, so there it is the input.
  void draft_unreadable_outputs() {
    std::erase_if(unreadable_, [&](const CaseResult* result) {
      const auto& breaches = result->judgement.differences;
      const auto is_ill_formed = [](const auto& each) {
        return each.rule->id == "xml-well-formed";
      };
      const bool is_telling = !breaches.empty() && !is_binary(result->test->conversion.to) &&
                              std::ranges::none_of(breaches, is_ill_formed);
      if (is_telling) add_breaches(*result);
      return is_telling;
    });
    const std::size_t first = drafts_.size();
    draft_by_trigger("unreadable/", "the output cannot be read{2}", Harm::form, nullptr,
                     unreadable_, readable_);
    for (Draft& draft : std::span(drafts_).subspan(first)) {
      std::map<std::string_view, std::size_t> counts;
      for (Sighting& each : draft.sightings) {
        const auto& breaches = each.result->judgement.differences;
        if (breaches.empty()) continue;
        each.difference = &breaches.front();
        ++counts[each.difference->rule->id];
      }
      const bool has_condition = !draft.trigger.traits.empty() && draft.trigger.id() != "any";
      draft.detail = has_condition ? ", given " + draft.detail : "";
      if (counts.empty()) continue;
      draft.rule = rule_by_id(std::ranges::max_element(counts, {}, [](const auto& each) {
                                return each.second;
                              })->first);
      draft.detail += fmt::format(": {}", draft.rule->requirement);
    }
  }

  bool has_trigger(const Draft& draft, const CaseResult& result) const {
    return std::ranges::all_of(draft.trigger.traits, [&](const InputTrait* trait) {
      return index_.has(*result.test, trait->id);
    });
  }

  /// Whether the answer as a whole shows the cause.
  bool shows(const Draft& draft, const CaseResult& result) const {
    if (draft.slip) return result.judgement.slips[static_cast<std::size_t>(*draft.slip)];
    return ((is_refusal(result) && draft.what.starts_with("refused/")) ||
            (result.judgement.is_unreadable && draft.what.starts_with("unreadable/"))) &&
           has_trigger(draft, result);
  }

  Likeness likeness(const Draft& draft, const Sighting& sighting) const {
    const meaning::Difference& difference = *sighting.difference;
    if (draft.slip) {
      return difference.slips[static_cast<std::size_t>(*draft.slip)] ? Likeness::same_slip
                                                                     : Likeness::none;
    }
    if (draft.trigger.is_spelling() && !has_trigger(draft, *sighting.result)) return Likeness::none;
    Likeness closest = Likeness::none;
    // A few are enough, and a cause may have thousands.
    for (const Sighting& each :
         std::span(draft.sightings).first(std::min<std::size_t>(draft.sightings.size(), 4))) {
      if (each.difference == nullptr || each.difference->kind != difference.kind ||
          each.difference->rule != difference.rule) {
        continue;
      }
      if (difference.rule != nullptr) return Likeness::same_field;
      const Subject known = each.subject();
      const Subject found = sighting.subject();
      if (known.id == found.id) return Likeness::same_field;
      if (!known.group.empty() && known.group == found.group) closest = Likeness::same_group;
    }
    return closest;
  }

  /// Invalid input, or an unclear clause, often only shows a cause again that is already known.
  /// Each difference goes to the causes that are most like it.
  bool attach(const CaseResult& result) {
    std::map<Draft*, const meaning::Difference*> shown;
    for (const meaning::Difference& difference : result.judgement.differences) {
      std::map<Likeness, std::vector<Draft*>> alike;
      for (Draft& draft : drafts_) {
        const Likeness found = likeness(draft, {&result, &difference});
        if (found != Likeness::none) alike[found].push_back(&draft);
      }
      if (alike.empty()) continue;
      for (Draft* draft : alike.rbegin()->second) shown.emplace(draft, &difference);
    }
    for (Draft& draft : drafts_) {
      if (shows(draft, result)) shown.emplace(&draft, nullptr);
    }
    for (const auto& [draft, difference] : shown) draft->sightings.push_back({&result, difference});
    return !shown.empty();
  }

  void draft_secondary(const CaseResult& result) {
    const Case& test = *result.test;
    if (test.level == CaseLevel::interpretation) {
      return add(
          {"unclear", "the result is not ours where a clause is unclear", {{&result}}, Harm::form});
    }
    const auto& differences = result.judgement.differences;
    const auto is_breach = [](const auto& each) { return each.kind == Kind::breach; };
    if (!differences.empty() && !result.judgement.is_unreadable &&
        std::ranges::all_of(differences, is_breach)) {
      return add_breaches(result);
    }
    Harm harm = Harm::wrong_place;
    if (differences.size() == 1 && !is_breach(differences[0])) {
      harm = Sighting{&result, differences.data()}.subject().if_changed;
    }
    const Rule* broken = rule_broken_by(test);
    const bool binds_receiver = test.vector->tier != Tier::safety && broken != nullptr;
    add({fmt::format("invalid/{}", broken != nullptr ? broken->id : "other"),
         broken != nullptr ? "input is taken although it breaks a rule: {2}"
                           : "a location is written although the format cannot carry it as it is",
         {{&result}},
         harm,
         binds_receiver ? broken : &implementation_rules["safe-on-invalid-input"],
         broken != nullptr ? std::string(broken->requirement) : ""});
  }

  const Rule* rule_broken_by(const Case& test) {
    for (const Finding& finding : checker_.check(test.conversion.from, test.input()).findings) {
      if (finding.rule->level == Level::error) return finding.rule;
    }
    return nullptr;
  }

  const Results& results_;
  TraitIndex& index_;
  std::span<const Draft* const> earlier_;
  check::Checker checker_;
  Results readable_;
  Results refused_;
  Results unreadable_;
  Results secondary_;
  std::vector<Sighting> differences_;
  std::vector<Draft> drafts_;
};

}  // namespace

std::vector<Draft> draft_causes(const Results& results, TraitIndex& index,
                                std::span<const Draft* const> earlier) {
  return Drafting(results, index, earlier).run();
}

}  // namespace pidflo::conformance
