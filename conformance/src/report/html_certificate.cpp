#include <fmt/format.h>

#include <algorithm>

#include "io/wording.hpp"
#include "report/certificate.hpp"
#include "report/html.hpp"
#include "report/phrases.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string_view tone_of(Verdict verdict) {
  if (verdict == Verdict::conformant) return "good";
  if (verdict == Verdict::not_conformant) return "bad";
  return verdict == Verdict::unsupported ? "mixed" : "plain";
}

std::string_view tone_of(const Assessment& assessment) {
  const Standing standing(assessment);
  if (!assessment.is_complete) return "plain";
  if (!standing.has_a_tier()) return "bad";
  const bool has_all_that_ran = assessment.earned() == standing.claimed &&
                                assessment.objections.empty() && standing.crashes == 0;
  return has_all_that_ran ? "good" : "mixed";
}

std::string html_facts(const Assessment& assessment) {
  std::string items;
  for (const Fact& fact : facts_of(assessment)) {
    items += fmt::format("<dt>{}</dt><dd{}>{}</dd>\n", fact.label,
                         fact.is_alarming ? R"( class="alarm")" : "", xml_escaped(fact.text));
  }
  return fmt::format(R"(<dl class="facts">{}</dl>)", items);
}

std::string html_profiles(const Assessment& assessment) {
  std::string rows;
  for (const ProfileResult* profile : shown_profiles(assessment)) {
    const std::string result = result_cell(*profile);
    const std::string_view tone = result == name(profile->verdict) ? tone_of(profile->verdict)
                                  : profile->verdict == Verdict::incomplete ? "good"
                                                                            : "mixed";
    rows += fmt::format("<tr><td>{}</td><td>{}</td>", profile->name, badge(tone, result));
    for (const Tier tier : all_tiers) {
      const std::string cell = tier_cell(assessment, *profile, tier);
      rows += fmt::format(R"(<td class="count">{}</td>)",
                          cell == "-" ? cell : badge(tone_of(profile->at(tier).verdict), cell));
    }
    rows += fmt::format("<td class=\"count\">{}</td></tr>\n",
                        profile->tallies.at(CaseLevel::should).score());
  }
  return fmt::format(R"(<table><tr><th>Profile</th><th>Result</th><th class="count">Core</th>
<th class="count">Complete</th><th class="count">Safety</th><th class="count">Should</th></tr>
{}</table>
)",
                     rows);
}

std::string html_terms() {
  std::string text;
  for (std::size_t i = 0; i < tier_names.size(); ++i)
    text += fmt::format("<b>{}</b>: {}\n", tier_names.at(i), tiers_defined.at(i));
  return fmt::format(R"(<p class="quiet">{}</p>
<p class="quiet"><b>What this does not show</b>: {}</p>
)",
                     text, not_shown);
}

/// For the printed page, which has no room for the section on causes.
std::string html_gravest(const Assessment& assessment) {
  constexpr std::size_t lines_on_page = 44;
  const std::size_t room =
      lines_on_page - std::min(shown_profiles(assessment).size(), lines_on_page - 2);
  const std::vector<Cause>& causes = assessment.causes;
  if (causes.empty()) return {};
  std::string items;
  for (const Cause& cause : std::span(causes).first(std::min(causes.size(), room))) {
    items += fmt::format(R"(<li><span class="quiet">{}:</span> {}</li>)", cause.gravity(),
                         xml_escaped(cause.heading()));
  }
  return fmt::format(R"(<div id="gravest"><h2>{}{}</h2><ol>{}</ol></div>)",
                     causes.size() > room ? "The gravest of " : "", counted(causes.size(), "cause"),
                     items);
}

}  // namespace

std::string html_certificate(const Assessment& assessment) {
  return fmt::format(
      R"(<section id="certificate">
<p class="quiet">Conformance report for IETF location objects</p>
<h1>{}</h1>
<div class="headline {}">{}</div>
{}
{}{}<p class="quiet">{}; {}. SHA-256 of the vectors: <code>{}</code></p>
{}</section>
)",
      xml_escaped(implementation_name(assessment.run.setup.identity)), tone_of(assessment),
      headline(assessment), html_facts(assessment), html_profiles(assessment), html_terms(),
      outcome_summary(assessment.run), xml_escaped(assessment.run.setup.date),
      assessment.suite->digest(), html_gravest(assessment));
}

}  // namespace pidflo::conformance
