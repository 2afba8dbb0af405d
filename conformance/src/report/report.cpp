#include "report/report.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "io/errors.hpp"
#include "text/strings.hpp"

namespace pidflo::conformance {
namespace {

template <auto report>
void at_once(const Assessment& assessment, const Sink& sink) {
  sink(report(assessment));
}

}  // namespace

ReportWriter report_writer_for(const std::string& path) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (extension == ".json") return write_json_report;
  if (extension == ".xml") return at_once<junit_report>;
  if (extension == ".html") return at_once<html_report>;
  if (extension == ".md") return at_once<markdown_report>;
  if (extension == ".svg") return at_once<svg_badge>;
  throw UsageError(fmt::format(
      "the report {} needs one of the extensions .json, .xml (JUnit), .html, .md and .svg",
      quote(path)));
}

}  // namespace pidflo::conformance
