#pragma once

#include <string>
#include <string_view>

#include "bytes/trace.hpp"
#include "model/findings.hpp"
#include "pidflo/codec.hpp"

namespace pidflo::tlv {

/// The two numberings of the map TLVs (§8.1 of each).
enum class Dialect { rfc7035, draft05 };

Document read(std::string_view input, Dialect dialect, Findings& findings, Trace* trace);
std::string write(const Document& document, Dialect dialect, const WriteOptions& options,
                  Findings& findings);

}  // namespace pidflo::tlv
