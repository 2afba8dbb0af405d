#include <fmt/format.h>

#include <algorithm>

#include "report/certificate.hpp"
#include "report/phrases.hpp"
#include "report/report.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string claim_of(const Assessment& assessment, const Standing& standing) {
  if (!assessment.is_complete) return assessment.is_sample() ? "sample" : "incomplete";
  if (!standing.has_a_tier()) return "no tier";
  const auto first = std::ranges::find_if(standing.with_tier, [](std::size_t n) { return n > 0; });
  const std::string_view tier = tier_names.at(first - standing.with_tier.begin());
  const std::string earned =
      standing.conformant > 0
          ? fmt::format("conformant {}/{}", standing.conformant, standing.claimed)
          : fmt::format("{} {}/{}", tier, *first, standing.claimed);
  return earned + (standing.shows_only_preservation ? ", preserves XML" : "");
}

std::string_view colour_of(const Assessment& assessment, const Standing& standing) {
  if (standing.crashes > 0) return "#b3261e";
  if (!assessment.is_complete) return "#566173";
  if (!standing.has_a_tier()) return "#b3261e";
  return standing.is_flawless() ? "#1b7a3d" : "#946200";
}

}  // namespace

std::string svg_badge(const Assessment& assessment) {
  const Standing standing(assessment);
  const std::string label = assessment.suite->is_built_in()
                                ? fmt::format("pidflo edition {}", assessment.suite->edition())
                                : "pidflo";
  const std::string claim =
      claim_of(assessment, standing) + (standing.crashes > 0 ? ", crashes" : "");
  // The viewer's font is unknown, so textLength fits each text to its box.
  constexpr std::size_t margin = 6;
  const auto length_of = [](std::string_view text) { return 6 * text.size(); };
  const std::size_t left = length_of(label) + 2 * margin;
  const std::size_t right = length_of(claim) + 2 * margin;
  const auto text_at = [&](std::size_t x, std::string_view text) {
    return fmt::format(R"(<text x="{}" y="14" textLength="{}">{}</text>)", x + margin,
                       length_of(text), text);
  };
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="20" role="img">
<title>{1}: {2}</title>
<rect width="{3}" height="20" fill="#384252"/><rect x="{3}" width="{4}" height="20" fill="{5}"/>
<g fill="#fff" font-family="Verdana, DejaVu Sans, sans-serif" font-size="11">{6}{7}</g>
</svg>
)",
      left + right, xml_escaped(implementation_name(assessment.run.setup.identity)),
      headline(assessment), left, right, colour_of(assessment, standing), text_at(0, label),
      text_at(left, claim));
}

}  // namespace pidflo::conformance
