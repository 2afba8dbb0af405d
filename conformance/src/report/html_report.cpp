#include <fmt/format.h>

#include <map>

#include "io/wording.hpp"
#include "report/phrases.hpp"
#include "report/report.hpp"
#include "report/requirements.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

constexpr std::string_view html_style = R"css(
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff;
       max-width: 72rem; margin: 2.5rem auto; padding: 0 1.5rem; }
h1 { font-size: 1.9rem; margin: 0; overflow-wrap: anywhere; }
h2 { margin: 2.5rem 0 .4rem; } h4 { margin: .8rem 0 .2rem; }
.quiet, dt, th { color: #566173; } .quiet { margin: .2rem 0 .8rem; }
.headline { font-size: 1.2rem; font-weight: 600; padding: .8rem 1.1rem; border-radius: 6px;
            margin: 1.2rem 0; }
.headline ul { font-size: 15px; font-weight: 400; margin: .3rem 0 0; overflow-wrap: anywhere; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .2rem 1.5rem; }
dd { margin: 0; overflow-wrap: anywhere; }
table { border-collapse: collapse; width: 100%; }
th, td { text-align: left; vertical-align: top; padding: .35rem .6rem;
         border-bottom: 1px solid #dfe3ea; }
th { font-size: 13px; } tr { break-inside: avoid; }
.count { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; }
.badge { font-size: 13px; font-weight: 600; padding: .1rem .55rem; border-radius: 1rem;
         white-space: nowrap; }
.good { background: #dcf3e3; color: #14592e; } .bad { background: #fde2e0; color: #93211a; }
.mixed { background: #fdf0cf; color: #6b4c00; } .plain { background: #eceff4; color: #465062; }
code, pre { font: 12.5px/1.45 ui-monospace, monospace; }
pre { background: #f5f7fa; padding: .6rem; margin: 0; border-radius: 4px; max-height: 26rem;
      overflow: auto; white-space: pre-wrap; overflow-wrap: anywhere; }
#requirements ~ table td:first-child { min-width: 9.5rem; }
details { border-bottom: 1px solid #dfe3ea; padding: .4rem 0; } summary { cursor: pointer; }
details details { margin-left: 1.2rem; } details:last-child { border: 0; }
details td { overflow-wrap: anywhere; width: 25%; }
.panes { display: grid; grid-template-columns: repeat(auto-fit, minmax(18rem, 1fr)); gap: 0 .8rem; }
@media print { pre { max-height: none; } * { print-color-adjust: exact; } }
)css";

std::string badge(std::string_view tone, std::string_view text) {
  return fmt::format(R"(<span class="badge {}">{}</span>)", tone, text);
}

std::string_view tone_of(Verdict verdict) {
  if (verdict == Verdict::conformant) return "good";
  if (verdict == Verdict::not_conformant) return "bad";
  return verdict == Verdict::unsupported ? "mixed" : "plain";
}

std::string_view tone_of(RequirementResult::Status status) {
  using enum RequirementResult::Status;
  if (status == passed) return "good";
  if (status == failed) return "bad";
  return status == not_run || status == unobservable ? "plain" : "mixed";
}

std::string folded(std::string_view summary, std::string_view content) {
  return fmt::format("<details><summary>{}</summary>\n{}</details>\n", summary, content);
}

std::string count_cell(const Tally& tally) {
  return fmt::format(R"(<td class="count">{}</td>)", tally.score());
}

/// Escaped line by line, so that the source of the page keeps its line breaks.
std::string pane(std::string_view heading, std::string_view text) {
  std::string lines;
  for (const std::string_view line : lines_of(text)) lines += xml_escaped(line) + '\n';
  return fmt::format("<div><h4>{}</h4><pre>{}</pre></div>\n", heading, lines);
}

std::string html_summary(const Assessment& assessment) {
  const bool earned = assessment.count(Verdict::conformant) > 0;
  const bool faulted =
      !assessment.objections.empty() || assessment.count(Verdict::not_conformant) > 0;
  std::string items;
  for (const auto* messages : {&assessment.objections, &assessment.stale}) {
    for (const std::string& message : *messages) items += "<li>" + xml_escaped(message) + "</li>";
  }
  return fmt::format(
      R"(<p class="quiet">Conformance report for IETF location objects</p>
<h1>{}</h1>
<div class="headline {}">{}{}</div>
<dl><dt>Result</dt><dd>{}</dd><dt>Suite</dt><dd>{}</dd>
<dt>SHA-256 of the vectors</dt><dd><code>{}</code></dd><dt>Date</dt><dd>{}</dd></dl>
)",
      xml_escaped(implementation_name(assessment.run.identity)),
      earned ? (faulted ? "mixed" : "good") : (faulted ? "bad" : "plain"), headline(assessment),
      items.empty() ? "" : "<ul>" + items + "</ul>", outcome_summary(assessment.run),
      suite_name(*assessment.suite), assessment.suite->digest(), assessment.date);
}

std::vector<std::string> unclaimed_profiles(const Assessment& assessment) {
  std::vector<std::string> names;
  for (const ProfileResult& profile : assessment.profiles) {
    if (profile.verdict == Verdict::not_claimed) names.push_back(profile.name);
  }
  return names;
}

std::string html_profiles(const Assessment& assessment) {
  std::string html = R"(<h2 id="profiles">Profiles</h2>
<p class="quiet">Cases passed, by level. A profile is conformant when all its <i>must</i> cases ran
and passed. <i>Should</i> cases warn; <i>interpretation</i> cases rest on an unclear clause and only
inform.</p>
<table><tr><th>Profile</th><th>Verdict</th><th class="count">Must</th><th class="count">Should</th>
<th class="count">Interpretation</th></tr>
)";
  for (const auto& [profile, verdict, tallies, tiers] : assessment.profiles) {
    if (verdict == Verdict::not_claimed) continue;
    html +=
        fmt::format("<tr><td>{}</td><td>{}</td>", profile, badge(tone_of(verdict), name(verdict)));
    for (const Tally& tally : tallies.levels) html += count_cell(tally);
    html += "</tr>\n";
  }
  html += "</table>\n";
  if (const auto unclaimed = unclaimed_profiles(assessment); !unclaimed.empty()) {
    html += folded(counted(unclaimed.size(), "profile") + " not claimed", joined(unclaimed, ", "));
  }
  return html;
}

std::string html_differences(const Judgement& judgement) {
  if (judgement.differences.empty()) return {};
  std::string html =
      "<table><tr><th>Where</th><th>Expected</th><th>Actual</th><th>Hint</th></tr>\n";
  for (const auto& [path, expected, actual, hint] : judgement.differences) {
    html += fmt::format(
        "<tr><td><code>{}</code></td><td><code>{}</code></td><td><code>{}</code></td><td>{}</td>"
        "</tr>\n",
        xml_escaped(path), xml_escaped(expected), xml_escaped(actual), xml_escaped(hint));
  }
  return html + "</table>\n";
}

std::string html_failure(const Assessment& assessment, const CaseResult& result, bool is_open) {
  const Case& test = *result.test;
  const Judgement& judgement = result.judgement;
  std::string html = fmt::format(
      "<details id=\"{0}\"{1}><summary>{2} <code>{0}</code> {3}</summary>\n"
      "<p><b>{4}</b>: {5}</p>\n",
      test.id, is_open ? " open" : "",
      badge(test.is_must() ? "bad" : "mixed", status_of(assessment, result)),
      xml_escaped(test.vector->title), xml_escaped(test.clause()), xml_escaped(judgement.reason));
  if (!judgement.hint.empty()) html += "<p>Hint: " + xml_escaped(judgement.hint) + "</p>\n";
  html += html_differences(judgement);
  html += pane("Input", displayed(test.conversion.from, test.input()));
  html += fmt::format("<div class=\"panes\">{}{}</div>", pane("Expected", test.expectation()),
                      pane("Actual", displayed_answer(result)));
  if (!trim(result.answer.error_output).empty()) {
    html += pane("Standard error", indented(result.answer.error_output, ""));
  }
  return html + pane("Run it again", assessment.rerun_command(test)) + "</details>\n";
}

std::string html_failures(const Assessment& assessment) {
  const std::vector<const CaseResult*> failures = assessment.failures();
  std::map<std::string_view, std::vector<const CaseResult*>> by_profile;
  for (const CaseResult* result : failures) by_profile[result->test->profile].push_back(result);

  std::string html = "<h2 id=\"failures\">Failures</h2>\n";
  if (failures.empty()) html += "<p>No case failed, crashed or timed out.</p>\n";
  for (const auto& [profile, results] : by_profile) {
    html +=
        fmt::format("<details{}><summary><b>{}</b>: {}</summary>\n",
                    failures.size() <= 20 ? " open" : "", profile, counted(results.size(), "case"));
    for (const CaseResult* result : results) {
      html += html_failure(assessment, *result, result == results.front());
    }
    html += "</details>\n";
  }
  return html;
}

std::string requirement_row(const RequirementResult& row) {
  const Rule& rule = *row.rule;
  return fmt::format(
      "<tr><td>{}</td><td>{}<br><span class=\"quiet\"><code>{}</code> {}</span></td>{}{}"
      "<td>{}</td></tr>\n",
      xml_escaped(rule.spec), xml_escaped(rule.requirement), rule.id,
      xml_escaped(rule.unobservable), count_cell(row.meeting), count_cell(row.breaking),
      badge(tone_of(row.status()), name(row.status())));
}

std::string requirement_table(const std::vector<std::string>& rows) {
  return fmt::format(R"(<table><tr><th>Clause</th><th>Requirement</th>
<th class="count">Input meets it</th><th class="count">Input breaks it</th><th>Result</th></tr>
{}</table>
)",
                     joined(rows, ""));
}

std::string html_requirements(const Assessment& assessment) {
  std::vector<std::string> exercised;
  std::vector<std::string> others;
  for (const RequirementResult& row : requirement_matrix(assessment.run)) {
    (row.meeting.total() + row.breaking.total() > 0 ? exercised : others)
        .push_back(requirement_row(row));
  }
  return R"(<h2 id="requirements">Requirements</h2>
<p class="quiet">Cases passed, among those whose input meets the requirement and those whose input
breaks it. A case counts towards every requirement that it exercises, whatever made it fail.</p>
)" + requirement_table(exercised) +
         folded(counted(others.size(), "requirement") + " that this run did not exercise",
                requirement_table(others));
}

}  // namespace

std::string html_report(const Assessment& assessment) {
  return fmt::format(
      R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Conformance report: {}</title>
<style>{}</style></head><body>
{}{}{}{}</body></html>
)",
      xml_escaped(implementation_name(assessment.run.identity)), html_style,
      html_summary(assessment), html_profiles(assessment), html_failures(assessment),
      html_requirements(assessment));
}

}  // namespace pidflo::conformance
