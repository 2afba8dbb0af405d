#pragma once

#include <string>
#include <string_view>

#include "model/findings.hpp"
#include "pidflo/location.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

/// Reads PIDF-LO, a HELD response that holds it, or a bare part of it.
Document read(std::string_view input, Parser& parser, Findings& findings);

/// Writes PIDF-LO that the published schemas accept.
std::string write(const Document& document, Findings& findings);

}  // namespace pidflo::xml
