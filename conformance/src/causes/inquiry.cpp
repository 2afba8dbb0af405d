#include "causes/inquiry.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace pidflo::conformance {
namespace {

/// A field that is invented needs no value to go wrong on.
bool could_show(const Case& test, const Symptom& symptom) {
  if (symptom.field == nullptr || symptom.difference->kind == meaning::Difference::Kind::invented) {
    return true;
  }
  const std::string wanted = meaning::field_name_at(symptom.difference->path);
  bool has_field = false;
  meaning::each_leaf(test.vector->meaning, [&](const std::string& pointer, const json::Value&) {
    for (std::string_view path = pointer; !has_field && !path.empty();
         path = path.substr(0, path.rfind('/'))) {
      has_field = meaning::field_name_at(path) == wanted;
    }
  });
  return has_field;
}

/// Whether the two make the same change, each to a field of its own, and that field fails alike.
bool fail_on_same_change(const Case& a, const Symptom& in_a, const Case& b, const Symptom& in_b) {
  const auto is_on_change = [](const Case& test, const Symptom& symptom) {
    const std::optional<Change>& change = test.vector->change;
    return change && !change->field.empty() && symptom.field == &meaning::field_at(change->field);
  };
  return is_on_change(a, in_a) && is_on_change(b, in_b) &&
         a.vector->change->id == b.vector->change->id &&
         in_a.difference->kind == in_b.difference->kind;
}

}  // namespace

std::array<std::string, 3> places_of(Conversion conversion) {
  const auto [from, to] = conversion;
  return {fmt::format("read-{}", name(from)), fmt::format("write-{}", name(to)),
          fmt::format("{}-to-{}", name(from), name(to))};
}

Inquiry::Inquiry(const Suite& suite, const Run& run, FollowUps& follow_ups)
    : suite_(suite), run_(run), follow_ups_(follow_ups), claims_(suite, run.setup.identity) {
  for (const CaseResult& result : run.results) results_.emplace(result.test, &result);
}

const std::vector<Symptom>* Inquiry::symptoms_in(const Case& test) {
  if (const auto known = symptoms_.find(&test); known != symptoms_.end()) return &known->second;
  const CaseResult*& result = results_[&test];
  if (result == nullptr && claims_.obstacle_to(test).empty()) {
    if (std::optional<Answer> answer = follow_ups_.ask(test)) {
      result = &asked_.emplace_back(result_of(test, *std::move(answer), judge_, suite_.edition()));
    }
  }
  if (result == nullptr || result->outcome() == Outcome::unsupported) return nullptr;
  return &(symptoms_[&test] = symptoms_of(*result));
}

const std::vector<std::pair<const Case*, Features>>& Inquiry::introductions(Conversion conversion) {
  const auto [entry, is_new] = introductions_.try_emplace(conversion);
  if (is_new) {
    for (const Case* test : suite_.introductions(conversion)) {
      entry->second.emplace_back(test, test->features());
    }
  }
  return entry->second;
}

std::optional<Root> Inquiry::inherited_from(const Case& parent, const Case& test,
                                            const Symptom& symptom) {
  const std::vector<Symptom>* shown = symptoms_in(parent);
  if (shown == nullptr) return std::nullopt;
  const auto same = std::ranges::find_if(*shown, [&](const Symptom& each) {
    return each.is_like(symptom) || fail_on_same_change(parent, each, test, symptom) ||
           (each.garbles_output() && symptom.harm() != Harm::crash &&
            symptom.kind != Symptom::Kind::acceptance);
  });
  if (same == shown->end()) return std::nullopt;

  // The first entry also ends the search if a user's vectors are each other's parents.
  const auto [entry, is_new] = roots_.try_emplace(&*same, Root{&parent, *same});
  if (is_new) entry->second = root_of(parent, *same);
  return entry->second;
}

