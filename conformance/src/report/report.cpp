#include "report/report.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "io/errors.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {

ReportWriter report_writer_for(const std::string& path) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (extension == ".json") return json_report;
  if (extension == ".xml") return junit_report;
  if (extension == ".html") return html_report;
  if (extension == ".md") return markdown_report;
  throw UsageError(fmt::format(
      "the report {} needs one of the extensions .json, .xml (JUnit), .html and .md", quote(path)));
}

}  // namespace pidflo::conformance
