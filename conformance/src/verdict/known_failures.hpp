#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "judge/marks.hpp"

namespace pidflo::conformance {

/// The ways in which an implementation is known not to pass. docs/gating.md has the format.
struct KnownFailures {
  /// The digests of the excused marks, by the key of their case.
  using Excuses = std::map<std::string, std::set<std::string>, std::less<>>;

  /// Excuses a case however it fails, as versions 1 and 2 do.
  static constexpr std::string_view any_mark = "****";

  /// A cause. In versions 1 and 2, a case.
  struct Entry {
    std::string id;
    std::string title;
    std::vector<std::string> comments;  ///< The user's, each with its "#".
    Excuses excuses;
    std::size_t line = 0;
  };

  std::string file_name;
  bool names_cases = false;      ///< Whether it is of version 1 or 2.
  int edition = latest_edition;  ///< Of the suite that it was written from.
  std::vector<std::string> comments;
  std::set<std::string> profiles;  ///< Those that the product claimed.
  std::vector<Entry> entries;

  /// Throws a `UsageError` that names file and line.
  static KnownFailures read(std::string_view file_name, std::string_view text);

  /// In the latest version.
  std::string write() const;

  static std::string key_of(std::string_view case_id);

  /// Those of all entries.
  Excuses excuses() const;
};

}  // namespace pidflo::conformance
