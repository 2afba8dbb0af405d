#pragma once

#include "format/carried.hpp"
#include "model/findings.hpp"
#include "pidflo/location.hpp"

namespace pidflo {

/// For a binary format: the preferred location. Reports as lost what no binary format carries: the
/// other locations, the PIDF envelope, confidence and foreign XML. `document` has a location.
const Location& sole_location(const Document& document, Findings& findings);

/// Reports the "what" byte, ELIN, centerpoint, valid-for and unknown TLVs, unless they are carried.
void report_uncarried_fields(const Location& location, const Carried& carried,
                             std::string_view format, Findings& findings);

}  // namespace pidflo
