#include "verdict/renewal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

using Entry = KnownFailures::Entry;
using Entries = std::map<std::string, Entry>;  ///< By id, so that a new cause moves no other.

/// A title may quote the product, and an id the user's vectors. In the list, "#" starts a comment.
std::string escaped(std::string_view text, std::string_view reserved) {
  std::string safe;
  for (const char c : printable(text)) {
    safe += reserved.find(c) < reserved.size() ? fmt::format("\\x{:02x}", c) : std::string(1, c);
  }
  return safe;
}

std::string title_of(const Cause& cause) {
  constexpr std::size_t longest = 160;
  return escaped(
      fmt::format("{} ({})", excerpt_around(cause.heading(), 0, longest), cause.gravity()), "#");
}

Entries entries_of(const Assessment& assessment) {
  Entries entries;
  const CauseIndex index(assessment.causes);
  for (const CaseResult& result : assessment.run.results) {
    const auto [from, to] = result.test->conversion;
    for (const Mark& mark : result.marks()) {
      const Cause* cause = index.cause_of(result, mark);
      Entry& entry = entries[cause != nullptr
                                 ? escaped(cause->id(), "# ")
                                 : fmt::format("{}-to-{}/{}", name(from), name(to), mark.subject)];
      entry.excuses[KnownFailures::key_of(result.test->id)].insert(mark.digest);
      if (!entry.title.empty()) continue;
      entry.title = cause != nullptr ? title_of(*cause)
                                     : fmt::format("Converting {}: some input is {}",
                                                   conversion_name({from, to}), mark.subject);
    }
  }
  return entries;
}

/// Returns how many cases that are.
std::size_t keep_cases_not_run(const Run& run, const KnownFailures& earlier, Entries& entries) {
  std::unordered_set<std::string> ran;
  for (const CaseResult& result : run.results) ran.insert(KnownFailures::key_of(result.test->id));
  std::set<std::string_view> kept;
  for (const Entry& old : earlier.entries) {
    for (const auto& [key, marks] : old.excuses) {
      if (ran.contains(key)) continue;
      kept.insert(key);
      Entry& entry = entries[earlier.names_cases ? "earlier-list" : old.id];
      entry.excuses[key].insert(marks.begin(), marks.end());
      // A part of the suite knows less of a cause than the run that gave it its title.
      entry.title =
          earlier.names_cases ? "From a list that did not say how its cases fail" : old.title;
    }
  }
  return kept.size();
}

/// The entry with the same id, or else the one that has taken over most of its cases.
Entry* successor_of(const Entry& old, Entries& entries) {
  if (const auto same = entries.find(old.id); same != entries.end()) return &same->second;
  Entry* best = nullptr;
  std::ptrdiff_t most = std::ssize(old.excuses) / 2;
  for (auto& [id, entry] : entries) {
    const KnownFailures::Excuses& now = entry.excuses;
    const auto taken_over = std::ranges::count_if(old.excuses, [&](const auto& excuse) {
      const auto found = now.find(excuse.first);
      return found != now.end() && std::ranges::any_of(excuse.second, [&](const std::string& mark) {
               return mark == KnownFailures::any_mark || found->second.contains(mark);
             });
    });
    if (taken_over > most) std::tie(best, most) = std::pair(&entry, taken_over);
  }
  return best;
}

void keep_comments(const KnownFailures& earlier, Entries& entries,
                   std::vector<std::string>& remarks) {
  for (const Entry& old : earlier.entries) {
    if (old.comments.empty()) continue;
    Entry* successor = successor_of(old, entries);
    if (successor == nullptr) {
      remarks.push_back(printable(
          fmt::format("{} is gone, and so is its comment: {}", old.id, joined(old.comments, " "))));
    } else if (std::ranges::search(successor->comments, old.comments).empty()) {
      std::ranges::copy(old.comments, std::back_inserter(successor->comments));
      if (!earlier.names_cases && successor->id != old.id) {
        remarks.push_back(printable(
            fmt::format("the comment on {} has gone with its cases to {}", old.id, successor->id)));
      }
    }
  }
}

}  // namespace

Renewal renew_known_failures(const Assessment& assessment, const KnownFailures& earlier) {
  Renewal renewal{{.edition = assessment.suite->edition(), .comments = earlier.comments}};
  KnownFailures& list = renewal.list;
  Entries entries = entries_of(assessment);
  const bool is_earlier_covered =
      assessment.ran_everything() && (earlier.entries.empty() || earlier.edition <= list.edition);
  if (!is_earlier_covered) {
    list.profiles = earlier.profiles;
    list.edition = std::min(list.edition, earlier.edition);
    if (const std::size_t kept = keep_cases_not_run(assessment.run, earlier, entries); kept > 0) {
      renewal.remarks.push_back(
          fmt::format("the list keeps {} that this run left out", counted(kept, "case")));
    }
  }
  for (const ProfileResult& profile : assessment.profiles) {
    list.profiles.erase(profile.name);
    if (profile.verdict != Verdict::not_claimed) list.profiles.insert(profile.name);
  }
  for (auto& [id, entry] : entries) entry.id = id;
  keep_comments(earlier, entries, renewal.remarks);
  for (auto& [id, entry] : entries) list.entries.push_back(std::move(entry));
  return renewal;
}

}  // namespace pidflo::conformance
