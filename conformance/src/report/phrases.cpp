#include "report/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/wording.hpp"
#include "report/feature_table.hpp"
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

}  // namespace

std::string implementation_name(const Identity& identity) {
  constexpr std::size_t longest = 200;
  return printable(trim(fmt::format("{} {}", identity.name, identity.version)).substr(0, longest));
}

std::string suite_name(const Suite& suite) {
  return fmt::format(
      "pidflo {}, {}, {}", version(),
      suite.is_built_in() ? fmt::format("edition {}", suite.edition()) : "other vectors",
      counted(suite.size(), "case"));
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
  const auto claimed = std::ranges::count_if(assessment.profiles, [](const ProfileResult& profile) {
    return profile.can_be_earned && profile.verdict != Verdict::not_claimed;
  });
  const std::vector<std::string_view> tiers = names_of(assessment.selection().tiers);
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

std::vector<const ProfileResult*> shown_profiles(const Assessment& assessment) {
  std::vector<const ProfileResult*> shown;
  for (const ProfileResult& profile : assessment.profiles) {
    const bool has_run = std::ranges::any_of(profile.tallies.levels, &Tally::total);
    const bool has_fault = profile.tallies.at(CaseLevel::must).faults() > 0;
    if (has_run && (profile.can_be_earned || has_fault || !assessment.suite->is_built_in()))
      shown.push_back(&profile);
  }
  return shown;
}

std::string other_profiles(const Assessment& assessment) {
  std::vector<std::string> parts;
  if (const std::size_t unclaimed = assessment.count(Verdict::not_claimed); unclaimed > 0) {
    parts.push_back(counted(unclaimed, "profile") + " not claimed");
  }
  if (const std::size_t informative = assessment.count(Verdict::informative); informative > 0) {
    parts.push_back(counted(informative, "profile") + " that nobody can earn");
  }
  return parts.empty() ? "" : fmt::format("Not shown: {}.\n", joined(parts, ", and "));
}

std::string conversion_name(Conversion conversion) {
  return fmt::format("{} to {}", name(conversion.from), name(conversion.to));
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
