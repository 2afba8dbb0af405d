#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/wording.hpp"
#include "report/cause_phrases.hpp"
#include "report/html.hpp"
#include "report/phrases.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

/// The page stays under 2 MB, whatever fails: beyond these sizes, causes are given more briefly.
constexpr std::size_t bytes_with_examples = 700'000;
constexpr std::size_t bytes_with_titles = 950'000;
constexpr std::size_t bytes_of_case_ids = 800'000;

/// The ids of the failing cases, in the compact form that report.js reads.
class CaseIds {
 public:
  explicit CaseIds(const Run& run) {
    std::map<std::string_view, const CaseResult*> sorted;
    for (const CaseResult& result : run.results) {
      if (is_fault(result.outcome())) sorted.emplace(result.test->id, &result);
    }
    std::string_view previous;
    for (const auto& [id, result] : sorted) {
      if (text_.size() > bytes_of_case_ids) break;
      const std::size_t shared = std::ranges::mismatch(id, previous).in1 - id.begin();
      text_ += fmt::format("{}{},{}", text_.empty() ? "" : " ", shared, id.substr(shared));
      numbers_.emplace(result, numbers_.size());
      previous = id;
    }
  }

  const std::string& text() const { return text_; }

  std::string runs_of(const Cause& cause) const {
    std::set<std::size_t> numbers;
    for (const CaseResult* result : cause.results) {
      if (const auto found = numbers_.find(result); found != numbers_.end())
        numbers.insert(found->second);
    }
    std::string runs;
    std::size_t next = 0;
    for (auto run = numbers.begin(); run != numbers.end();) {
      const std::size_t first = *run;
      std::size_t end = first;
      for (; run != numbers.end() && *run == end; ++run) ++end;
      runs += fmt::format("{}+{} ", first - next, end - first);
      next = end;
    }
    return runs;
  }

 private:
  std::string text_;
  std::map<const CaseResult*, std::size_t> numbers_;
};

/// Escaped line by line, so that the source of the page keeps its line breaks.
std::string pane(std::string_view heading, std::string_view text) {
  constexpr std::size_t longest = 3000;
  const std::string shown = excerpt_around(text, 0, longest);
  std::string lines;
  for (const std::string_view line : lines_of(shown)) lines += xml_escaped(line) + '\n';
  return fmt::format("<div><h4>{}</h4><pre>{}</pre></div>\n", heading, lines);
}

std::string html_example(const Assessment& assessment, const Cause& cause) {
  const CaseResult& example = cause.example();
  const Case& test = *example.test;
  return fmt::format(
      R"(<div><dl><dt>Harm</dt><dd>{}</dd><dt>Clause</dt><dd>{}</dd><dt>Reach</dt><dd>{}</dd>
<dt>Id</dt><dd><code>{}</code></dd></dl>
{}<div class="panes">{}{}{}</div>
<details><summary>Its cases</summary><pre class="case-list"></pre></details></div>)",
      xml_escaped(harm_of(cause)), xml_escaped(clause_of(cause)), xml_escaped(reach_of(cause)),
      xml_escaped(cause.id()),
      pane(fmt::format("Plainest example: <code>{}</code>", test.id),
           explanation(assessment, example, SIZE_MAX, cause.difference) + further_evidence(cause)),
      pane("Input", displayed(test.conversion.from, test.input())),
      pane("Expected", test.expectation()), pane("Actual", displayed_answer(example)));
}

std::string_view tone_of(const Cause& cause) {
  if (cause.level != CaseLevel::must) return "plain";
  return cause.harm <= Harm::privacy ? "bad" : "mixed";
}

std::set<std::string_view> profiles_of(const Cause& cause) {
  std::set<std::string_view> profiles;
  for (const CaseResult* result : cause.results) profiles.insert(result->test->profile);
  return profiles;
}

std::string core_button(const std::vector<Cause>& causes) {
  const auto blocking = std::ranges::count_if(
      causes, [](const Cause& cause) { return cause.tiers.contains(Tier::core); });
  if (blocking == 0) return {};
  return fmt::format(R"(<button id="only-core" type="button">{} in the way of core</button>)",
                     counted(blocking, "cause"));
}

}  // namespace

std::string html_causes(const Assessment& assessment) {
  const CaseIds ids(assessment.run);
  std::set<std::string_view> profiles;
  std::string list;
  std::size_t listed = 0;
  for (const Cause& cause : assessment.causes) {
    if (list.size() > bytes_with_titles) break;
    const bool is_brief = list.size() > bytes_with_examples;
    const std::set<std::string_view> own = profiles_of(cause);
    profiles.insert(own.begin(), own.end());
    const auto tiers = names_of(std::vector(cause.tiers.begin(), cause.tiers.end()));
    list += fmt::format(
        R"(<details class="cause" data-harm="{}" data-tiers="{}" data-profiles="{}" data-cases="{}"{}>
<summary>{} <span class="tier {}">{}</span> <span class="title">{}</span><span class="count quiet">{}</span></summary>
{}</details>
)",
        name(cause.harm), joined(tiers, " "), joined(own, " "), is_brief ? "" : ids.runs_of(cause),
        assessment.causes.size() == 1 ? " open" : "",
        badge(tone_of(cause),
              cause.level == CaseLevel::must ? name(cause.harm) : name(cause.level)),
        cause.tiers.contains(Tier::core) ? "" : "quiet", tiers.empty() ? "" : tiers.front(),
        xml_escaped(cause.heading()), counted(cause.results.size(), "case"),
        is_brief ? "<div>The JSON report has its example and its cases.</div>"
                 : html_example(assessment, cause));
    ++listed;
  }
  if (listed < assessment.causes.size()) {
    list += fmt::format("<p>The JSON report has {}.</p>\n",
                        counted(assessment.causes.size() - listed, "further cause"));
  }
  return fmt::format(
      R"(<section id="causes"><h2>What to fix</h2>
<form><input id="search" type="search" aria-label="Search" placeholder="Search causes, cases and requirements">
{}{}{}{}</form><p id="shown" class="quiet" role="status"></p>
{}<div id="case-ids" hidden>{}</div></section>
)",
      select_box("tier", "Any tier", tier_names),
      select_box("harm", "Any harm", meaning::harm_names),
      select_box("profile", "Any profile", std::vector(profiles.begin(), profiles.end())),
      core_button(assessment.causes),
      list.empty() ? "<p>No case failed, crashed or timed out.</p>\n" : list, ids.text());
}

}  // namespace pidflo::conformance
