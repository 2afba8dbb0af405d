#include "commands.hpp"
#include "program/files.hpp"
#include "report/diff.hpp"

namespace pidflo::conformance {

int diff_command(const std::string& old_path, const std::string& new_path) {
  const JsonFile old_report(old_path, read_text_file(old_path));
  const JsonFile new_report(new_path, read_text_file(new_path));
  const ReportDiff diff = diff_reports(old_report, new_report);
  print(diff.text);
  return diff.has_regression ? exit_failure : exit_success;
}

}  // namespace pidflo::conformance
