#include "causes/description.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "formats.hpp"
#include "io/wording.hpp"
#include "model/rules/implementation.hpp"
#include "model/rules/profile.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

using meaning::Difference;
using Phrases = std::vector<std::string>;

void add_once(Phrases& phrases, const std::string& phrase) {
  if (!phrase.empty() && std::ranges::count(phrases, phrase) == 0) phrases.push_back(phrase);
}

/// Such as "the latitude and the longitude", or "the civic elements FLR and ROOM".
std::string fields_of(std::span<const Evidence> evidence) {
  constexpr std::string_view element = "the civic element ";
  Phrases fields;
  Phrases keys;
  for (const Evidence& each : evidence) {
    if (each.root.symptom.field == nullptr) continue;
    const std::string field = meaning::field_name_at(each.root.symptom.difference->path);
    field.starts_with(element) ? add_once(keys, field.substr(element.size()))
                               : add_once(fields, field);
  }
  // Which elements a product lacks is what its vendor has to know, unless it is all of them.
  if (!keys.empty()) {
    fields.insert(fields.begin(), keys.size() > 12  ? "civic elements"
                                  : keys.size() > 1 ? "the civic elements " + listed(keys)
                                                    : std::string(element) + keys.front());
  }
  return listed(fields, fields.size() == 3 ? 3 : 2);
}

/// Such as " (85.25 becomes 93.5)".
std::string values_of(const Difference& difference) {
  constexpr std::size_t longest = 32;
  const std::size_t fault = first_difference(difference.expected, difference.actual);
  const std::string actual = excerpt_around(difference.actual, fault, longest);
  if (difference.kind == Difference::Kind::dropped) return {};
  if (difference.expected.size() > longest &&
      (difference.slips & only(meaning::Slip::cut_short)).any()) {
    return fmt::format(" ({})", difference.hint);
  }
  if (difference.kind == Difference::Kind::invented) return fmt::format(" ({})", actual);
  return fmt::format(" ({} becomes {})", excerpt_around(difference.expected, fault, longest),
                     actual);
}

/// The slip that fits all the evidence, and else the one that fits the plainest.
const meaning::SlipWords* slip_of(std::span<const Evidence> evidence) {
  meaning::Slips common = evidence.front().root.symptom.slips;
  for (const Evidence& each : evidence) {
    if (const meaning::Slips both = common & each.root.symptom.slips; both.any()) common = both;
  }
  return meaning::words_for(common);
}

/// What the product does to a field or to a rule, such as "drops the language (xml:lang)".
std::string deed_of(std::span<const Evidence> evidence) {
  const Symptom& symptom = evidence.front().root.symptom;
  if (symptom.kind == Symptom::Kind::breach) {
    return fmt::format("writes output in which {}", symptom.difference->actual);
  }
  const meaning::SlipWords* slip = slip_of(evidence);
  if (symptom.difference == nullptr) return std::string(slip->title);
  if (slip != nullptr && slip->id == "axes-swapped") {
    return symptom.field->group == "offset" ? "swaps the x and y of an offset"
                                            : "swaps latitude and longitude";
  }
  const Difference& difference = *symptom.difference;
  // False is the default, and is compared as nothing. To lose or invent this flag is to turn it.
  if (symptom.field->id == "retransmission") {
    return fmt::format("takes retransmission-allowed as {}",
                       difference.kind == Difference::Kind::invented);
  }
  constexpr std::array<std::string_view, 3> verbs = {"changes {}", "drops {}", "invents {}"};
  const std::string_view title =
      slip != nullptr ? slip->title : verbs.at(static_cast<std::size_t>(difference.kind));
  const bool speaks_for_itself = slip != nullptr && title.find("{}") == std::string_view::npos;
  return fmt::format(fmt::runtime(title), fields_of(evidence)) +
         (speaks_for_itself ? "" : values_of(difference));
}

/// Empty unless the change is known to be what brings the fault.
std::string condition_of(const Evidence& evidence) {
  const bool matters = evidence.root.symptom.is_blunt() || is_named_by_input(evidence) ||
                       evidence.root.is_conditional;
  return evidence.change != nullptr && matters ? printable(evidence.change->phrase) : "";
}

