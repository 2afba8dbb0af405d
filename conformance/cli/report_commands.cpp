#include "commands.hpp"
#include "program/files.hpp"
#include "report/comparison.hpp"
#include "report/diff.hpp"
#include "text/strings.hpp"

// The commands that read JSON reports.

namespace pidflo::conformance {
namespace {

StoredReport read_report(const std::string& path) {
  StoredReport report = StoredReport::read(JsonFile(path, read_text_file(path)));
  report.file_name = printable(path);
  return report;
}

}  // namespace

int diff_command(const std::string& old_path, const std::string& new_path, bool lists_all) {
  const StoredReport before = read_report(old_path);
  const StoredReport after = read_report(new_path);
  const ReportDiff diff =
      lists_all ? diff_reports(before, after, SIZE_MAX) : diff_reports(before, after);
  print(diff.text);
  return diff.has_regression ? exit_failure : exit_success;
}

int compare_command(const std::vector<std::string>& paths) {
  std::vector<StoredReport> reports(paths.size());
  std::ranges::transform(paths, reports.begin(), read_report);
  print(comparison_table(reports));
  return exit_success;
}

}  // namespace pidflo::conformance
