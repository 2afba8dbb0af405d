// Faults in the type field, the CAtypes and valid-for of Polk TLVs.
// Clauses are those of draft-polk-geopriv-xml-to-tlv-00.

#include "catalogue.hpp"
#include "polk/loctype_edits.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

// §2.9: the seconds are kept in 16 bits, so a day does not fit.
void valid_for_in_16_bits(Document& document) {
  for (Location& location : document.locations) {
    if (location.valid_for) *location.valid_for &= 0xFFFF;
  }
}

void write_types_little_endian(std::string& stream) {
  each_tlv(stream, [](Tlv& tlv) { tlv.type <<= 8; }, loctype_bytes);
}

}  // namespace

std::span<const Mutant> polk_loctypes_faults() {
  constexpr Format polk = Format::tlv_polk;
  static constexpr Mutant table[] = {
      model_fault("polk-read-valid-for-in-16-bits", reading(polk), valid_for_in_16_bits,
                  "tlv-polk-reader"),

      model_fault("polk-write-drops-room", writing(polk), drop_field<CaType::room>),
      output_fault("polk-write-little-endian-types", writing(polk), write_types_little_endian),
  };
  return table;
}

}  // namespace pidflo::mutants
