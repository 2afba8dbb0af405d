#pragma once

#include <span>

#include "mutant.hpp"
#include "variation.hpp"

// Faults and legal variations that were written from the specifications, without sight of the
// vectors (docs/vectors.md).

namespace pidflo::mutants::first_set {
std::span<const Mutant> xml_reading_mutants();
std::span<const Mutant> xml_writing_mutants();
std::span<const Mutant> tlv_mutants();
std::span<const Mutant> polk_mutants();
std::span<const Mutant> options_mutants();
std::span<const Variation> xml_variations();
std::span<const Variation> report_variations();
std::span<const Variation> binary_variations();
}  // namespace pidflo::mutants::first_set

namespace pidflo::mutants::second_set {
std::span<const Mutant> xml_reading_mutants();
std::span<const Mutant> xml_writing_mutants();
std::span<const Mutant> tlv_mutants();
std::span<const Mutant> polk_mutants();
std::span<const Mutant> options_mutants();
std::span<const Variation> xml_variations();
std::span<const Variation> report_variations();
std::span<const Variation> binary_variations();
}  // namespace pidflo::mutants::second_set

namespace pidflo::mutants::third_set {
std::span<const Mutant> xml_reading_mutants();
std::span<const Mutant> xml_writing_mutants();
std::span<const Mutant> tlv_mutants();
std::span<const Mutant> polk_mutants();
std::span<const Mutant> options_mutants();
std::span<const Variation> xml_variations();
std::span<const Variation> report_variations();
std::span<const Variation> binary_variations();
}  // namespace pidflo::mutants::third_set
