#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "io/digest.hpp"
#include "io/wording.hpp"
#include "report/cause_phrases.hpp"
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

std::string_view tone_of(Verdict verdict) {
  if (verdict == Verdict::conformant) return "good";
  if (verdict == Verdict::not_conformant) return "bad";
  return verdict == Verdict::unsupported ? "mixed" : "plain";
}

std::string_view tone_of(RequirementResult::Status status) {
  using enum RequirementResult::Status;
  if (status == passed) return "good";
  if (status == failed) return "bad";
  return status == warning || status == partly_supported ? "mixed" : "plain";
}

std::string_view tone_of(FeatureResult::Status status) {
  constexpr std::array tones = {"good", "bad", "plain"};
  return tones.at(static_cast<std::size_t>(status));
}

std::string html_headline(const Assessment& assessment) {
  constexpr std::size_t most_items = 8;
  std::vector<std::string> messages = assessment.objections;
  for (const std::string& notice : assessment.notices) {
    messages.push_back(fmt::format("{}; {}", notice, notices_explained));
  }
  messages.insert(messages.end(), assessment.stale.begin(), assessment.stale.end());
  if (messages.size() > most_items + 1) {
    messages[most_items] =
        fmt::format("and {} more, in the JSON report", messages.size() - most_items);
    messages.resize(most_items + 1);
  }
  std::string items;
  for (const std::string& message : messages) items += "<li>" + xml_escaped(message) + "</li>";
  const bool faulted =
      !assessment.objections.empty() || assessment.count(Verdict::not_conformant) > 0;
  return fmt::format(
      R"(<div class="headline {}">{}{}</div>)",
      assessment.earned() > 0 ? (faulted ? "mixed" : "good") : (faulted ? "bad" : "plain"),
      headline(assessment), items.empty() ? "" : "<ul>" + items + "</ul>");
}

std::string html_profiles(const Assessment& assessment) {
  std::string rows;
  for (const ProfileResult* profile : shown_profiles(assessment)) {
    rows += fmt::format("<tr><td>{}</td><td>{}</td>", profile->name,
                        badge(tone_of(profile->verdict), name(profile->verdict)));
    for (const TierResult& tier : profile->tiers) {
      rows += fmt::format(
          R"(<td class="count">{}</td>)",
          tier.tally.total() == 0 ? "-" : badge(tone_of(tier.verdict), tier_cell(tier)));
    }
    rows += fmt::format("<td class=\"count\">{}</td></tr>\n",
                        profile->tallies.at(CaseLevel::should).score());
  }
  return fmt::format(R"(<table><tr><th>Profile</th><th>Verdict</th><th class="count">Core</th>
<th class="count">Complete</th><th class="count">Safety</th><th class="count">Should</th></tr>
{}</table><p class="quiet">{} {}</p>
)",
                     rows, tiers_explained, other_profiles(assessment));
}

/// For the printed page, which has no room for the section on causes.
std::string html_gravest(const Assessment& assessment) {
  constexpr std::size_t most = 5;
  const std::vector<Cause>& causes = assessment.causes;
  std::string items;
  for (const Cause& cause : std::span(causes).first(std::min(causes.size(), most))) {
    items += "<li>" + xml_escaped(heading_of(cause)) + "</li>";
  }
  if (causes.empty()) return {};
  return fmt::format(R"(<div id="gravest"><h2>{}{}</h2><ol>{}</ol></div>)",
                     causes.size() > most ? "The gravest of " : "", counted(causes.size(), "cause"),
                     items);
}

std::string html_certificate(const Assessment& assessment) {
  return fmt::format(
      R"(<section id="certificate">
<p class="quiet">Conformance report for IETF location objects</p>
<h1>{}</h1>
{}
{}<p class="quiet">{}. {}; {}.<br>SHA-256 of the vectors: <code>{}</code></p>
{}</section>
)",
      xml_escaped(implementation_name(assessment.run.setup.identity)), html_headline(assessment),
      html_profiles(assessment), outcome_summary(assessment.run), suite_name(*assessment.suite),
      assessment.run.setup.date, assessment.suite->digest(), html_gravest(assessment));
}

std::string html_features(const Assessment& assessment) {
  std::set<Conversion> conversions;
  std::map<Feature, std::map<Conversion, std::string>> cells;
  for (const FeatureResult& each : feature_table(assessment)) {
    conversions.insert(each.conversion);
    cells[each.feature][each.conversion] = fmt::format(
        R"({} <span class="quiet">{}</span>)", badge(tone_of(each.status), name(each.status)),
        each.status == FeatureResult::Status::not_supported ? "" : each.tally.score());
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
<p class="quiet">With the <i>must</i> cases passed. A feature that works may still be in cases that
fail for another reason.</p>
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
{}{}{}{}<script>{}</script></body></html>
)",
      to_base64(sha256(page_file("report.js"))),
      xml_escaped(implementation_name(assessment.run.setup.identity)), page_file("report.css"),
      html_certificate(assessment), html_causes(assessment), html_features(assessment),
      html_requirements(assessment), page_file("report.js"));
}

}  // namespace pidflo::conformance
