#pragma once

#include <string>

#include "pidflo/location.hpp"
#include "source.hpp"

namespace pidflo::cli {

/// A document field by field, beside the lines on which its parts stand.
std::string outline(const Document& document, const Source& source);

}  // namespace pidflo::cli
