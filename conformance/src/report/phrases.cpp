#include "report/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/wording.hpp"
#include "report/feature_table.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string difference_lines(const meaning::Difference& difference) {
  std::string text = fmt::format("at {}\n  expected: {}\n  actual:   {}\n", difference.path,
                                 difference.expected, difference.actual);
  if (!difference.hint.empty()) text += fmt::format("  hint:     {}\n", difference.hint);
  return text;
}

}  // namespace

std::string implementation_name(const Identity& identity) {
  constexpr std::size_t longest = 200;
  return printable(trim(fmt::format("{} {}", identity.name, identity.version)).substr(0, longest));
}

std::string outcome_summary(const Run& run) {
  Tally tally;
  for (const CaseResult& result : run.results) tally.add(result.outcome());
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < outcome_names.size(); ++i) {
    if (tally.counts[i] > 0)
      parts.push_back(fmt::format("{} {}", tally.counts[i], outcome_names[i]));
  }
  return counted(tally.total(), "case") + (parts.empty() ? "" : ": ") + joined(parts, ", ");
}

std::vector<std::array<std::string, 3>> feature_lines(const Assessment& assessment) {
  std::map<Conversion, std::map<FeatureResult::Status, std::vector<std::string_view>>> table;
  for (const FeatureResult& each : feature_table(assessment)) {
    table[each.conversion][each.status].push_back(
        feature_names.at(static_cast<std::size_t>(each.feature)));
  }
  const auto all_work = [](const auto& row) {
    return row.second.size() == 1 && row.second.contains(FeatureResult::Status::works);
  };
  if (!table.empty() && std::ranges::all_of(table, all_work))
    return {{"every conversion", "works", "every feature"}};
  std::vector<std::array<std::string, 3>> lines;
  for (const auto& row : table) {
    for (const auto& [status, features] : row.second) {
      lines.push_back({conversion_name(row.first), std::string(name(status)),
                       all_work(row) ? "every feature" : joined(features, ", ")});
    }
  }
  return lines;
}

std::string status_of(const Assessment& assessment, const CaseResult& result) {
  return fmt::format("{}, {}{}", name(result.test->level), name(result.outcome()),
                     assessment.gate.is_known(result) ? ", known" : "");
}

std::string displayed_answer(const CaseResult& result) {
  const Answer& answer = result.answer;
  if (result.outcome() == Outcome::fail && answer.kind == Answer::Kind::output) {
    const Format format = result.test->conversion.to;
    Findings ignored;
    const auto tree = format == Format::json ? json::parse(answer.text, ignored) : std::nullopt;
    return displayed(format, tree ? json::serialize(*tree, json::Layout::indented) : answer.text);
  }
  if (answer.kind == Answer::Kind::rejected) return indented("a refusal: " + answer.text, "");
  return "no answer\n";
}

std::string explanation(const Assessment& assessment, const CaseResult& result, std::size_t most,
                        const meaning::Difference* first) {
  const Case& test = *result.test;
  const Judgement& judgement = result.judgement;
  std::string text =
      fmt::format("{}: {}\n{}\n", test.clause(), printable(test.vector->title), judgement.reason);
  if (!judgement.hint.empty()) text += fmt::format("hint: {}\n", judgement.hint);

  std::vector<const meaning::Difference*> differences;
  for (const meaning::Difference& each : judgement.differences) {
    differences.insert(&each == first ? differences.begin() : differences.end(), &each);
  }
  const std::size_t shown = std::min(most, differences.size());
  for (std::size_t i = 0; i < shown; ++i) text += difference_lines(*differences[i]);
  if (shown < differences.size()) {
    text += fmt::format("and {}\n", counted(differences.size() - shown, "other difference"));
  }
  if (test.vector->expect == Expect::either && result.outcome() == Outcome::fail) {
    text += "the input is invalid or optional, so refusing it passes too\n";
  }
  if (!trim(result.answer.error_output).empty()) {
    text += "standard error:\n" + indented(last_lines(result.answer.error_output, 12), "  | ");
  }
  return text + fmt::format("rerun: {}\n", assessment.rerun_command(result));
}

}  // namespace pidflo::conformance
