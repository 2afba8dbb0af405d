#include "report/cause_phrases.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "geometry/stand_in.hpp"
#include "io/wording.hpp"
#include "report/phrases.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string some_of(const std::vector<std::string>& profiles) {
  constexpr std::size_t most = 3;
  if (profiles.size() <= most + 1) return joined(profiles, ", ");
  return fmt::format("{} and {} more", joined(std::span(profiles).first(most), ", "),
                     profiles.size() - most);
}

/// Where the text of a value stands, or else the location does.
std::size_t offset_of(std::string_view value, std::string_view text) {
  if (value.starts_with('"'))
    value = value.substr(1, std::min(value.size() - 2, value.find('\\') - 1));
  const std::size_t location = text.find("location-info>");
  const std::size_t start = location < text.size() ? location : 0;
  const std::size_t found = value.empty() ? std::string_view::npos : text.find(value, start);
  return found < text.size() ? found : start + 70;
}

/// Near the end of the part that the change made. What comes first may only declare a namespace.
std::size_t offset_of_change(std::string_view input, std::string_view parent) {
  const std::size_t same_end =
      std::mismatch(input.rbegin(), input.rend(), parent.rbegin(), parent.rend()).first -
      input.rbegin();
  const std::size_t end = input.size() - same_end;
  return std::max(first_difference(input, parent), end - std::min<std::size_t>(end, 100));
}

/// JSON loses its layout, which never matters.
std::string on_one_line(Format format, std::string text) {
  Findings ignored;
  const auto tree = format == Format::json ? json::parse(text, ignored) : std::nullopt;
  return tree ? json::serialize(*tree, json::Layout::one_line) : std::move(text);
}

std::string excerpt(Format format, std::string_view text, std::size_t fault) {
  if (is_binary(format)) return excerpt_around(to_hex(text, " "), 3 * fault, 240);
  return visible(excerpt_around(text, fault, 240));
}

std::string input_excerpt(const Cause& cause) {
  const Format format = cause.example().test->conversion.from;
  const std::string input = on_one_line(format, cause.example().test->input());
  if (!cause.passing_input.empty() && !cause.examples.front().condition.empty()) {
    return excerpt(format, input,
                   offset_of_change(input, on_one_line(format, cause.passing_input)));
  }
  const bool has_value = cause.difference != nullptr && !is_binary(format);
  return excerpt(format, input, offset_of(has_value ? cause.difference->expected : "", input));
}

std::string output_excerpt(const Cause& cause) {
  const CaseResult& example = cause.example();
  if (example.outcome() != Outcome::fail || example.answer.kind != Answer::Kind::output) {
    return excerpt_around(trim(displayed_answer(example)), 0, 240);
  }
  const Format format = example.test->conversion.to;
  const std::string output = on_one_line(format, example.answer.text);
  const std::vector<std::string_view> right = example.test->encodings();
  if (!right.empty()) return excerpt(format, output, first_difference(output, right.front()));
  return excerpt(format, output,
                 offset_of(cause.difference ? cause.difference->actual : "", output));
}

}  // namespace

std::string harm_of(const Cause& cause) {
  std::string text(name(cause.harm));
  if (cause.metres > 0)
    text += fmt::format(", up to {} off", geometry::distance_text(*cause.metres));
  return cause.level == CaseLevel::must
             ? text
             : fmt::format("{} ({} cases only)", text, name(cause.level));
}

std::string clause_of(const Cause& cause) {
  if (cause.level == CaseLevel::interpretation) return "none; these cases only inform";
  return fmt::format("{}: {}", cause.clause, cause.rule->requirement);
}

std::string reach_of(const Cause& cause) {
  std::string text = counted(cause.results.size(), "case") + '.';
  std::vector<std::string> others;
  std::ranges::set_difference(cause.blocks, cause.earns, std::back_inserter(others));
  if (!cause.earns.empty()) text += fmt::format(" Fixing it earns {}.", some_of(cause.earns));
  if (!others.empty()) text += fmt::format(" It stands in the way of {}.", some_of(others));
  if (cause.blocks.empty() && cause.level == CaseLevel::must)
    text += " It costs only the safety tier.";
  return text;
}

std::string further_evidence(const Cause& cause) {
  std::string text;
  if (cause.replay == Cause::Replay::not_tried) text += "replay:  not tried in a fresh adapter\n";
  if (cause.needs_earlier_input()) {
    std::vector<std::string_view> ids(cause.earlier.size());
    std::ranges::transform(cause.earlier, ids.begin(), &Case::id);
    text += "replay:  the example passes in a fresh adapter" +
            (ids.empty() ? "" : ", and fails after " + joined(ids, " and ")) + '\n';
  }
  if (!cause.is_explained) text += "unknown: what these inputs share; it may be several faults\n";
  if (!cause.smaller_input.empty()) {
    const Format format = cause.example().test->conversion.from;
    const std::string input = on_one_line(format, cause.smaller_input);
    text += fmt::format("smaller: {}\n", excerpt(format, input, offset_of("", input)));
  }
  for (const auto& [result, condition] : std::span(cause.examples).subspan(1)) {
    text += fmt::format("also:    {}{}\n", result->test->id,
                        condition.empty() ? "" : " (" + condition + ")");
  }
  return text;
}

std::string cause_lines(const Assessment& assessment, const Cause& cause) {
  const std::string example =
      fmt::format("input:  {}\noutput: {}\n{}", input_excerpt(cause), output_excerpt(cause),
                  explanation(assessment, cause.example(), 12, cause.difference));
  return fmt::format("id:      {}\nharm:    {}\nclause:  {}\nreach:   {}\nexample: {}\n{}{}",
                     cause.id(), harm_of(cause), clause_of(cause), reach_of(cause),
                     cause.example().test->id, indented(example, "  "), further_evidence(cause));
}

std::vector<const Cause*> unlisted_causes(const Assessment& assessment) {
  const CauseIndex index(assessment.causes);
  std::set<const Cause*> unlisted;
  for (const CaseResult& result : assessment.run.results) {
    for (const Mark& mark : assessment.gate.unlisted_marks(result)) {
      const Cause* cause = index.cause_of(result, mark);
      // An older list holds only `must` cases, so the others of a listed cause are no news.
      if (cause != nullptr && (assessment.gate.is_exact() || result.test->level == cause->level))
        unlisted.insert(cause);
    }
  }
  if (!assessment.gate.list()) {
    for (const Cause& cause : assessment.causes) unlisted.insert(&cause);
  }
  return {unlisted.begin(), unlisted.end()};
}

}  // namespace pidflo::conformance
