#include "judge/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "adapter/reference_adapter.hpp"
#include "dhcp/rules.hpp"
#include "io/errors.hpp"
#include "json/mapping.hpp"
#include "judge/as_written.hpp"
#include "judge/choices.hpp"
#include "judge/located.hpp"
#include "judge/relayed.hpp"
#include "meaning/hints.hpp"
#include "model/rules/implementation.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

using meaning::Difference;

/// The first edition asked for exactly a right answer, and allowed for no choices.
constexpr int choices_allowed_since = 2;
constexpr int rounding_allowed_since = 3;

/// RFC 6881 §6.11. With it, a product says that it could not use the caller's.
bool is_default_location(const Document& answer) {
  return answer.locations.size() == 1 && answer.locations.front().method.value == "Default";
}

std::string adapter_text(std::string_view text) {
  constexpr std::size_t longest = 400;
  return printable(collapse(text.substr(0, longest))) + (text.size() > longest ? "..." : "");
}

Difference as_difference(const Breach& breach) {
  const Rule& rule = *breach.finding.rule;
  return {.path = breach.finding.where(),
          .expected = fmt::format("{} [{}, {}]", rule.requirement, rule.id, rule.spec),
          .actual = breach.finding.message,
          .hint = std::string(breach.finding.mend()),
          .kind = Difference::Kind::breach,
          .rule = &rule,
          .demand = breach.demand,
          .facts = {{breach.finding.element}}};
}

/// If the output is right for a location that rule 8 does not prefer, that is the one difference.
void explain_by_other_location(const Case& test, const Document& actual, const Answer& answer,
                               std::vector<Difference>& differences) {
  if (actual.locations.size() != 1 || !test.vector->features.has(Feature::several_locations))
    return;
  // One dropped field is the simpler explanation.
  if (differences.size() == 1 && differences[0].kind == Difference::Kind::dropped) return;
  const Document meaning = test.meaning();
  for (std::size_t i = 0; i < meaning.locations.size(); ++i) {
    const Document other{meaning.entity, {meaning.locations[i]}};
    if (!differences_beyond_choices(test, other, actual, answer).empty()) continue;
    const auto preferred = meaning.preferred_location() - meaning.locations.data();
    if (std::cmp_equal(i, preferred)) continue;
    const json::Value wanted = fmt::format("location {}", preferred + 1);
    const json::Value found = fmt::format("location {}", i + 1);
    differences = {meaning::difference_at("/locations/0", &wanted, &found,
                                          only(meaning::Slip::other_location))};
    return;
  }
}

bool concerns_envelope(const Finding& finding) {
  constexpr auto elements = std::to_array<std::string_view>(
      {"retransmission-allowed", "retention-expiry", "retention-expires", "external-ruleset",
       "ruleset-reference", "note-well", "method"});
  return finding.rule == &dhcp_rules["dhcp-what"] ||
         finding.rule == &dhcp_rules["dhcp-what-client"] ||
         std::ranges::count(elements, finding.element) > 0;
}

bool fails_case(const Breach& breach, const Case& test) {
  return breach.finding.rule->for_writers == WriterLevel::must || test.level == CaseLevel::should;
}

void make_presentable(std::vector<Difference>& differences) {
  // A long ring must not crowd out the other fields.
  constexpr std::size_t most_of_a_field = 40;
  std::map<const void*, std::size_t> counts;
  std::erase_if(differences, [&](const Difference& each) {
    const void* subject = each.rule;
    return ++counts[subject != nullptr ? subject : &meaning::field_at(each.path)] > most_of_a_field;
  });
  for (Difference& difference : differences) {
    difference.expected = printable(difference.expected);
    difference.actual = printable(difference.actual);
    difference.facts = std::vector<Difference::Fact>();
  }
}

}  // namespace

