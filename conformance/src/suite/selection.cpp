#include "suite/selection.hpp"

#include <fmt/format.h>
#include <fnmatch.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "io/errors.hpp"
#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

class Filter {
 public:
  Filter(const Suite& suite, const std::string& text)
      : text_(text), is_case_id_(std::ranges::count(suite.cases(), text, &Case::id) > 0) {}

  bool keeps(const Case& test) const {
    if (is_case_id_) return test.id == text_;
    return test.id.find(text_) != std::string::npos || fits_pattern(text_, test.id) ||
           fits_pattern(text_, test.profile);
  }

 private:
  std::string text_;
  bool is_case_id_;
};

/// Zero if the text is not a number.
std::size_t whole_number(std::string_view text) {
  std::size_t number = 0;
  const auto parsed = std::from_chars(text.data(), text.data() + text.size(), number);
  return parsed.ptr == text.data() + text.size() ? number : 0;
}

}  // namespace

Shard Shard::parse(std::string_view text) {
  if (const std::size_t slash = text.find('/'); slash != std::string_view::npos) {
    const Shard shard{whole_number(text.substr(0, slash)), whole_number(text.substr(slash + 1))};
    if (shard.number >= 1 && shard.number <= shard.count) return shard;
  }
  throw UsageError(
      fmt::format("--shard is {}, but takes i/n with i from 1 to n, such as 2/4", quote(text)));
}

bool fits_pattern(const std::string& pattern, const std::string& text) {
  return fnmatch(pattern.c_str(), text.c_str(), 0) == 0;
}

std::vector<std::string> select_profiles(const Suite& suite, const Selection& selection) {
  std::set<std::string> known;
  for (const Case& test : suite.cases()) known.insert(test.profile);
  if (selection.profiles.empty()) return {known.begin(), known.end()};

  std::set<std::string> chosen;
  for (const std::string& pattern : selection.profiles) {
    const auto fits = [&](const std::string& profile) { return fits_pattern(pattern, profile); };
    if (std::ranges::none_of(known, fits)) {
      throw UsageError(fmt::format("there is no profile {}; the profiles are {}", quote(pattern),
                                   joined(known, ", ")));
    }
    std::ranges::copy_if(known, std::inserter(chosen, chosen.end()), fits);
  }
  return {chosen.begin(), chosen.end()};
}

std::vector<const Case*> select_cases(const Suite& suite, const Selection& selection) {
  const std::vector<std::string> profiles = select_profiles(suite, selection);
  std::vector<Filter> filters;
  filters.reserve(selection.filters.size());
  for (const std::string& text : selection.filters) filters.emplace_back(suite, text);

  std::vector<const Case*> cases;
  std::size_t seen = 0;
  for (const Case& test : suite.cases()) {
    const auto keeps = [&](const Filter& filter) { return filter.keeps(test); };
    if (!std::ranges::binary_search(profiles, test.profile)) continue;
    const bool is_in_tier =
        test.is_must() && std::ranges::count(selection.tiers, test.vector->tier);
    if (!selection.tiers.empty() && !is_in_tier) continue;
    if (!filters.empty() && std::ranges::none_of(filters, keeps)) continue;
    if (seen++ % selection.shard.count == selection.shard.number - 1) cases.push_back(&test);
  }
  return cases;
}

}  // namespace pidflo::conformance
