#pragma once

#include <span>

#include "mutant.hpp"
#include "variation.hpp"

// The table of each file of faults or legal variations. A new one is also added to all_mutants() or
// all_variations(). Unity builds join the files, so even their private names have to differ.

namespace pidflo::mutants {

std::span<const Mutant> xml_reading_syntax_faults();
std::span<const Mutant> xml_reading_numbers_faults();
std::span<const Mutant> xml_reading_addresses_faults();
std::span<const Mutant> xml_reading_shapes_faults();
std::span<const Mutant> xml_reading_relative_faults();
std::span<const Mutant> xml_reading_envelope_faults();
std::span<const Mutant> xml_writing_syntax_faults();
std::span<const Mutant> xml_writing_numbers_faults();
std::span<const Mutant> xml_writing_addresses_faults();
std::span<const Mutant> xml_writing_shapes_faults();
std::span<const Mutant> xml_writing_relative_faults();
std::span<const Mutant> xml_writing_envelope_faults();

std::span<const Mutant> tlv_framing_faults();
std::span<const Mutant> tlv_numbers_faults();
std::span<const Mutant> tlv_addresses_faults();
std::span<const Mutant> tlv_shapes_faults();
std::span<const Mutant> tlv_dynamic_faults();
std::span<const Mutant> tlv_maps_faults();

std::span<const Mutant> polk_loctypes_faults();
std::span<const Mutant> polk_coordinates_faults();
std::span<const Mutant> polk_altitudes_faults();
std::span<const Mutant> polk_polygons_faults();

std::span<const Mutant> dhcp_framing_faults();
std::span<const Mutant> dhcp_reading_addresses_faults();
std::span<const Mutant> dhcp_writing_addresses_faults();
std::span<const Mutant> dhcp_reading_coordinates_faults();
std::span<const Mutant> dhcp_writing_coordinates_faults();
std::span<const Mutant> dhcp_what_and_elin_faults();

std::span<const Mutant> place_faults();

std::span<const Variation> xml_syntax_variations();
std::span<const Variation> xml_address_variations();
std::span<const Variation> xml_shape_variations();
std::span<const Variation> xml_envelope_variations();

std::span<const Variation> tlv_variations();

std::span<const Variation> polk_variations();

std::span<const Variation> dhcp_framing_variations();
std::span<const Variation> dhcp_address_variations();
std::span<const Variation> dhcp_coordinate_variations();

std::span<const Variation> json_syntax_variations();
std::span<const Variation> json_address_variations();
std::span<const Variation> json_shape_variations();
std::span<const Variation> json_map_variations();
std::span<const Variation> json_envelope_variations();
std::span<const Variation> json_refusal_variations();

std::span<const Variation> place_variations();

}  // namespace pidflo::mutants
