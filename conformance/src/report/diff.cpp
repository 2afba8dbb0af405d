#include "report/diff.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

using Lines = std::vector<std::string>;
using Result = StoredReport::Result;

template <class Value>
const Value* find_in(const std::map<std::string, Value>& map, const std::string& key) {
  const auto found = map.find(key);
  return found != map.end() ? &found->second : nullptr;
}

std::vector<Mark> marks_only_in(const Result& result, const Result& other) {
  std::vector<Mark> marks = result.marks;
  std::erase_if(marks, [&](const Mark& mark) {
    return std::ranges::count(other.marks, mark.digest, &Mark::digest) > 0;
  });
  return marks;
}

/// For reports without marks.
bool is_graver(Outcome before, Outcome after) {
  const auto rank = [](Outcome outcome) {
    constexpr std::array ranks = {0, 2, 3, 3, 1};
    return ranks.at(static_cast<std::size_t>(outcome));
  };
  return rank(after) > rank(before);
}

Lines causes_only_in(const StoredReport& report, const StoredReport& other) {
  // Before edition 3, one fault had other ids in each run.
  if (!report.has_cause_ids || !other.has_cause_ids) return {};
  const std::map<std::string, std::string> others(other.causes.begin(), other.causes.end());
  Lines lines;
  for (const auto& [id, title] : report.causes) {
    if (!others.contains(id)) lines.push_back(fmt::format("{} [{}]", title, id));
  }
  return lines;
}

class Differ {
 public:
  Differ(const StoredReport& before, const StoredReport& after)
      : before_(before), after_(after), has_marks_(before.has_marks && after.has_marks) {
    for (const auto& [id, result] : before.results)
      compare_case(id, result, find_in(after.results, id));
    for (const auto& [id, result] : after.results) {
      if (result.outcome == Outcome::pass || before.results.contains(id)) continue;
      changed_.push_back(line_for(id, nullptr, &result));
      if (result.since > before.edition) with_new_demands_.insert(result.profile);
    }
    // A mend changes such answers as well as a new fault does, and only a mend shows elsewhere.
    std::ranges::move(opaque_,
                      std::back_inserter(fixed_.empty() && improved_.empty() ? worse_ : changed_));
    for (const auto& [profile, result] : before.profiles)
      compare_profile(result, find_in(after.profiles, profile));
  }

  ReportDiff result(std::size_t most_lines) const {
    const auto section = [&](std::string_view heading, const Lines& lines) -> std::string {
      if (lines.empty()) return {};
      return fmt::format("{} ({}):\n{}\n", heading, lines.size(),
                         indented(first_lines(lines, most_lines), "  "));
    };
    std::string text = section("Fixed", fixed_) + section("Improved", improved_) +
                       section("Changed", changed_) + section("Regressed", regressed_) +
                       section("Worse", worse_) + section("Profiles", verdicts_) +
                       section("Causes that went", causes_only_in(before_, after_)) +
                       section("Causes that came", causes_only_in(after_, before_));
    if (before_.edition != after_.edition) {
      text += "The reports come from different editions; --edition runs an earlier one again.\n";
    } else if (before_.digest != after_.digest) {
      text += "The reports come from different sets of vectors.\n";
    }
    if (!has_marks_) text += "A report is of another release, so only outcomes are compared.\n";
    text += fmt::format("{} regressed, {} lost, {} fixed", counted(lost_must_cases_, "must case"),
                        counted(lost_profiles_, "profile"), counted(fixed_.size(), "case"));
    const std::size_t lesser = regressed_.size() - lost_must_cases_;
    if (lesser > 0) text += fmt::format(", {} regressed", counted(lesser, "lesser case"));
    if (!worse_.empty()) text += fmt::format(", {} worse", counted(worse_.size(), "failing case"));
    if (lost_tiers_ > 0) text += fmt::format(", {} lost", counted(lost_tiers_, "tier"));
    return {text + '\n', regressed_.size() + worse_.size() + lost_profiles_ + lost_tiers_ > 0};
  }

