#include "suite/selection.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <set>

#include "io/errors.hpp"
#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
Shard Shard::parse(std::string_view text) {
  if (const std::size_t slash = text.find('/'); slash != std::string_view::npos) {
    const Shard shard{whole_number(text.substr(0, slash)), whole_number(text.substr(slash + 1))};
    if (shard.number >= 1 && shard.number <= shard.count) return shard;
  }
  throw UsageError(
      fmt::format("--shard is {}, but takes i/n with i from 1 to n, such as 2/4", quote(text)));
}

std::string Shard::text() const { return fmt::format("{}/{}", number, count); }

bool fits_pattern(const std::string& pattern, const std::string& text) {
  return fnmatch(pattern.c_str(), text.c_str(), 0) == 0;
}

std::vector<std::string> Selection::among_profiles(const std::vector<std::string>& known) const {
  if (profiles.empty()) return known;

  std::set<std::string> chosen;
  for (const std::string& pattern : profiles) {
    const auto fits = [&](const std::string& profile) { return fits_pattern(pattern, profile); };
    if (std::ranges::none_of(known, fits)) {
      throw UsageError(fmt::format("there is no profile {}; the profiles are {}", quote(pattern),
                                   joined(known, ", ")));
    }
    std::ranges::copy_if(known, std::inserter(chosen, chosen.end()), fits);
  }
  return {chosen.begin(), chosen.end()};
}

void Selection::widen_by(const Selection& other) {
  // An empty list selects everything.
  const auto widen = [](auto& own, const auto& more) {
    if (own.empty() || more.empty()) return own.clear();
    for (const auto& each : more) {
      if (std::ranges::count(own, each) == 0) own.push_back(each);
    }
  };
  widen(profiles, other.profiles);
  widen(filters, other.filters);
  widen(tiers, other.tiers);
}

std::vector<std::string> Selection::words() const {
  std::vector<std::string> words;
  for (const std::string& each : profiles) words.insert(words.end(), {"--profile", each});
  for (const std::string& each : filters) words.insert(words.end(), {"--filter", each});
  if (!tiers.empty()) words.insert(words.end(), {"--tier", joined(names_of(tiers), ",")});
  if (shard.count > 1) words.insert(words.end(), {"--shard", shard.text()});
  return words;
}

}  // namespace pidflo::conformance
