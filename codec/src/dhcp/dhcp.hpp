#pragma once

#include <string>
#include <string_view>

#include "bytes/trace.hpp"
#include "model/findings.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::dhcp {

enum class Version { v4, v6 };

/// Whole DHCP options, with their headers.
Document read(std::string_view input, Version version, Findings& findings, Trace* trace);
std::string write(const Document& document, Version version, const WriteOptions& options,
                  Findings& findings);

}  // namespace pidflo::dhcp
