#pragma once

#include <string>
#include <string_view>

#include "bytes/trace.hpp"
#include "model/findings.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::lldp {

/// Whole LLDP-MED Location Identification TLVs, with their headers.
Document read(std::string_view input, Findings& findings, Trace* trace);
std::string write(const Document& document, const WriteOptions& options, Findings& findings);

}  // namespace pidflo::lldp
