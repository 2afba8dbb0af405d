#pragma once

#include <string>
#include <vector>

#include "byte_edits.hpp"

// Edits to the TLVs of draft-polk-geopriv-xml-to-tlv-00.

namespace pidflo::mutants {

inline constexpr int loctype_bytes = 2;

/// Only a stream with two-byte types starts with a zero byte.
void edit_loctypes(std::string& stream, const Edit<std::vector<Tlv>>& edit);

void each_locvalue(std::string& stream, int first_type, int last_type,
                   const Edit<std::string>& edit);

}  // namespace pidflo::mutants
