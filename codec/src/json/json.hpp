#pragma once

#include <string>
#include <string_view>

#include "format/descriptor.hpp"
#include "model/findings.hpp"
#include "pidflo/location.hpp"

namespace pidflo::json {

extern const Descriptor descriptor;

Document read(std::string_view input, Findings& findings);
std::string write(const Document& document);

}  // namespace pidflo::json
