#include <fmt/format.h>

#include "commands.hpp"
#include "io/wording.hpp"
#include "program/files.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {

int list_command(const SuiteOptions& options) {
  const Suite suite = options.suite();
  std::string lines;
  for (const Case* test : suite.select(options.selection())) {
    const Vector& vector = *test->vector;
    lines += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", test->id, test->profile,
                         name(test->level), name(vector.expect), test->clause(),
                         printable(vector.title), test->is_must() ? name(vector.tier) : "-",
                         joined(test->features().names(), ","));
  }
  print(lines);
  if (lines.empty()) fmt::print(stderr, "pidflo-conform: no case is selected\n");
  return lines.empty() ? exit_failure : exit_success;
}

}  // namespace pidflo::conformance
