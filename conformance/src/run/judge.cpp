#include "run/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "adapter/reference_adapter.hpp"
#include "io/errors.hpp"
#include "json/json.hpp"
#include "meaning/hints.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

using meaning::Difference;

std::string adapter_text(std::string_view text) {
  constexpr std::size_t longest = 400;
  return printable(collapse(text.substr(0, longest))) + (text.size() > longest ? "..." : "");
}

std::vector<Difference> as_differences(const std::vector<Finding>& findings) {
  std::vector<Difference> differences;
  for (const Finding& finding : findings) {
    const Rule& rule = *finding.rule;
    differences.push_back({finding.where(),
                           fmt::format("{} [{}, {}]", rule.requirement, rule.id, rule.spec),
                           finding.message, std::string(rule.mend)});
  }
  return differences;
}

/// The differences from the nearest of the right answers.
std::vector<Difference> fewest_differences(const std::vector<Document>& right_answers,
                                           const Document& actual,
                                           const meaning::Comparison& comparison) {
  std::vector<std::vector<Difference>> candidates;
  candidates.reserve(right_answers.size());
  for (const Document& expected : right_answers) {
    candidates.push_back(meaning::compare(expected, actual, comparison));
  }
  return *std::ranges::min_element(candidates, {}, &std::vector<Difference>::size);
}

/// JSON that is refused for its values can still be compared, which says more than the refusal.
std::optional<Document> refused_json(std::string_view output) {
  Findings findings;
  Document document = json::read(output, findings);
  return std::move(findings).result(std::move(document)).value;
}

void make_presentable(std::vector<Difference>& differences) {
  constexpr std::size_t most = 50;
  if (differences.size() > most) differences.resize(most);
  for (Difference& difference : differences) {
    difference.expected = printable(difference.expected);
    difference.actual = printable(difference.actual);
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
  if (expect == Expect::reject) return {Outcome::fail, "the input must be rejected, but was taken"};
  return judge_output(test, answer.text);
}

Judgement Judge::judge_output(const Case& test, std::string_view output) {
  if (std::ranges::count(test.encodings(), output) > 0) return {};

  const auto [from, to] = test.conversion;
  const meaning::Comparison comparison{from, to, test.vector->tolerance};
  const std::vector<Document> expected = right_answers(test);
  Result<Document> actual = output_rules_.read(test, output);

  const bool is_readable = actual.value.has_value();
  std::vector<Difference> breaches = as_differences(actual.findings);
  if (!is_readable && to == Format::json) actual.value = refused_json(output);
  std::vector<Difference> differences;
  if (actual.value) differences = fewest_differences(expected, *actual.value, comparison);
  if (is_readable && differences.empty() && breaches.empty()) return {};

  const char* reason = !differences.empty() ? "the output has another meaning"
                       : is_readable        ? "the output breaks a rule of its format"
                                            : "no location can be read from the output";
  std::ranges::move(breaches, std::back_inserter(differences));
  make_presentable(differences);
  return {Outcome::fail, reason, std::move(differences),
          meaning::encoding_hint(codec_, expected.front(), test.input(), output, comparison)};
}

std::vector<Document> Judge::right_answers(const Case& test) {
  Document meaning = test.meaning();
  if (test.encodings().empty()) return {std::move(meaning)};

  const Location* source = meaning.preferred_location();
  std::vector<Document> documents;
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
