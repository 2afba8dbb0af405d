#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "suite/vector.hpp"

namespace pidflo::conformance {

/// Every `count`th case, starting from the one with this `number`.
struct Shard {
  std::size_t number = 1;
  std::size_t count = 1;

  /// From "2/4". Throws `UsageError`.
  static Shard parse(std::string_view text);
  std::string text() const;
};

struct Selection {
  std::vector<std::string> profiles;  ///< Names or shell patterns. None selects every profile.
  std::vector<std::string> filters;   ///< A case is kept if any of them matches.
  Shard shard;
  std::vector<Tier> tiers;  ///< Keeps only their `must` cases. None keeps every case.

  /// Whether a profile may be left with only some of its cases.
  bool is_partial() const { return !filters.empty() || shard.count > 1; }

  /// Those of these profiles that are selected. Throws `UsageError` if a name fits none.
  std::vector<std::string> among_profiles(const std::vector<std::string>& known) const;

  /// From now on selects at least the profiles, filters and tiers of the other as well.
  void widen_by(const Selection& other);

  /// The options that make this selection.
  std::vector<std::string> words() const;
};

/// Whether the text fits the shell pattern.
bool fits_pattern(const std::string& pattern, const std::string& text);

}  // namespace pidflo::conformance
