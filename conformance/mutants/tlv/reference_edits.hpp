#pragma once

#include <string>
#include <vector>

#include "byte_edits.hpp"

// Edits to the TLVs inside a reference, which is TLV 111 (RFC 7035 §4.8).

namespace pidflo::mutants {

inline void each_reference_list(std::string& stream, const Edit<std::vector<Tlv>>& edit) {
  each_tlv(stream, [&](Tlv& tlv) {
    if (tlv.type == 111) edit_tlvs(tlv.value, edit);
  });
}

}  // namespace pidflo::mutants
