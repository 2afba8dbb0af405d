#include "outputs.hpp"

#include <fmt/format.h>

#include "io/errors.hpp"
#include "io/wording.hpp"
#include "report/report.hpp"
#include "text/strings.hpp"
#include "verdict/objections.hpp"
#include "verdict/renewal.hpp"

namespace pidflo::conformance {
namespace {

constexpr const char* needs_whole_run = ". Only a whole run can replace this list";

}  // namespace

Outputs::Outputs(const RunOptions& options) : options_(options) {
  for (const std::string& path : options.reports) {
    report_writer_for(path);
    require_writable(path);
  }
  std::optional<KnownFailures> list;
  if (const std::string& path = options.known_failures; !path.empty())
    list = KnownFailures::read(path, read_text_file(path));
  gate_ = Gate(std::move(list), named<CaseLevel>(options.fail_on, level_names));
  if (!options.write_known_failures.empty()) read_earlier_list();
}

void Outputs::read_earlier_list() {
  const std::string& path = options_.write_known_failures;
  require_writable(path);
  const std::string text = would_replace(path) ? read_text_file(path) : "";
  if (trim(text).empty()) return;
  try {
    earlier_ = KnownFailures::read(path, text);
  } catch (const UsageError& error) {
    // A whole run needs nothing of it, and is the way out of a conflict in a merge.
    unreadable_ = error.what();
    if (!options_.suite.selection().words().empty() || !options_.suite.vectors.empty())
      throw UsageError(unreadable_ + needs_whole_run);
  }
}

void Outputs::renew_list(Assessment& assessment) {
  const std::string& path = options_.write_known_failures;
  if (!assessment.run.abandoned.empty() || assessment.run.unanswered > 0) {
    assessment.notices.push_back(
        fmt::format("{} is left as it was, since the run did not finish", printable(path)));
    return;
  }
  // Only its record shows that a run was partial.
  if (!unreadable_.empty() && !assessment.ran_everything())
    return errors_.push_back(unreadable_ + needs_whole_run);
  auto [list, remarks] = renew_known_failures(assessment, earlier_);
  if (!unreadable_.empty())
    remarks.push_back("nothing is kept of the earlier list: " + unreadable_);
  const std::string text = list.write();
  save(path, [&](const Sink& sink) { sink(text); });
  apply_gate(assessment, Gate(KnownFailures::read(path, text),
                              named<CaseLevel>(options_.fail_on, level_names)));
  std::ranges::move(remarks, std::back_inserter(assessment.notices));
}

void Outputs::save(const std::string& path, const Producer& produce) {
  try {
    create_folders_for(path);
    replace_file(path, produce);
  } catch (const UsageError& error) {
    errors_.emplace_back(error.what());
  }
}

int Outputs::deliver(Assessment assessment) {
  assessment.program = options_.program;
  assessment.build = options_.build;
  assessment.tester = options_.tester;
  if (!options_.write_known_failures.empty()) renew_list(assessment);
  for (const std::string& path : options_.reports)
    save(path, [&](const Sink& sink) { report_writer_for(path)(assessment, sink); });
  print(terminal_report(assessment));
  if (!errors_.empty()) throw UsageError(joined(errors_, "; "));
  return assessment.objections.empty() ? exit_success : exit_failure;
}

}  // namespace pidflo::conformance