Judgement Judge::judge(const Case& test, const Answer& answer) {
  const Expect expect = test.vector->expect;
  switch (answer.kind) {
    case Answer::Kind::crash:
      return {Outcome::crash, adapter_text(answer.text)};
    case Answer::Kind::timeout:
      return {Outcome::timeout, adapter_text(answer.text)};
    case Answer::Kind::unsupported:
      return {Outcome::unsupported, adapter_text(answer.text)};
    case Answer::Kind::rejected:
      if (expect != Expect::accept) return {};
      return {Outcome::fail, "the input is valid, but was rejected: " + adapter_text(answer.text)};
    case Answer::Kind::output:
      break;
  }
  if (test.vector->scope == Scope::answer) return {};
  if (expect != Expect::accept && test.conversion.to.is_place &&
      is_default_location(salvage(Format::json, answer.text))) {
    return {};
  }
  if (expect != Expect::reject)
    return test.conversion == relaying ? judge_relay(test, answer) : judge_output(test, answer);
  const json::Value taken_for = json::to_json(salvage(test.conversion.to, answer.text));
  return {.outcome = Outcome::fail,
          .reason = "the input must be rejected, but was taken",
          .marks = {mark_of_answer("accepted", taken_for)}};
}

Document Judge::salvage(Format format, std::string_view output) {
  Findings ignored;
  return reader_.read(format, output, ignored);
}

void Judge::judge_meaning(const Case& test, std::vector<Document> expected, const Document& actual,
                          const Answer& answer, Judgement& judgement) {
  if (!test.encodings().empty()) expected.push_back(test.meaning());
  const auto differences_by = [&](Demand demand) {
    return fewest_differences(expected, [&](const Document& right) {
      return differences_beyond_choices(test, right, actual, answer, demand);
    });
  };
  judgement.passes_since = choices_allowed_since;
  if (differences_by(Demand::exact).empty()) return;
  judgement.passes_since = rounding_allowed_since;
  Differences& differences = judgement.differences = differences_by(Demand::corrected);
  if (differences.empty()) {
    if (!test.vector->features.has(Feature::nad83))
      judgement.warnings.push_back(&implementation_rules["keeps-digits"]);
    return;
  }
  explain_by_other_location(test, actual, answer, differences);
  if (is_binary(test.conversion.from) && actual.locations.size() == 1) {
    const auto sent = codec_.read(test.conversion.from, test.input()).value;
    if (sent && !sent->locations.empty()) {
      explain_by_fields(sent->locations.front(), actual.locations.front(), differences);
    }
  }
}

Judgement Judge::judge_output(const Case& test, const Answer& answer) {
  const std::string_view output = answer.text;
  if (std::ranges::count(test.encodings(), output) > 0) return {};

  const meaning::Comparison comparison{test.conversion.from, test.conversion.to,
                                       test.vector->tolerance};
  const std::vector<Document> expected = right_answers(test);
  const CheckedOutput checked = output_rules_.read(test, output);
  const std::optional<Document>& actual = checked.document;
  const auto is_exact = [&](const Document& right) {
    return meaning::compare(right, *actual, comparison).empty();
  };

  Judgement judgement;
  std::vector<Difference>& differences = judgement.differences;
  if (actual && test.conversion.to.is_place) {
    differences = differences_in_place(test, checked);
  } else if (actual && std::ranges::none_of(expected, is_exact)) {
    judge_meaning(test, expected, *actual, answer, judgement);
  }
  // JSON only reports what was read, so a right report breaks no rule.
  const bool is_right_report = comparison.to == Format::json && actual && differences.empty();
  if (test.vector->scope == Scope::place) {
    // A product may pass a fault on, and so write what states no place.
    if (actual ? differences.empty() : comparison.to != Format::json) return {};
  } else if (actual && !test.conversion.to.is_place) {
    std::ranges::move(differences_as_written(test, expected.front(), checked, answer),
                      std::back_inserter(differences));
  }
  const bool means_another = !differences.empty();

  for (const Breach& breach : checked.breaches) {
    const Rule* rule = breach.finding.rule;
    const bool is_waived = is_right_report || (!test.judges_usage_rules() && actual &&
                                               concerns_envelope(breach.finding));
    if (!is_waived && fails_case(breach, test)) {
      differences.push_back(as_difference(breach));
      continue;
    }
    if (is_waived || rule->level == Level::error)
      judgement.passes_since = std::max(judgement.passes_since, choices_allowed_since);
    if (!is_waived && std::ranges::count(judgement.warnings, rule) == 0) {
      judgement.warnings.push_back(rule);
    }
  }
  if (actual && differences.empty()) return judgement;

  judgement.marks = marks_of(differences);
  if (!actual) {
    const Document salvaged = salvage(comparison.to, output);
    judgement.marks.push_back(mark_of_answer("unreadable", json::to_json(salvaged)));
    // A slip can make a value invalid, as swapped axes do a latitude. Then it is the better clue.
    for (Difference& each : meaning::compare(expected.front(), salvaged, comparison)) {
      if (each.slips.any() && each.metres) differences.push_back(std::move(each));
    }
  }
  judgement.outcome = Outcome::fail;
  judgement.reason = means_another ? "the output has another meaning"
                     : actual      ? "the output breaks a rule of its format"
                                   : "no location can be read from the output";
  make_presentable(differences);
  auto hint = meaning::encoding_hint(codec_, expected.front(), test.input(), output, comparison);
  judgement.hint = std::move(hint.text);
  judgement.slips = hint.slips;
  judgement.is_unreadable = !actual;
  return judgement;
}

