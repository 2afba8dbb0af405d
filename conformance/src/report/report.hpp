#pragma once

#include <string>

#include "verdict/assessment.hpp"

namespace pidflo::conformance {

std::string terminal_report(const Assessment& assessment);
std::string json_report(const Assessment& assessment);
std::string junit_report(const Assessment& assessment);
std::string html_report(const Assessment& assessment);
std::string markdown_report(const Assessment& assessment);

using ReportWriter = std::string (*)(const Assessment&);

/// The writer that the extension of this file name calls for. Throws `UsageError` if none fits.
ReportWriter report_writer_for(const std::string& path);

}  // namespace pidflo::conformance