std::string title_of(const Cause& cause, std::span<const Evidence> evidence,
                     const Phrases& conditions) {
  const Evidence& first = evidence.front();
  const Symptom& symptom = first.root.symptom;
  std::string input = listed(conditions, conditions.size() == 2 ? 2 : 1, "or");
  if (cause.needs_earlier_input()) {
    input = "input that passes by itself";
  } else if (input.empty() && symptom.is_blunt()) {
    input = fmt::format("some input, such as {}", quote(first.root.test->vector->title));
  }

  constexpr std::array<std::string_view, 5> blunt_titles = {
      "crashes on {}", "hangs on {}", "refuses {}", "writes output that cannot be read, given {}",
      "accepts {}"};
  if (symptom.is_blunt()) {
    return fmt::format(fmt::runtime(blunt_titles.at(static_cast<std::size_t>(symptom.kind))),
                       input) +
           (symptom.difference != nullptr ? ": " + symptom.difference->actual : "");
  }
  if (is_named_by_input(first))
    return fmt::format("mishandles {}: {}", input, deed_of(evidence.first(1)));
  return deed_of(evidence) + (conditions.empty() ? "" : ", given " + input);
}

/// Such as ", after a map".
std::string after(const Cause& cause) {
  Phrases inputs;
  for (const Case* each : cause.earlier) {
    const std::optional<Change>& change = each->vector->change;
    add_once(inputs, change ? printable(change->phrase) : quote(each->vector->title));
  }
  if (inputs.empty()) return ", after many inputs or only at times";
  return fmt::format(", after an earlier input such as {}",
                     listed(inputs, inputs.size(), "and then"));
}

const Rule& rule_of_shape(Format format) {
  if (format == Format::tlv_polk) return implementation_rules["keeps-polk-payload"];
  const bool is_payload = is_binary(format) && descriptor_of(format).carries.every_shape;
  return is_payload ? implementation_rules["keeps-coordinates"]
                    : implementation_rules["keeps-shape"];
}

/// What an implementation breaks if it cannot handle the valid input of this case at all.
const Rule& rule_of_format(const Case& test) {
  const Features features = test.features();
  if (test.conversion == relaying) return implementation_rules["relays-location"];
  if (features.has(Feature::relative)) return implementation_rules["keeps-relative"];
  if (!features.has(Feature::address)) return rule_of_shape(test.format());
  return test.format() == Format::xml ? implementation_rules["keeps-address"]
                                      : implementation_rules["keeps-civic-payload"];
}

const Rule& rule_of(std::span<const Evidence> evidence) {
  const Evidence& first = evidence.front();
  const Symptom& symptom = first.root.symptom;
  const Case& test = *first.root.test;
  if (symptom.harm() == Harm::crash) return implementation_rules["always-answers"];
  if (first.change != nullptr && first.change->rule != nullptr) return *first.change->rule;
  if (symptom.kind == Symptom::Kind::breach) return *symptom.difference->rule;
  if (test.level == CaseLevel::should && symptom.id() == "precision")
    return implementation_rules["keeps-digits"];
  if (test.vector->tier == Tier::safety) return implementation_rules["safe-on-invalid-input"];
  if (!test.vector->breaks.empty() && is_unusual_input(test)) {
    return *rule_by_id(test.vector->breaks.front());
  }
  if (symptom.difference != nullptr && symptom.difference->demand != nullptr &&
      !symptom.is_blunt()) {
    return *symptom.difference->demand;
  }

  const meaning::Field* field = symptom.field;
  if (const meaning::SlipWords* slip = slip_of(evidence);
      slip != nullptr && slip->rule != nullptr) {
    const bool is_offset = field != nullptr && field->group == "offset";
    return is_offset && slip->id == "axes-swapped" ? profile_rules["relative-axes"] : *slip->rule;
  }
  if (field == nullptr && first.change != nullptr && !first.change->field.empty()) {
    field = &meaning::field_at(first.change->field);
  }
  if (test.conversion.to.is_place && test.vector->topic == Topic::relative &&
      (field == nullptr || field->rule == nullptr))
    return implementation_rules["locates-target"];
  if (field == nullptr) return rule_of_format(test);
  return field->rule != nullptr ? *field->rule : rule_of_shape(test.format());
}

bool decides_conformance(const Case& test) {
  return test.is_must() && test.vector->tier != Tier::safety;
}