Judgement Judge::judge_relay(const Case& test, const Answer& answer) {
  Relayed relayed = follow_relay(test, answer.text);
  Judgement judgement;
  // A document that the relay has written anew is held to the rules of a converter.
  for (const auto& [sent, received, is_first] : relayed.documents) {
    Vector alone = *test.vector;
    alone.input = {Format::xml, sent};
    if (alone.scope != Scope::place) alone.readings.clear();
    if (!is_first) alone.meaning = json::to_json(salvage(Format::xml, sent));
    judgement = judge_output(case_of(alone, {Format::xml, sip_medium}),
                             {.text = received, .time = answer.time});
    if (is_fault(judgement.outcome)) break;
  }

  std::vector<Difference>& differences = relayed.differences;
  const bool conveys_another = !differences.empty();
  for (const Breach& breach : relayed.breaches) {
    if (fails_case(breach, test)) {
      differences.push_back(as_difference(breach));
    } else if (std::ranges::count(judgement.warnings, breach.finding.rule) == 0) {
      judgement.warnings.push_back(breach.finding.rule);
    }
  }
  if (differences.empty()) return judgement;
  judgement.outcome = Outcome::fail;
  judgement.reason = conveys_another ? "the request no longer conveys the location as it did"
                                     : "the request breaks a rule of SIP or MIME";
  std::ranges::move(marks_of(differences), std::back_inserter(judgement.marks));
  make_presentable(differences);
  std::ranges::move(differences, std::back_inserter(judgement.differences));
  return judgement;
}

std::vector<Document> Judge::right_answers(const Case& test) {
  Document meaning = test.meaning();
  std::vector<Document> documents;
  if (test.encodings().empty()) {
    documents.push_back(std::move(meaning));
    Findings checked_on_loading;
    for (const json::Value& reading : test.vector->readings)
      documents.push_back(json::from_json(reading, checked_on_loading));
    return documents;
  }

  const Location* source = meaning.preferred_location();
  for (const std::string_view bytes : test.encodings()) {
    Result<Document> read = codec_.read(test.conversion.to, bytes);
    if (!read.value) {
      throw UsageError(fmt::format("{}: a payload for {} cannot be read: {}", test.vector->place,
                                   name(test.conversion.to), rejection(read.findings).text));
    }
    // A payload has to state `what`, but the writer chooses it unless the input does.
    const bool is_given = source != nullptr && source->what && test.conversion.from != Format::xml;
    if (!is_given) read.value->locations.front().what.reset();
    documents.push_back(*std::move(read.value));
  }
  return documents;
}

}  // namespace pidflo::conformance
