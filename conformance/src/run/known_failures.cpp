#include "run/known_failures.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/errors.hpp"
#include "io/wording.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

constexpr std::string_view known_failures_header = "pidflo-known-failures 1";

}  // namespace

KnownFailures KnownFailures::read(std::string_view file_name, std::string_view text) {
  KnownFailures known{printable(file_name)};
  bool has_header = false;
  std::size_t number = 0;
  const auto fail = [&](const std::string& message) {
    throw UsageError(
        fmt::format("{}:{}: {}", known.file_name, std::max<std::size_t>(number, 1), message));
  };
  const std::string no_header =
      fmt::format("the list must start with the line \"{}\"; --write-known-failures makes one",
                  known_failures_header);

  for (const std::string_view line : lines_of(text)) {
    ++number;
    const std::string entry = collapse(line.substr(0, line.find('#')));
    if (entry.empty()) continue;
    if (!has_header) {
      if (entry != known_failures_header) fail(no_header);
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

std::string write_known_failures(const Run& run) {
  std::vector<std::string> entries;
  for (const CaseResult& result : run.results) {
    if (!result.test->is_must() || result.outcome() == Outcome::pass) continue;
    entries.push_back(fmt::format("{}  # {}\n", result.test->id, name(result.outcome())));
  }
  std::ranges::sort(entries);
  return fmt::format("{}\n{}", known_failures_header, joined(entries, ""));
}

}  // namespace pidflo::conformance
