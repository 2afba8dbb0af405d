// Faults in the civic addresses of relative-location TLVs.
// A bare clause number is that of RFC 7035 and of its draft -05, which number them alike.

#include "catalogue.hpp"
#include "tlv/reference_edits.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants {
namespace {

// §4.8: inside a reference, only types below those of the draft count as CAtypes.
void reference_without_script(std::string& stream) {
  each_reference_list(stream, [](std::vector<Tlv>& list) {
    std::erase_if(list, [](const Tlv& tlv) { return tlv.type == 128; });
  });
}

// Draft -05 §4.8: CAtype 40 within the reference is added to the baseline's list of extensions.
void reference_extension_in_baseline(Document& document) {
  for (Location& location : document.locations) {
    if (location.baseline.civic.empty()) continue;
    auto& list = location.baseline.civic.front().extensions;
    for (RelativeLocation& relative : location.relative) {
      for (CivicAddress& address : relative.reference.civic) {
        list.insert(list.end(), address.extensions.begin(), address.extensions.end());
        address.extensions.clear();
      }
    }
  }
}

// §4.8: an element is left out of the reference if the baseline has its type, whatever the value.
void baseline_shadows_reference(Document& document) {
  for (Location& location : document.locations) {
    if (location.baseline.civic.empty()) continue;
    const CivicAddress& baseline = location.baseline.civic.front();
    for (RelativeLocation& relative : location.relative) {
      for (CivicAddress& address : relative.reference.civic) {
        std::erase_if(address.fields, [&](const CivicField& field) {
          const LocalText* other = baseline.find(field.type);
          return other && other->value != field.text.value;
        });
      }
    }
  }
}

// Draft -05 §4.8: the reference's elements go through a table that ends at SEAT, before the roads.
void reference_without_roads(Document& document) {
  each_relative(document, [](RelativeLocation& relative) {
    for (CivicAddress& address : relative.reference.civic) {
      std::erase_if(address.fields, [](const auto& field) { return field.type > CaType::seat; });
    }
  });
}

}  // namespace

std::span<const Mutant> tlv_addresses_faults() {
  constexpr Format draft = Format::tlv_draft05;
  constexpr Format rfc = Format::tlv_rfc7035;
  static constexpr Mutant table[] = {
      model_fault("tlv-read-drops-extensions", reading(rfc), drop_extensions),
      model_fault("draft-read-drops-language", reading(draft), drop_languages),
      input_fault("draft05-read-reference-without-script", reading(draft), reference_without_script,
                  "tlv-draft05-reader"),
      model_fault("draft05-read-reference-extension-in-baseline", reading(draft),
                  reference_extension_in_baseline, "tlv-draft05-reader"),

      model_fault("tlv-write-baseline-shadows-reference", writing(rfc), baseline_shadows_reference,
                  "tlv-rfc7035-writer"),
      model_fault("draft05-write-reference-without-roads", writing(draft), reference_without_roads,
                  "tlv-draft05-writer"),
  };
  return table;
}

}  // namespace pidflo::mutants
