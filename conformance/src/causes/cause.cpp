#include "causes/cause.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>

#include "causes/description.hpp"
#include "causes/experiments.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// The requests that each step may send.
constexpr std::size_t requests_for_parents = 3000;
constexpr std::size_t requests_for_isolating = 6000;
constexpr std::size_t requests_for_replaying = 3000;
constexpr std::size_t requests_for_earlier_input = 40'000;

/// An error that cannot be measured, such as another house number, ranks like one of this size.
constexpr double unmeasured_metres = 100;

/// The evidence that has one root.
struct Lead {
  std::vector<Evidence> evidence;
  std::string smaller_input;
  bool needs_earlier_input = false;

  const Evidence& first() const { return evidence.front(); }
  const Root& root() const { return first().root; }
};

/// The second part of a cause's id.
std::string what_of(const Evidence& evidence) {
  const Symptom& symptom = evidence.root.symptom;
  const Change* change = evidence.change;
  if (is_named_by_input(evidence)) return "given/" + change->id;
  if (!symptom.is_blunt()) return symptom.id();
  if (change == nullptr) return symptom.id() + "/unexplained";
  return fmt::format("{}/{}", symptom.id(),
                     change->field.empty() ? change->id : meaning::field_at(change->field).id);
}

/// What one fault of state spoils depends on the input before, so it is known only by its kind.
std::string what_after_earlier_input(const Symptom& symptom) {
  const bool is_output = symptom.kind >= Symptom::Kind::unreadable;
  return "after-earlier-input/" + (is_output ? "wrong" : symptom.id());
}

class CauseFinder {
 public:
  CauseFinder(const Suite& suite, const Run& run, FollowUps& follow_ups,
              const std::set<std::string>& known_ids)
      : suite_(suite),
        run_(run),
        inquiry_(suite, run, follow_ups),
        follow_ups_(follow_ups),
        known_ids_(known_ids) {}

  std::vector<Cause> find() && {
    follow_ups_.allow(requests_for_parents);
    trace_to_roots();
    follow_ups_.allow(requests_for_isolating);
    for (Lead* lead : leads_) explain(*lead);
    follow_ups_.allow(requests_for_replaying);
    gather();
    for (auto& [id, group] : groups_) replay(id, group);

    std::vector<Cause> causes;
    for (auto& [id, group] : groups_) {
      if (!group.leads.empty()) causes.push_back(cause_of(id, group));
    }
    return causes;
  }

 private:
  using Id = std::pair<std::string, std::string>;
  struct Group {
    std::vector<Lead*> leads;
    Cause::Replay replay = Cause::Replay::not_tried;
  };

  static std::vector<Evidence> evidence_of(const Group& group) {
    std::vector<Evidence> evidence;
    for (const Lead* lead : group.leads)
      std::ranges::copy(lead->evidence, std::back_inserter(evidence));
    sort_by_plainness(evidence);
    return evidence;
  }

  void trace_to_roots() {
    for (const CaseResult& result : run_.results) {
      std::set<std::string> seen;
      for (const Symptom& symptom : symptoms_of(result)) {
        // The vertices of a ring all go wrong together.
        const meaning::Difference* wrong = symptom.field != nullptr ? symptom.difference : nullptr;
        const std::string field = wrong != nullptr ? meaning::field_name_at(wrong->path) : "";
        if (!seen.insert(symptom.id() + field).second) continue;
        const Root root = inquiry_.root_of(*result.test, symptom);
        Lead& lead = by_root_[{root.test->id, root.symptom.id()}];
        lead.evidence.push_back({&result, symptom, root, root.stated_change()});
      }
    }
    for (auto& [root, lead] : by_root_) leads_.push_back(&lead);
    // Those that state most come first, since what they show explains the others.
    std::ranges::sort(leads_, {}, [](const Lead* lead) {
      const Case& test = *lead->root().test;
      const Change* change = lead->first().change;
      return std::tuple(test.level == CaseLevel::interpretation, is_unusual_input(test),
                        change == nullptr, change && change->field.empty() && !change->is_spelling,
                        test.vector->input.bytes.size(), std::string_view(test.id),
                        lead->root().symptom.id());
    });
  }

  bool is_known(const Evidence& evidence) const {
    const Conversion conversion = evidence.root.test->conversion;
    const std::string what = what_of(evidence);
    const auto is_given = [&](const auto& where) {
      return known_ids_.contains(where + '/' + what);
    };
    return known_.contains({conversion, what}) ||
           std::ranges::any_of(places_of(conversion), is_given);
  }

  void set_change(Lead& lead, const Change* change) {
    for (Evidence& each : lead.evidence) {
      each.change = change;
      each.root.is_conditional = change != nullptr;
    }
  }

