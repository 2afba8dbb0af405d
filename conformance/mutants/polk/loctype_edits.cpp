#include "polk/loctype_edits.hpp"

namespace pidflo::mutants {

void edit_loctypes(std::string& stream, const Edit<std::vector<Tlv>>& edit) {
  edit_tlvs(stream, edit, stream.starts_with('\0') ? 2 : 1);
}

void each_locvalue(std::string& stream, int first_type, int last_type,
                   const Edit<std::string>& edit) {
  edit_loctypes(stream, [&](std::vector<Tlv>& list) {
    for (Tlv& tlv : list) {
      if (tlv.type >= first_type && tlv.type <= last_type) edit(tlv.value);
    }
  });
}

}  // namespace pidflo::mutants
