#include "report/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>

#include "io/wording.hpp"
#include "report/certificate.hpp"
#include "report/markdown.hpp"

namespace pidflo::conformance {
namespace {

std::string profile_cell(const StoredReport& report, const std::string& profile) {
  const auto found = report.profiles.find(profile);
  if (found == report.profiles.end()) return "not run";
  const ProfileResult& result = found->second;
  const Tally& tally = result.tallies.at(CaseLevel::must);
  if (tally.total() == 0) return result.verdict == Verdict::not_claimed ? "-" : "not run";

  const std::vector<std::string_view> tiers = names_of(result.earned_tiers());
  const std::string earned = !tiers.empty() ? fmt::format("**{}**", joined(tiers, ", "))
                             : result.verdict == Verdict::conformant ? "**conformant**"
                                                                     : "no tier";
  return fmt::format("{} ({})", earned, tally.score());
}

std::string crash_count(const StoredReport& report) {
  return std::to_string(std::ranges::count_if(
      report.results, [](const auto& each) { return is_breakdown(each.second.outcome); }));
}

}  // namespace

std::string comparison_table(std::span<const StoredReport> reports) {
  std::string text;
  const auto add_row = [&](std::string_view head,
                           const std::function<std::string(const StoredReport&)>& cell) {
    text += fmt::format("| {} |", head);
    for (const StoredReport& report : reports) text += fmt::format(" {} |", cell(report));
    text += '\n';
  };
  add_row("Product", [](const auto& each) { return markdown_escaped(each.product); });
  add_row("---", [](const auto&) { return "---"; });
  if (!std::ranges::all_of(reports, &std::string::empty, &StoredReport::build))
    add_row("Build", [](const auto& each) { return markdown_escaped(each.build); });
  std::set<std::pair<std::string_view, std::string_view>> subjects;
  for (const StoredReport& report : reports) subjects.emplace(report.product, report.build);
  if (subjects.size() < reports.size())
    add_row("Report", [](const auto& each) { return markdown_escaped(each.file_name); });
  add_row("Edition", [](const auto& each) {
    return fmt::format("{}{}", each.edition, each.is_complete ? "" : ", incomplete run");
  });
  add_row("Crashes and hangs", crash_count);

  std::set<std::string> profiles;
  bool has_preserver = false;
  for (const StoredReport& report : reports) {
    for (const auto& [profile, result] : report.profiles) {
      if (result.tallies.at(CaseLevel::must).total() == 0) continue;
      if (result.verdict != Verdict::informative) profiles.insert(profile);
      has_preserver |= result.shows_only_preservation();
    }
  }
  for (const std::string& profile : profiles) {
    add_row(markdown_escaped(profile),
            [&](const auto& each) { return profile_cell(each, profile); });
  }

  text += "\nA cell has the tiers earned, and the must cases passed. A dash means not claimed.\n";
  if (has_preserver) text += fmt::format("{}\n", preservation_explained);
  const auto is_of_other_suite = [&](const StoredReport& each) {
    return each.edition != reports.front().edition || each.digest != reports.front().digest;
  };
  if (std::ranges::any_of(reports, is_of_other_suite))
    text += "The reports come from different suites, so their demands differ.\n";
  return text;
}

}  // namespace pidflo::conformance