 private:
  static std::string line_for(std::string_view id, const Result* old, const Result* now) {
    const auto word = [](const Result* each) { return each ? name(each->outcome) : "not run"; };
    return fmt::format("{} ({}): {} -> {}", id, name((now ? now : old)->level), word(old),
                       word(now));
  }

  void compare_case(const std::string& id, const Result& old, const Result* now) {
    if (now == nullptr) {
      const bool is_lost = old.outcome == Outcome::pass && old.level == CaseLevel::must;
      (is_lost ? regressed_ : changed_).push_back(line_for(id, &old, now));
      lost_must_cases_ += is_lost ? 1 : 0;
    } else if (now->outcome == Outcome::pass) {
      if (old.outcome != Outcome::pass) fixed_.push_back(line_for(id, &old, now));
    } else {
      if (now->since > before_.edition) with_new_demands_.insert(now->profile);
      compare_failure(line_for(id, &old, now), old, *now);
    }
  }

  void compare_failure(std::string line, const Result& old, const Result& now) {
    const bool is_must = now.level == CaseLevel::must;
    std::vector<Mark> came = has_marks_ ? marks_only_in(now, old) : std::vector<Mark>();
    const bool has_other_marks = !came.empty();
    std::erase_if(came, [&](const Mark& mark) {
      return mark.since > before_.edition || (!is_must && mark.is_breach());
    });
    const bool is_worse =
        has_marks_ ? !came.empty()
                   : is_must && now.since <= before_.edition && is_graver(old.outcome, now.outcome);
    if (!came.empty()) line += fmt::format(" ({})", came.front().subject);

    const auto is_only_changed = [&](const Mark& mark) {
      return mark.is_opaque() && std::ranges::count(old.marks, mark.subject, &Mark::subject) > 0;
    };
    if (is_worse && old.outcome == Outcome::pass) {
      regressed_.push_back(std::move(line));
      lost_must_cases_ += is_must ? 1 : 0;
    } else if (is_worse) {
      const bool is_opaque = has_marks_ && std::ranges::all_of(came, is_only_changed);
      (is_opaque ? opaque_ : worse_).push_back(std::move(line));
    } else if (has_other_marks || old.outcome != now.outcome) {
      changed_.push_back(std::move(line));
    } else if (has_marks_ && !marks_only_in(old, now).empty()) {
      improved_.push_back(std::move(line));
    }
  }

  void compare_profile(const ProfileResult& old, const ProfileResult* now) {
    std::vector<Tier> lost = old.earned_tiers();
    std::erase_if(lost, [&](Tier tier) { return now && now->earns({&tier, 1}); });
    const bool has_same_verdict = now != nullptr && now->verdict == old.verdict;
    if ((has_same_verdict && lost.empty()) || (!now && old.verdict == Verdict::not_claimed)) return;

    const std::string line = fmt::format(
        "{}: {} -> {}{}", old.name, name(old.verdict), now ? name(now->verdict) : "not run",
        lost.empty() ? "" : "; lost " + joined(names_of(lost), ", "));
    const bool has_moved = !lost.empty() || (now && !now->earned_tiers().empty());
    verdicts_.insert(has_moved ? verdicts_.begin() : verdicts_.end(), line);
    if (with_new_demands_.contains(old.name)) return;
    lost_profiles_ += old.verdict == Verdict::conformant && !has_same_verdict ? 1 : 0;
    // Another edition may have moved a case from one tier to the next.
    if (before_.edition == after_.edition) lost_tiers_ += lost.size();
  }

  const StoredReport& before_;
  const StoredReport& after_;
  bool has_marks_;
  Lines fixed_, improved_, changed_, regressed_, worse_, opaque_, verdicts_;
  std::set<std::string> with_new_demands_;
  std::size_t lost_must_cases_ = 0;
  std::size_t lost_profiles_ = 0;
  std::size_t lost_tiers_ = 0;
};

}  // namespace

ReportDiff diff_reports(const StoredReport& before, const StoredReport& after,
                        std::size_t most_lines) {
  return Differ(before, after).result(most_lines);
}

}  // namespace pidflo::conformance