  /// Settles which change is at fault.
  void explain(Lead& lead) {
    const Root root = lead.root();
    const Case& test = *root.test;
    const Symptom& symptom = root.symptom;
    const Evidence bare{nullptr, symptom, root};
    const bool is_unproven = test.vector->parents.empty() || lead.first().change == nullptr;
    if (!symptom.is_blunt() && is_unproven && is_known(bare)) return set_change(lead, nullptr);

    if (is_unusual_input(test) || test.level == CaseLevel::interpretation) {
      // Such a vector has one fault, which its title and its rule name.
      if (lead.first().change == nullptr && !test.vector->breaks.empty()) {
        set_change(lead, &changes_.emplace_back(Change{test.vector->breaks.front(),
                                                       "input like " + quote(test.vector->title)}));
      }
    } else if (lead.first().change == nullptr || (symptom.is_blunt() && !is_known(lead.first()))) {
      experiment_on(lead);
    }
    if (!lead.needs_earlier_input && test.level != CaseLevel::interpretation) {
      known_.emplace(test.conversion, what_of(lead.first()));
    }
  }

  void experiment_on(Lead& lead) {
    const Root root = lead.root();
    lead.needs_earlier_input = inquiry_.shows(*root.test, root.symptom) == false;
    const Change* stated = lead.first().change;
    if (lead.needs_earlier_input || (stated && (stated->is_spelling || !stated->field.empty())))
      return;
    // An edited input has a meaning, but no other readings, no expected place and no request.
    if (root.test->conversion.is_on_request() || root.test->vector->scope != Scope::everything)
      return;

    const auto is_suspect = [&](const Change& change) {
      return is_known({nullptr, root.symptom, root, &change});
    };
    Condition condition = isolate(inquiry_, root, is_suspect, stated == nullptr);
    lead.smaller_input = std::move(condition.smaller_input);
    if (condition.is_of_spelling && !condition.change && stated == nullptr) {
      condition.change = spelling_that_fails_like(root);
    }
    if (condition.change) set_change(lead, &changes_.emplace_back(*std::move(condition.change)));
  }

  /// The fault is known to lie in how the input is written, but no one edit mends it.
  Change spelling_that_fails_like(const Root& root) const {
    for (const Lead* lead : leads_) {
      const Change* change = lead->root().stated_change();
      if (change != nullptr && change->is_spelling &&
          lead->root().test->conversion == root.test->conversion &&
          lead->root().symptom.is_like(root.symptom)) {
        return *change;
      }
    }
    return {
        .id = "other-spelling",
        .phrase = fmt::format("the way in which {} is written", quote(root.test->vector->title)),
        .is_spelling = true};
  }

  void gather() {
    std::map<std::pair<Conversion, std::string>, std::string> places;
    for (Lead* lead : leads_) {
      const Root& root = lead->root();
      std::string what = what_of(lead->first());
      if (lead->needs_earlier_input) {
        what = what_after_earlier_input(root.symptom);
      } else if (root.test->level == CaseLevel::interpretation && !is_known(lead->first()) &&
                 root.symptom.harm() != Harm::crash) {
        what = "unclear";
      }
      std::string& where = places[{root.test->conversion, what}];
      if (where.empty()) where = inquiry_.where_of(root);
      Group& group = groups_[{where, what}];
      group.leads.push_back(lead);
      if (lead->needs_earlier_input) group.replay = Cause::Replay::fails_only_in_run;
    }
  }

  /// If the example passes in a fresh adapter, its lead moves, and the next example is tried.
  void replay(const Id& id, Group& group) {
    if (known_ids_.contains(id.first + '/' + id.second)) return;
    while (!group.leads.empty() && group.replay == Cause::Replay::not_tried) {
      const Evidence example = evidence_of(group).front();
      const std::optional<bool> fails =
          inquiry_.shows_afresh({}, *example.result->test, example.symptom);
      if (fails == true) group.replay = Cause::Replay::fails_alone;
      if (fails != false) return;

      Group& later = groups_[{id.first, what_after_earlier_input(example.symptom)}];
      later.replay = Cause::Replay::fails_only_in_run;
      std::erase_if(group.leads, [&](Lead* lead) {
        // An adapter in which one example has just passed clears the others at no further start.
        const bool moves = lead->root().test == example.root.test ||
                           inquiry_.shows(*lead->root().test, lead->root().symptom) == false;
        if (moves) later.leads.push_back(lead);
        return moves;
      });
    }
  }