/// One for each condition in each profile, so that a profile is promised only where it is shown.
void add_examples(Cause& cause, std::span<const Evidence> evidence, bool has_conditions) {
  constexpr std::size_t most = 8;
  std::set<std::string> blocked;
  std::set<std::string> uncovered;
  std::set<std::tuple<std::string, Conversion, std::string>> shown;
  for (const Evidence& each : evidence) {
    const Case& test = *each.result->test;
    if (!decides_conformance(test) && !cause.examples.empty()) continue;
    if (decides_conformance(test)) blocked.insert(test.profile);
    const std::string condition = has_conditions ? condition_of(each) : "";
    // A case that states no change of its own adds no condition.
    const bool is_new = has_conditions && each.change != each.root.stated_change()
                            ? std::ranges::count(shown, test.profile,
                                                 [](auto& key) { return std::get<0>(key); }) == 0
                            : !shown.contains({test.profile, test.conversion, condition});
    if (!is_new) continue;
    if (cause.examples.size() == most) {
      uncovered.insert(test.profile);
      continue;
    }
    shown.emplace(test.profile, test.conversion, condition);
    cause.examples.push_back({each.result, condition});
  }
  cause.blocks.assign(blocked.begin(), blocked.end());
  if (!cause.is_explained || cause.needs_earlier_input()) return;
  std::ranges::set_difference(blocked, uncovered, std::back_inserter(cause.covered));
}

}  // namespace

bool is_unusual_input(const Case& test) { return test.vector->expect != Expect::accept; }

bool is_named_by_input(const Evidence& evidence) {
  const Change* change = evidence.change;
  // No more than the input tells one way to miss the target from another.
  const bool is_elsewhere = evidence.root.symptom.slips == only(meaning::Slip::elsewhere);
  return change != nullptr && (change->is_spelling || is_elsewhere ||
                               (is_unusual_input(*evidence.root.test) && change->field.empty() &&
                                evidence.root.symptom.kind != Symptom::Kind::breach));
}

void sort_by_plainness(std::vector<Evidence>& evidence) {
  std::ranges::sort(evidence, {}, [](const Evidence& each) {
    const Case& test = *each.result->test;
    return std::tuple(test.level, test.vector->expect,
                      each.change == nullptr || each.change != each.root.stated_change(),
                      &test != each.root.test, each.root.is_conditional, each.symptom.harm(),
                      test.vector->tier, test.vector->input.bytes.size(), each.result,
                      each.symptom.difference);
  });
}

void describe(Cause& cause, std::span<const Evidence> evidence) {
  const Evidence& first = evidence.front();
  std::set<const CaseResult*> results;
  Phrases conditions;
  bool is_unconditional = cause.needs_earlier_input();
  cause.level = first.result->test->level;
  for (const Evidence& each : evidence) {
    const Case& test = *each.result->test;
    results.insert(each.result);
    if (test.is_must()) cause.tiers.insert(test.vector->tier);
    if (each.result->is_unsafe) cause.tiers.insert(Tier::safety);
    if (each.symptom.difference) cause.subjects.insert(subject_of(*each.symptom.difference));
    if (test.level != cause.level) continue;
    cause.harm = std::min(cause.harm, each.symptom.harm());
    const Difference* difference = each.symptom.difference;
    if (difference != nullptr && (each.result == first.result || test.vector->tier == Tier::core)) {
      cause.metres = std::max(cause.metres, difference->metres);
    }
    // Only a change that a vector states can show that the fault needs no condition.
    if (each.change != each.root.stated_change() && &each != &first) continue;
    add_once(conditions, condition_of(each));
    is_unconditional |= each.change != nullptr && condition_of(each).empty();
  }
  if (!cause.tiers.empty()) cause.level = CaseLevel::must;
  if (is_unconditional) conditions.clear();

  cause.results.assign(results.begin(), results.end());
  // These gather unlike symptoms, so only the example's is put in words.
  const bool is_mixed = cause.needs_earlier_input() || cause.what == "unclear";
  if (is_mixed && !conditions.empty()) conditions.resize(1);
  cause.title = title_of(cause, is_mixed ? evidence.first(1) : evidence, conditions);
  if (cause.needs_earlier_input())
    cause.title = "keeps state between inputs: " + cause.title + after(cause);
  cause.rule = &rule_of(evidence);
  cause.clause = cause.rule->spec;
  cause.difference = first.symptom.difference;
  if (first.symptom.field != nullptr && conditions.empty())
    cause.feature = first.symptom.field->feature;
  if (!conditions.empty() && first.change != nullptr) {
    const bool cites_own = !first.change->clause.empty();
    if (cites_own) cause.clause = printable(first.change->clause);
    if (!cites_own && !first.root.test->vector->spec.empty())
      cause.clause = first.root.test->clause();
    cause.feature = feature_by_name(first.change->id);
  }
  add_examples(cause, evidence, !conditions.empty());
}

}  // namespace pidflo::conformance
