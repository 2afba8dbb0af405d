#pragma once

#include "format/descriptor.hpp"

namespace pidflo::polk {

extern const Descriptor descriptor;

Document read(std::string_view input, const ReadContext& context);
std::string write(const Document& document, const WriteContext& context);

}  // namespace pidflo::polk
