#include "verdict/known_failures.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/errors.hpp"
#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

std::string header_for(int edition) {
  return fmt::format("pidflo-known-failures 2 edition {}", edition);
}

/// Zero if the line is no header. Version 1 of the list knew only the first edition.
int edition_in(std::string_view header) {
  if (header == "pidflo-known-failures 1") return first_edition;
  int edition = latest_edition;
  while (edition > 0 && header != header_for(edition)) --edition;
  return edition;
}

}  // namespace

KnownFailures KnownFailures::read(std::string_view file_name, std::string_view text) {
  KnownFailures known{printable(file_name)};
  bool has_header = false;
  std::size_t number = 0;
  const auto fail = [&](const std::string& message) {
    throw UsageError(
        fmt::format("{}:{}: {}", known.file_name, std::max<std::size_t>(number, 1), message));
  };
  const std::string no_header = fmt::format(
      "the list must start with a line such as \"{}\", of no later edition; "
      "--write-known-failures makes one",
      header_for(latest_edition));

  for (const std::string_view line : lines_of(text)) {
    ++number;
    const std::string entry = collapse(line.substr(0, line.find('#')));
    if (entry.empty()) continue;
    if (!has_header) {
      known.edition = edition_in(entry);
      if (known.edition == 0) fail(no_header);
      has_header = true;
    } else if (std::ranges::count(entry, ':') != 2 || entry.find(' ') != std::string::npos) {
      fail(fmt::format("{} is not a case id, VECTOR:FROM:TO", quote(entry)));
    } else {
      known.lines.emplace(entry, number);
    }
  }
  if (!has_header) fail(no_header);
  return known;
}

std::string write_known_failures(const Run& run, int edition) {
  std::vector<std::string> entries;
  for (const CaseResult& result : run.results) {
    if (!result.test->is_must() || result.outcome() == Outcome::pass) continue;
    entries.push_back(fmt::format("{}  # {}\n", result.test->id, name(result.outcome())));
  }
  std::ranges::sort(entries);
  return fmt::format("{}\n{}", header_for(edition), joined(entries, ""));
}

}  // namespace pidflo::conformance
