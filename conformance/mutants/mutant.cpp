#include "mutant.hpp"

#include <algorithm>

#include "catalogue.hpp"
#include "edited_codec.hpp"

namespace pidflo::mutants {

std::vector<Mutant> all_mutants() {
  std::vector<Mutant> all;
  for (const auto group : {xml_reading_syntax_faults(),
                           xml_reading_numbers_faults(),
                           xml_reading_addresses_faults(),
                           xml_reading_shapes_faults(),
                           xml_reading_relative_faults(),
                           xml_reading_envelope_faults(),
                           xml_writing_syntax_faults(),
                           xml_writing_numbers_faults(),
                           xml_writing_addresses_faults(),
                           xml_writing_shapes_faults(),
                           xml_writing_relative_faults(),
                           xml_writing_envelope_faults(),
                           tlv_framing_faults(),
                           tlv_numbers_faults(),
                           tlv_addresses_faults(),
                           tlv_shapes_faults(),
                           tlv_dynamic_faults(),
                           tlv_maps_faults(),
                           polk_loctypes_faults(),
                           polk_coordinates_faults(),
                           polk_altitudes_faults(),
                           polk_polygons_faults(),
                           dhcp_framing_faults(),
                           dhcp_reading_addresses_faults(),
                           dhcp_writing_addresses_faults(),
                           dhcp_reading_coordinates_faults(),
                           dhcp_writing_coordinates_faults(),
                           dhcp_what_and_elin_faults(),
                           place_faults()}) {
    all.insert(all.end(), group.begin(), group.end());
  }
  return all;
}

conformance::Identity MutantAdapter::identity() const {
  conformance::Identity identity{"", std::string(version())};
  const auto declare = [&](Conversion conversion) {
    if (std::ranges::count(identity.conversions, conversion) == 0) {
      identity.conversions.push_back(conversion);
    }
  };
  for (const Mutant& mutant : mutants_) {
    identity.name.append(identity.name.empty() ? "" : "+").append(mutant.name);
    declare(mutant.conversion);
    const auto [from, to] = mutant.conversion;
    if (from != Format::json && to != Format::json) declare({to, from});
  }
  return identity;
}

conformance::Answer MutantAdapter::convert(Conversion conversion, std::string_view input) {
  const auto with = [this, conversion](auto edit) {
    return [this, conversion, edit](auto& value) {
      for (const Mutant& mutant : mutants_) {
        if (mutant.conversion == conversion && mutant.*edit) (mutant.*edit)(value);
      }
    };
  };
  return convert_edited(codec_, conversion, std::string(input), {}, with(&Mutant::input),
                        with(&Mutant::model), with(&Mutant::output));
}

}  // namespace pidflo::mutants
