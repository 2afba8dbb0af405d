#include "report/diff.hpp"

#include <fmt/format.h>

#include <map>
#include <optional>
#include <set>

#include "io/wording.hpp"
#include "text/strings.hpp"
#include "verdict/verdict.hpp"

namespace pidflo::conformance {
namespace {

/// A case or a profile, in the old report and in the new.
template <class State>
struct Transition {
  std::array<std::optional<State>, 2> states;
  CaseLevel level = CaseLevel::must;
  Number since = first_edition;
  std::string profile;

  std::string description() const {
    const auto word = [](std::optional<State> state) { return state ? name(*state) : "not run"; };
    return fmt::format("{} -> {}", word(states[0]), word(states[1]));
  }
};

struct Transitions {
  std::map<std::string, Transition<Verdict>> profiles;
  std::map<std::string, Transition<Outcome>> cases;

  void read(const JsonFile& report, int side) {
    for (const json::Value& entry : report.get<json::Array>(report.root(), "profiles")) {
      profiles[printable(report.get<std::string>(entry, "name"))].states.at(side) =
          report.choice<Verdict>(report.member(entry, "verdict"), "verdict", verdict_names);
    }
    for (const json::Value& entry : report.get<json::Array>(report.root(), "cases")) {
      Transition<Outcome>& change = cases[printable(report.get<std::string>(entry, "id"))];
      change.level = report.choice<CaseLevel>(report.member(entry, "level"), "level", level_names);
      change.profile = report.get<std::string>(entry, "profile");
      if (side == 1 && entry.find("since")) change.since = report.get<Number>(entry, "since");
      change.states.at(side) =
          report.choice<Outcome>(report.member(entry, "outcome"), "outcome", outcome_names);
    }
  }
};

const std::string& suite_digest_in(const JsonFile& report) {
  return report.get<std::string>(report.member(report.root(), "suite"), "sha256");
}

Number edition_of(const JsonFile& report) {
  const json::Value& suite = report.member(report.root(), "suite");
  return suite.find("edition") != nullptr ? report.get<Number>(suite, "edition") : first_edition;
}

std::string diff_section(std::string_view heading, const std::vector<std::string>& lines) {
  if (lines.empty()) return {};
  return fmt::format("{} ({}):\n{}\n", heading, lines.size(), indented(joined(lines, "\n"), "  "));
}

bool has_lasting_ids(const JsonFile& report) { return report.root().find("causeIds") != nullptr; }

/// The title of each cause, by id.
std::map<std::string, std::string> causes_in(const JsonFile& report) {
  std::map<std::string, std::string> titles;
  for (const json::Value& entry : report.get<json::Array>(report.root(), "causes")) {
    titles.emplace(report.get<std::string>(entry, "id"), report.get<std::string>(entry, "title"));
  }
  return titles;
}

std::vector<std::string> causes_only_in(const JsonFile& report, const JsonFile& other) {
  // Before edition 3, one fault had other ids in each run.
  if (!has_lasting_ids(report) || !has_lasting_ids(other)) return {};
  const auto others = causes_in(other);
  std::vector<std::string> lines;
  for (const auto& [id, title] : causes_in(report)) {
    if (!others.contains(id)) lines.push_back(fmt::format("{} [{}]", title, id));
  }
  return lines;
}

}  // namespace

ReportDiff diff_reports(const JsonFile& old_report, const JsonFile& new_report) {
  Transitions changes;
  changes.read(old_report, 0);
  changes.read(new_report, 1);

  std::size_t lost_cases = 0;
  std::set<std::string> with_new_demands;
  std::vector<std::string> regressed;
  std::vector<std::string> fixed;
  std::vector<std::string> changed;
  for (const auto& [id, change] : changes.cases) {
    const auto [before, after] = change.states;
    if (before == after || (!before && after == Outcome::pass)) continue;
    (before == Outcome::pass  ? regressed
     : after == Outcome::pass ? fixed
                              : changed)
        .push_back(fmt::format("{} ({}): {}", id, name(change.level), change.description()));
    if (change.since.binary64() > edition_of(old_report).binary64()) {
      with_new_demands.insert(change.profile);
    } else if (before == Outcome::pass && change.level == CaseLevel::must) {
      ++lost_cases;
    }
  }

  std::size_t lost_profiles = 0;
  std::vector<std::string> verdicts;
  for (const auto& [profile, change] : changes.profiles) {
    if (change.states[0] == change.states[1]) continue;
    verdicts.push_back(fmt::format("{}: {}", profile, change.description()));
    if (change.states[0] == Verdict::conformant && !with_new_demands.contains(profile))
      ++lost_profiles;
  }

  std::string text = diff_section("Fixed", fixed) + diff_section("Changed", changed) +
                     diff_section("Regressed", regressed) + diff_section("Profiles", verdicts) +
                     diff_section("Causes that went", causes_only_in(old_report, new_report)) +
                     diff_section("Causes that came", causes_only_in(new_report, old_report));
  if (edition_of(old_report) != edition_of(new_report)) {
    text += "The reports come from different editions; --edition runs an earlier one again.\n";
  } else if (suite_digest_in(old_report) != suite_digest_in(new_report)) {
    text += "The reports come from different sets of vectors.\n";
  }
  text += fmt::format("{} regressed, {} lost, {} fixed\n", counted(lost_cases, "must case"),
                      counted(lost_profiles, "profile"), counted(fixed.size(), "case"));
  return {std::move(text), lost_cases + lost_profiles > 0};
}

}  // namespace pidflo::conformance
