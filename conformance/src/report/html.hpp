#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/embedded_file.hpp"
#include "verdict/assessment.hpp"

// The parts of the HTML report.

namespace pidflo::conformance {

std::string badge(std::string_view tone, std::string_view text);

/// A list to choose from, whose first entry stands for no choice.
std::string select_box(std::string_view id, std::string_view first,
                       std::span<const std::string_view> choices);

std::string html_certificate(const Assessment& assessment);
std::string html_causes(const Assessment& assessment);

/// The style sheet and the script, from report/page.
std::span<const EmbeddedFile> page_files();

}  // namespace pidflo::conformance
