#include "causes/symptom.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "formats.hpp"

namespace pidflo::conformance {
namespace {

using meaning::Difference;

/// An error below this does not put the caller anywhere else.
constexpr double harmless_metres = 0.1;

/// Whether the rule is about the bytes, and not about values that a wrong field may have changed.
bool is_rule_of_form(const Rule& rule) {
  return std::ranges::any_of(all_descriptors(), [&](const auto* format) {
    return std::ranges::count(format->rules, rule.id, &Rule::id) > 0;
  });
}

/// Our reader passes over a value that breaks one of these rules, so its field only seems wrong.
bool hides_a_value(const Difference& breach) {
  constexpr auto rules = std::to_array<std::string_view>(
      {"date-time", "language-tag", "number-finite", "xml-value", "lci-version"});
  return breach.rule != nullptr && std::ranges::count(rules, breach.rule->id) > 0;
}

/// Those of an output that can be read, less the ones that only echo another.
std::vector<Symptom> symptoms_among(const std::vector<Difference>& differences) {
  const auto is_wrong_field = [](const Difference& each) { return each.rule == nullptr; };
  const auto is_of_schema = [](const Difference& each) {
    return each.rule != nullptr && each.rule->id == "schema-valid";
  };
  const bool has_wrong_field = std::ranges::any_of(differences, is_wrong_field);
  const bool has_hidden_value = std::ranges::any_of(differences, hides_a_value);

  const bool loses_a_place = std::ranges::any_of(differences, [](const Difference& each) {
    const std::string_view id = each.rule == nullptr ? meaning::field_at(each.path).id : "";
    return each.kind == Difference::Kind::dropped && (id == "shape" || id == "civic-element");
  });

  std::vector<Symptom> symptoms;
  for (const Difference& each : differences) {
    if (is_wrong_field(each)) {
      const meaning::Field& field = meaning::field_at(each.path);
      const bool seems_lost = each.kind == Difference::Kind::dropped ||
                              field.if_changed != Harm::wrong_place ||
                              (each.slips & only(meaning::Slip::uncertainty_dropped)).any();
      const bool goes_with_place =
          each.kind == Difference::Kind::dropped && (field.id == "order" || field.id == "country");
      if ((has_hidden_value && seems_lost) || (loses_a_place && goes_with_place)) continue;
      symptoms.push_back({Symptom::Kind::difference, &each, &field, each.slips});
    } else if (is_of_schema(each)
                   ? std::ranges::all_of(differences, is_of_schema)
                   : !has_wrong_field || is_rule_of_form(*each.rule) || hides_a_value(each)) {
      symptoms.push_back({Symptom::Kind::breach, &each});
    }
  }
  return symptoms;
}

}  // namespace

bool Symptom::is_like(const Symptom& other) const {
  if (kind != other.kind || is_blunt()) return kind == other.kind;
  if (kind == Kind::breach) return difference->rule == other.difference->rule;
  if (slips.any() && other.slips.any()) return (slips & other.slips).any() || id() == other.id();
  return field != nullptr && other.field != nullptr && field->group == other.field->group &&
         difference->kind == other.difference->kind;
}

std::string Symptom::id() const {
  constexpr std::array blunt_ids = {"crash", "hang", "refused", "unreadable", "accepted"};
  constexpr std::array verbs = {"changed", "dropped", "invented"};
  if (is_blunt()) return blunt_ids.at(static_cast<std::size_t>(kind));
  if (kind == Kind::breach) return fmt::format("breaks/{}", difference->rule->id);
  if (slips.any()) return std::string(meaning::words_for(slips)->id);
  return fmt::format("{}/{}", verbs.at(static_cast<std::size_t>(difference->kind)), field->group);
}

Harm Symptom::harm() const {
  constexpr std::array harms = {Harm::crash, Harm::crash,       Harm::refusal,
                                Harm::form,  Harm::wrong_place, Harm::form};
  if (kind != Kind::difference) return harms.at(static_cast<std::size_t>(kind));
  if (slips.any() && meaning::words_for(slips)->harm) return *meaning::words_for(slips)->harm;
  const bool is_rounding = slips.any() && meaning::words_for(slips)->id == "precision";
  if (difference->metres ? *difference->metres < harmless_metres : is_rounding) {
    return Harm::lost_detail;
  }
  return difference->kind == Difference::Kind::dropped ? field->if_dropped : field->if_changed;
}

std::vector<Symptom> symptoms_of(const CaseResult& result) {
  using enum Symptom::Kind;
  const Judgement& judgement = result.judgement;
  if (!is_fault(judgement.outcome)) return {};
  if (judgement.outcome != Outcome::fail)
    return {{judgement.outcome == Outcome::crash ? crash : hang}};
  if (result.answer.kind == Answer::Kind::rejected) return {{refusal}};
  if (result.test->vector->expect == Expect::reject) return {{acceptance}};
  if (judgement.slips.any()) return {{difference, nullptr, nullptr, judgement.slips}};

  std::vector<Symptom> symptoms = symptoms_among(judgement.differences);
  if (!judgement.is_unreadable) return symptoms;
  if (std::ranges::count(symptoms, difference, &Symptom::kind) > 0) return symptoms;
  // One wrong length breaks another rule in each binary output, and XML is ill-formed in many ways.
  const Difference* first = judgement.differences.empty() ? nullptr : judgement.differences.data();
  const bool is_telling = first != nullptr && !is_binary(result.test->conversion.to) &&
                          first->rule->id != "xml-well-formed";
  return is_telling ? symptoms : std::vector<Symptom>{{unreadable, first}};
}

}  // namespace pidflo::conformance
