#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <ctime>

#include "adapter/interrupt.hpp"
#include "commands.hpp"
#include "program/files.hpp"
#include "report/report.hpp"

namespace pidflo::conformance {
namespace {

/// One line that is rewritten on a terminal; elsewhere, a line for each tenth of a long run.
void show_progress(std::size_t done, std::size_t total, std::size_t faults) {
  const bool on_terminal = isatty(STDERR_FILENO) != 0;
  const std::size_t steps = on_terminal ? 500 : 10;
  if (done * steps / total == (done - 1) * steps / total) return;
  const std::string line = fmt::format("{}/{} cases, {} failed", done, total, faults);
  if (on_terminal) {
    std::fputs(fmt::format("\r\x1b[K{}\r", done == total ? "" : line).c_str(), stderr);
  } else if (total >= 1000) {
    std::fputs((line + '\n').c_str(), stderr);
  }
}

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm fields = {};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &fields));
  return text.data();
}

/// A run can be long, so whatever can be wrong with the options is found before it.
void validate_run(const RunOptions& options) {
  options.adapter.validate();
  for (const std::string& path : options.reports) {
    report_writer_for(path);
    require_writable(path);
  }
  if (!options.write_known_failures.empty()) require_writable(options.write_known_failures);
}

Run run_selected(const Suite& suite, const Selection& selection, const RunOptions& options) {
  const std::vector<const Case*> cases = select_cases(suite, selection);
  const InterruptGuard guard;
  return run_cases(suite, cases,
                   {[&] { return options.adapter.start(); }, options.jobs, show_progress});
}

}  // namespace

int run_command(const RunOptions& options) {
  const Selection selection = options.suite.selection();
  validate_run(options);
  std::optional<KnownFailures> known;
  if (!options.known_failures.empty()) {
    known = KnownFailures::read(options.known_failures, read_text_file(options.known_failures));
  }
  const Suite suite = options.suite.suite();
  Run run = run_selected(suite, selection, options);

  if (!options.write_known_failures.empty() && run.abandoned.empty()) {
    const std::string list = write_known_failures(run, suite.edition());
    write_file(options.write_known_failures, list);
    known = KnownFailures::read(options.write_known_failures, list);
  }

  Assessment assessment = assess(suite, selection, std::move(run), std::move(known));
  assessment.date = utc_now();
  assessment.program_words = {options.program, "run"};
  for (const std::string& path : options.suite.vectors) {
    assessment.program_words.insert(assessment.program_words.end(), {"--vectors", path});
  }
  if (suite.edition() != latest_edition) {
    assessment.program_words.insert(assessment.program_words.end(),
                                    {"--edition", std::to_string(suite.edition())});
  }
  assessment.adapter_words = options.adapter.words();

  for (const std::string& path : options.reports) {
    write_file(path, report_writer_for(path)(assessment));
  }
  print(terminal_report(assessment));
  return assessment.objections.empty() ? exit_success : exit_failure;
}

}  // namespace pidflo::conformance
