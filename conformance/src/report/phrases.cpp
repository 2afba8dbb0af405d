#include "report/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string last_lines(std::string_view text, std::size_t most) {
  const std::vector<std::string_view> lines = lines_of(text);
  return joined(std::span(lines).last(std::min(most, lines.size())), "\n");
}

std::string difference_lines(const meaning::Difference& difference) {
  std::string text = fmt::format("at {}\n  expected: {}\n  actual:   {}\n", difference.path,
                                 difference.expected, difference.actual);
  if (!difference.hint.empty()) text += fmt::format("  hint:     {}\n", difference.hint);
  return text;
}

/// Equal for failures that probably share a cause.
std::string symptom_of(const CaseResult& result) {
  const Judgement& judgement = result.judgement;
  std::string symptom = judgement.differences.empty() ? judgement.reason.substr(0, 60)
                                                      : judgement.differences.front().path;
  std::erase_if(symptom, is_digit);
  return symptom;
}

}  // namespace

std::string implementation_name(const Identity& identity) {
  constexpr std::size_t longest = 200;
  return printable(trim(fmt::format("{} {}", identity.name, identity.version)).substr(0, longest));
}

std::string suite_name(const Suite& suite) {
  return fmt::format(
      "pidflo {}, {}, {}", version(),
      suite.is_built_in() ? fmt::format("edition {}", suite.edition()) : "other vectors",
      counted(suite.cases().size(), "case"));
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

std::string headline(const Assessment& assessment) {
  if (!assessment.is_complete) {
    return "Incomplete: only a whole run of the built-in suite can earn a profile";
  }
  const std::size_t claimed = assessment.profiles.size() - assessment.count(Verdict::not_claimed) -
                              assessment.count(Verdict::informative);
  std::vector<std::string_view> tiers;
  for (const Tier tier : assessment.tiers) tiers.push_back(name(tier));
  return fmt::format("{} {} of {}",
                     tiers.empty() ? "Conformant to" : "Earned " + joined(tiers, " and ") + " in",
                     assessment.earned(), counted(claimed, "claimed profile"));
}

std::string tier_cell(const TierResult& tier) {
  if (tier.tally.total() == 0) return "-";
  const std::string_view mark = tier.verdict == Verdict::conformant       ? "yes "
                                : tier.verdict == Verdict::not_conformant ? "NO "
                                                                          : "";
  return std::string(mark) + tier.tally.score();
}

std::string status_of(const Assessment& assessment, const CaseResult& result) {
  return fmt::format("{}, {}{}", name(result.test->level), name(result.outcome()),
                     assessment.is_known(result) ? ", known" : "");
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

std::string explanation(const Assessment& assessment, const CaseResult& result, std::size_t most) {
  const Case& test = *result.test;
  const Judgement& judgement = result.judgement;
  std::string text =
      fmt::format("{}: {}\n{}\n", test.clause(), printable(test.vector->title), judgement.reason);
  if (!judgement.hint.empty()) text += fmt::format("hint: {}\n", judgement.hint);

  const std::size_t shown = std::min(most, judgement.differences.size());
  for (std::size_t i = 0; i < shown; ++i) text += difference_lines(judgement.differences[i]);
  if (shown < judgement.differences.size()) {
    text +=
        fmt::format("and {}\n", counted(judgement.differences.size() - shown, "other difference"));
  }
  if (test.vector->expect == Expect::reject && result.outcome() == Outcome::fail) {
    text += fmt::format("  expected: a refusal\n  actual:   {}\n",
                        quote(collapse(displayed_answer(result))));
  }
  if (test.vector->expect == Expect::either && result.outcome() == Outcome::fail) {
    text += "the input is invalid or optional, so refusing it passes too\n";
  }
  if (!trim(result.answer.error_output).empty()) {
    text +=
        "standard error:\n" + indented(last_lines(result.answer.error_output, 4 * most), "  | ");
  }
  return text + fmt::format("rerun: {}\n", assessment.rerun_command(test));
}

std::vector<const CaseResult*> varied_sample(const std::vector<const CaseResult*>& failures,
                                             std::size_t most) {
  std::map<std::string, std::size_t> seen;
  std::vector<std::tuple<CaseLevel, std::size_t, std::size_t>> ranks;
  for (std::size_t index = 0; index < failures.size(); ++index) {
    const CaseResult& failure = *failures[index];
    ranks.emplace_back(failure.test->level, seen[symptom_of(failure)]++, index);
  }
  std::ranges::sort(ranks);
  std::vector<const CaseResult*> sample(std::min(most, ranks.size()));
  for (std::size_t i = 0; i < sample.size(); ++i) sample[i] = failures[std::get<2>(ranks[i])];
  return sample;
}

}  // namespace pidflo::conformance
