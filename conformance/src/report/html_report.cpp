#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/digest.hpp"
#include "io/wording.hpp"
#include "report/feature_table.hpp"
#include "report/html.hpp"
#include "report/phrases.hpp"
#include "report/report.hpp"
#include "report/requirements.hpp"
#include "text/base64.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string_view page_file(std::string_view file) {
  return std::ranges::find(page_files(), file, &EmbeddedFile::name)->content;
}

std::string_view tone_of(RequirementResult::Status status) {
  using enum RequirementResult::Status;
  if (status == passed) return "good";
  if (status == failed) return "bad";
  return status == warning || status == partly_supported ? "mixed" : "plain";
}

std::string_view tone_of(FeatureResult::Status status) {
  constexpr std::array tones = {"good", "bad", "mixed", "plain"};
  return tones.at(static_cast<std::size_t>(status));
}

/// Why the run failed. That is no part of the certificate.
std::string html_gate(const Assessment& assessment) {
  std::vector<std::string> messages = assessment.objections;
  messages.insert(messages.end(), assessment.notices.begin(), assessment.notices.end());
  messages.insert(messages.end(), assessment.stale.begin(), assessment.stale.end());
  if (messages.empty()) return {};
  const std::string shown = first_lines(messages, 12);
  std::string items;
  for (const std::string_view line : lines_of(shown)) items += "<li>" + xml_escaped(line) + "</li>";
  return fmt::format(R"(<section id="gate"><h2>The run {}</h2><ul>{}</ul></section>
)",
                     assessment.objections.empty() ? "passed" : "failed", items);
}

std::string html_features(const Assessment& assessment) {
  std::set<Conversion> conversions;
  std::map<Feature, std::map<Conversion, std::string>> cells;
  for (const FeatureResult& each : feature_table(assessment)) {
    conversions.insert(each.conversion);
    const std::size_t passed = each.tally.of(Outcome::pass);
    const std::size_t supported = passed + each.tally.faults();
    cells[each.feature][each.conversion] = fmt::format(
        R"({} <span class="quiet">{}</span>)", badge(tone_of(each.status), name(each.status)),
        supported == 0 ? "" : fmt::format("{}/{}", passed, supported));
  }
  std::string rows = "<tr><th>Feature</th>";
  for (const Conversion conversion : conversions)
    rows += fmt::format("<th>{}</th>", conversion_name(conversion));
  for (auto& [feature, row] : cells) {
    rows +=
        fmt::format("</tr>\n<tr><td>{}</td>", feature_names.at(static_cast<std::size_t>(feature)));
    for (const Conversion conversion : conversions)
      rows += fmt::format("<td>{}</td>", row[conversion]);
  }
  return fmt::format(R"(<section id="features"><h2>Features</h2>
<p class="quiet">With the supported <i>must</i> cases passed. A blocked feature comes through, but most
of its cases fail for another reason.</p>
<div class="wide"><table>{}</tr></table></div></section>
)",
                     rows);
}

std::string html_requirements(const Assessment& assessment) {
  using Status = RequirementResult::Status;
  std::multimap<Status, std::string> rows;
  std::vector<std::string_view> results;
  for (const RequirementResult& row : requirement_matrix(assessment)) {
    const Rule& rule = *row.rule;
    const Status status = row.status();
    rows.emplace(
        status,
        fmt::format(
            R"(<tr data-result="{0}" data-exercised="{1}"><td>{2}</td><td>{3} <code class="quiet">{4}</code></td><td class="count">{5}</td><td>{6}</td></tr>
)",
            name(status), status < Status::not_run, xml_escaped(rule.spec),
            xml_escaped(rule.requirement), rule.id, row.cases.score(),
            badge(tone_of(status), name(status))));
  }
  std::string table;
  for (const auto& [status, row] : rows) {
    if (results.empty() || results.back() != name(status)) results.push_back(name(status));
    table += row;
  }
  return fmt::format(R"(<section id="requirements"><h2>Requirements</h2>
<p class="quiet">One has failed only if a cause breaks it. It is blocked if some of its cases failed
for another reason.</p><form>{}</form>
<table><tr><th>Clause</th><th>Requirement</th><th class="count">Cases passed</th><th>Result</th></tr>
{}</table></section>
)",
                     select_box("result", "All that this run exercised", results), table);
}

}  // namespace

std::string badge(std::string_view tone, std::string_view text) {
  return fmt::format(R"(<span class="badge {}">{}</span>)", tone, text);
}

std::string select_box(std::string_view id, std::string_view first,
                       std::span<const std::string_view> choices) {
  std::string html =
      fmt::format(R"(<select id="{0}" aria-label="{0}"><option value="">{1}</option>)", id, first);
  for (const std::string_view choice : choices) html += fmt::format("<option>{}</option>", choice);
  return html + "</select>";
}

std::string html_report(const Assessment& assessment) {
  // The policy names the page's one script by its hash, so that no other can run.
  return fmt::format(
      R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Conformance report: {}</title>
<style>{}</style></head><body>
{}{}{}{}{}<script>{}</script></body></html>
)",
      to_base64(sha256(page_file("report.js"))),
      xml_escaped(implementation_name(assessment.run.setup.identity)), page_file("report.css"),
      html_certificate(assessment), html_causes(assessment), html_gate(assessment),
      html_features(assessment), html_requirements(assessment), page_file("report.js"));
}

}  // namespace pidflo::conformance
