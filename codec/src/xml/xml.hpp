#pragma once

#include <string>
#include <string_view>

#include "format/descriptor.hpp"
#include "model/findings.hpp"
#include "pidflo/location.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

extern const Descriptor descriptor;

/// Reads PIDF-LO, a HELD response that holds it, or a bare part of it.
Document read(std::string_view input, Parser& parser, Findings& findings);

/// Writes PIDF-LO that the published schemas accept.
std::string write(const Document& document, const WriteContext& context);

}  // namespace pidflo::xml