  Cause cause_of(const Id& id, const Group& group) {
    Cause cause{.where = id.first, .what = id.second, .replay = group.replay};
    std::vector<Evidence> evidence = evidence_of(group);
    if (group.replay == Cause::Replay::fails_only_in_run) trace_earlier_input(cause, evidence);
    const Evidence& first = evidence.front();
    cause.is_explained = first.change != nullptr || !first.symptom.is_blunt() ||
                         group.replay == Cause::Replay::fails_only_in_run;
    describe(cause, evidence);
    if (cause.what == "unclear") {
      cause.title = "where a clause is unclear: " + cause.title;
      cause.harm = Harm::form;
    }
    for (const Lead* lead : group.leads) {
      if (lead->root().test == first.result->test) cause.smaller_input = lead->smaller_input;
    }
    for (const std::string& parent : first.result->test->vector->parents) {
      const Case* plainer = suite_.find(case_id(parent, first.result->test->conversion));
      if (plainer != nullptr && cause.passing_input.empty()) cause.passing_input = plainer->input();
    }
    return cause;
  }

  /// The example is the first failure, which has the shortest history.
  void trace_earlier_input(Cause& cause, std::vector<Evidence>& evidence) {
    for (Evidence& each : evidence)
      each = {each.result, each.symptom, {each.result->test, each.symptom}};
    std::ranges::sort(evidence, {}, [](const Evidence& each) {
      return std::tuple(each.result->test->level, each.result, each.symptom.difference);
    });
    follow_ups_.allow(requests_for_earlier_input);
    if (auto earlier =
            find_earlier_cases(inquiry_, *evidence.front().result, evidence.front().symptom)) {
      cause.replay = Cause::Replay::fails_after_earlier;
      cause.earlier = *std::move(earlier);
    }
  }

  const Suite& suite_;
  const Run& run_;
  Inquiry inquiry_;
  FollowUps& follow_ups_;
  const std::set<std::string>& known_ids_;
  std::map<std::pair<std::string_view, std::string>, Lead> by_root_;
  std::vector<Lead*> leads_;
  std::deque<Change> changes_;
  std::set<std::pair<Conversion, std::string>> known_;
  std::map<Id, Group> groups_;
};

void add_earnings(std::vector<Cause>& causes, const Run& run) {
  std::map<std::string_view, std::size_t> obstacles;
  for (const CaseResult& result : run.results) {
    const Case& test = *result.test;
    if (test.is_must() && test.needs_support() && result.outcome() == Outcome::unsupported) {
      obstacles[test.profile] = 1;
    }
  }
  for (const Cause& cause : causes) {
    for (const std::string& profile : cause.blocks) ++obstacles[profile];
  }
  for (Cause& cause : causes) {
    std::ranges::copy_if(cause.covered, std::back_inserter(cause.earns),
                         [&](const std::string& profile) { return obstacles[profile] == 1; });
  }
}

}  // namespace

std::string Cause::heading() const {
  const std::string activity = where == places_of(locating).back()   ? "Locating"
                               : where == places_of(routing).back()  ? "Locating a call"
                               : where == places_of(relaying).back() ? "Relaying"
                               : where.starts_with("read-")          ? "Reading " + where.substr(5)
                               : where.starts_with("write-")         ? "Writing " + where.substr(6)
                                                                     : "Converting " + where;
  return printable(fmt::format("{}: {}", activity, title));
}

std::string Cause::gravity() const {
  if (tiers.empty()) return std::string(name(level));
  return fmt::format("{}, {}", name(harm), name(*tiers.begin()));
}

CauseIndex::CauseIndex(std::span<const Cause> causes) {
  for (const Cause& cause : causes) {
    for (const CaseResult* result : cause.results) causes_.emplace(result, &cause);
  }
}

const Cause* CauseIndex::cause_of(const CaseResult& result, const Mark& mark) const {
  const auto [first, last] = causes_.equal_range(&result);
  if (first == last) return nullptr;
  const auto own = std::find_if(
      first, last, [&](const auto& each) { return each.second->subjects.contains(mark.subject); });
  return (own != last ? own : first)->second;
}

std::vector<Cause> find_causes(const Suite& suite, const Run& run, FollowUps& follow_ups,
                               const std::set<std::string>& known) {
  if (std::ranges::none_of(run.results, is_fault, &CaseResult::outcome)) return {};
  std::vector<Cause> causes = CauseFinder(suite, run, follow_ups, known).find();
  std::ranges::sort(causes, {}, [](const Cause& cause) {
    const bool is_measured = cause.harm == Harm::wrong_place && cause.metres;
    return std::tuple(
        cause.level, !cause.is_explained, cause.harm, is_unusual_input(*cause.example().test),
        -(is_measured ? *cause.metres : unmeasured_metres), ~cause.results.size(), cause.id());
  });
  add_earnings(causes, run);
  return causes;
}

}  // namespace pidflo::conformance
