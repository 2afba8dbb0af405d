#pragma once

#include <string>
#include <string_view>

#include "model/findings.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::json {

Document read(std::string_view input, Findings& findings);
std::string write(const Document& document);

}  // namespace pidflo::json
