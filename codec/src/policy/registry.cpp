#include "policy/registry.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include "text/strings.hpp"

namespace pidflo::policy {
namespace {

std::string letters_and_digits(std::string_view text) {
  std::string bare = lower_case(text);
  std::erase_if(bare, [](char c) { return c == ' ' || c == '-' || c == '_' || c == '.'; });
  return bare;
}

/// Levenshtein's.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i < row.size(); ++i) {
      const std::size_t replaced = diagonal + (c == b[i - 1] ? 0 : 1);
      diagonal = row[i];
      row[i] = std::min({replaced, row[i] + 1, row[i - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

bool Registry::has(std::string_view value) const {
  return std::ranges::any_of(
      entries, [&](std::string_view entry) { return equal_ignoring_case(entry, value); });
}

std::string_view Registry::near_miss(std::string_view value) const {
  for (std::size_t i = 0; i + 1 < mistakes.size(); i += 2) {
    if (equal_ignoring_case(mistakes[i], value)) return mistakes[i + 1];
  }
  constexpr std::size_t longest = 80;
  const std::string given = letters_and_digits(value.substr(0, longest));
  // One slip in four letters, so that a short word is near nothing but itself.
  std::size_t least = std::min<std::size_t>(given.size() / 4, 3) + 1;
  std::string_view nearest;
  for (const std::string_view entry : entries) {
    const std::size_t distance = edit_distance(given, letters_and_digits(entry));
    if (distance >= least) continue;
    least = distance;
    nearest = entry;
  }
  return nearest;
}

void Registry::check(std::string_view value, const Rule& rule, Where where,
                     Findings& findings) const {
  if (has(value)) return;
  findings.add(rule, where, "{} is not in {} ({})", quote(value), name, date);
  const std::string_view meant = near_miss(value);
  if (!meant.empty()) findings.advise(fmt::format("{} is probably meant", meant));
}

}  // namespace pidflo::policy
