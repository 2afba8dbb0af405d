#pragma once

#include <string>

#include "program/files.hpp"
#include "verdict/assessment.hpp"

namespace pidflo::conformance {

std::string terminal_report(const Assessment& assessment);
std::string junit_report(const Assessment& assessment);
std::string html_report(const Assessment& assessment);
std::string markdown_report(const Assessment& assessment);
std::string svg_badge(const Assessment& assessment);

/// In pieces, since it has no bound on its size.
void write_json_report(const Assessment& assessment, const Sink& sink);

using ReportWriter = void (*)(const Assessment&, const Sink&);

/// The writer that the extension of this file name calls for. Throws `UsageError` if none fits.
ReportWriter report_writer_for(const std::string& path);

}  // namespace pidflo::conformance
