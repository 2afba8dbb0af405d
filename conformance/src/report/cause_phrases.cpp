#include "report/cause_phrases.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/wording.hpp"
#include "report/phrases.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string distance(double metres) {
  if (metres >= 10'000) return fmt::format("{:.0f} km", metres / 1000);
  return metres >= 100 ? fmt::format("{:.0f} m", metres) : fmt::format("{:.2g} m", metres);
}

std::string some_of(const std::vector<std::string>& profiles) {
  constexpr std::size_t most = 3;
  if (profiles.size() <= most + 1) return joined(profiles, ", ");
  return fmt::format("{} and {} more", joined(std::span(profiles).first(most), ", "),
                     profiles.size() - most);
}

/// One line. Of a long document, it starts where the location does.
std::string excerpt(std::string_view lines) {
  constexpr std::size_t longest = 240;
  std::string text = collapse(lines);
  const std::size_t location = text.find("location-info>");
  if (text.size() > longest && location != std::string::npos) {
    text = "..." + text.substr(text.find('>', location) + 1);
  }
  return shortened(text, longest);
}

}  // namespace

std::string heading_of(const Cause& cause) {
  const std::string_view where = cause.where;
  const std::string activity =
      where.starts_with("read-")    ? fmt::format("Reading {}", where.substr(5))
      : where.starts_with("write-") ? fmt::format("Writing {}", where.substr(6))
                                    : fmt::format("Converting {}", where);
  return printable(fmt::format("{}: {}", activity, cause.title));
}

std::string harm_of(const Cause& cause) {
  std::string text(name(cause.harm));
  if (cause.harm == Harm::wrong_place && cause.metres > 0) {
    text += fmt::format(", {} off in the example", distance(cause.metres));
  }
  return cause.level == CaseLevel::must
             ? text
             : fmt::format("{} ({} cases only)", text, name(cause.level));
}

std::string clause_of(const Cause& cause) {
  if (cause.level == CaseLevel::interpretation) return "none; these cases only inform";
  return fmt::format("{}: {}", cause.rule->spec, cause.rule->requirement);
}

std::string reach_of(const Cause& cause) {
  std::string text = counted(cause.results.size(), "case") + '.';
  std::vector<std::string> others;
  std::ranges::set_difference(cause.blocks, cause.earns, std::back_inserter(others));
  if (!cause.earns.empty()) text += fmt::format(" Fixing it earns {}.", some_of(cause.earns));
  if (!others.empty())
    text += fmt::format(" With other causes, it stands in the way of {}.", some_of(others));
  if (cause.blocks.empty() && cause.level == CaseLevel::must)
    text += " It costs only the safety tier.";
  return text;
}

std::string cause_lines(const Assessment& assessment, const Cause& cause) {
  const CaseResult& example = *cause.example;
  const Case& test = *example.test;
  std::string text = fmt::format("harm:    {}\nclause:  {}\nreach:   {}\nexample: {}\n",
                                 harm_of(cause), clause_of(cause), reach_of(cause), test.id);
  return text + indented(fmt::format("input:  {}\noutput: {}\n{}",
                                     excerpt(displayed(test.conversion.from, test.input())),
                                     excerpt(displayed_answer(example)),
                                     explanation(assessment, example, 3, cause.difference)),
                         "  ");
}

std::vector<const Cause*> unlisted_causes(const Assessment& assessment) {
  std::vector<const Cause*> causes;
  for (const Cause& cause : assessment.causes) {
    // A list holds only `must` cases, so the others of a listed cause are no news.
    const auto is_news = [&](const CaseResult* result) {
      return result->test->level == cause.level && !assessment.is_known(*result);
    };
    if (std::ranges::any_of(cause.results, is_news)) causes.push_back(&cause);
  }
  return causes;
}

}  // namespace pidflo::conformance