Root Inquiry::root_of(const Case& test, const Symptom& symptom) {
  std::vector<const Case*> spared;
  std::vector<const Case*> spelt;
  for (const std::string& id : test.vector->parents) {
    const Case* parent = suite_.find(case_id(id, test.conversion));
    if (parent == nullptr) continue;
    if (const auto root = inherited_from(*parent, test, symptom)) return *root;
    const std::vector<Symptom>* shown = symptoms_in(*parent);
    if (shown == nullptr) continue;
    if (std::ranges::none_of(*shown, &Symptom::is_blunt)) spared.push_back(parent);
    if (parent->vector->change && parent->vector->change->is_spelling) spelt.push_back(parent);
  }

  // Each vector also descends from those that bring in its features.
  const Features features = test.features();
  const auto& plainest = introductions(test.conversion);
  const bool is_introduction =
      std::ranges::count(plainest, &test, [](auto& each) { return each.first; });
  for (const auto& [parent, needed] : plainest) {
    if (!(needed - features).empty() || (is_introduction && needed == features)) continue;
    if (const auto root = inherited_from(*parent, test, symptom)) return *root;
  }
  // A spelling that the product misreads harms each field in another way.
  for (const Case* parent : spelt) {
    for (const Symptom& each : *symptoms_in(*parent)) {
      const Root root = *inherited_from(*parent, *parent, each);
      if (root.stated_change() != nullptr && root.stated_change()->is_spelling) return root;
    }
  }
  return {&test, symptom, std::ranges::any_of(spared, [&](const Case* each) {
            return could_show(*each, symptom);
          })};
}

std::optional<bool> Inquiry::is_shown_by(const Case& test, std::optional<Answer> answer,
                                         const Symptom& symptom) {
  if (!answer) return std::nullopt;
  const CaseResult result = result_of(test, *std::move(answer), judge_, suite_.edition());
  const std::vector<Symptom> shown = symptoms_of(result);
  if (std::ranges::any_of(shown, [&](const Symptom& each) { return each.is_like(symptom); })) {
    return true;
  }
  const bool is_hidden =
      result.outcome() == Outcome::unsupported || std::ranges::any_of(shown, &Symptom::is_blunt);
  return is_hidden ? std::nullopt : std::optional(false);
}

std::optional<bool> Inquiry::shows(const Case& test, const Symptom& symptom) {
  if (!claims_.obstacle_to(test).empty()) return std::nullopt;
  return is_shown_by(test, follow_ups_.ask(test), symptom);
}

std::optional<bool> Inquiry::shows_afresh(std::span<const Case* const> earlier, const Case& test,
                                          const Symptom& symptom) {
  return is_shown_by(test, follow_ups_.ask_afresh(earlier, test), symptom);
}

std::string Inquiry::where_of(const Root& root) {
  const Vector& vector = *root.test->vector;
  const auto [from, to] = root.test->conversion;
  const auto also_in = [&](Conversion other) {
    const Case* listed = suite_.find(case_id(vector.id, other));
    // Any input can be given to a reader, and any meaning to a writer.
    const bool needs_no_listing =
        other.to == Format::json || (other.from == Format::json && vector.expect == Expect::accept);
    return other != root.test->conversion && (listed != nullptr || needs_no_listing) &&
           shows(listed != nullptr ? *listed : case_of(vector, other), root.symptom) == true;
  };
  const auto reads_alike = [&](Format target) { return also_in({from, target}); };

  const auto [reading, writing, converting] = places_of(root.test->conversion);
  if (to.is_place || to.is_sip) return reads_alike(Format::json) ? reading : converting;
  if (to == Format::json || from == Format::json) return to == Format::json ? reading : writing;
  if (reads_alike(Format::json)) return reading;
  if (also_in({Format::json, to})) return writing;
  return std::ranges::any_of(all_formats(), reads_alike) ? reading : converting;
}

std::vector<const Case*> Inquiry::history_of(const CaseResult& result) const {
  std::vector<const Case*> history;
  for (const CaseResult& each : run_.results) {
    if (&each == &result) break;
    if (each.process == result.process) history.push_back(each.test);
  }
  return history;
}

}  // namespace pidflo::conformance
