#pragma once

#include <span>

#include "mutant.hpp"
#include "variation.hpp"

// Faults and legal variations that were written from the specifications, without sight of the
// vectors (docs/vectors.md). Each file has its own namespace, since no author saw the others'
// names.

// clang-format off
namespace pidflo::mutants::first_set {
namespace xml_reading_faults { std::span<const Mutant> all(); }
namespace xml_writing_faults { std::span<const Mutant> all(); }
namespace tlv_faults { std::span<const Mutant> all(); }
namespace polk_faults { std::span<const Mutant> all(); }
namespace options_faults { std::span<const Mutant> all(); }
namespace xml_variations { std::span<const Variation> all(); }
namespace report_variations { std::span<const Variation> all(); }
namespace binary_variations { std::span<const Variation> all(); }
}

namespace pidflo::mutants::second_set {
namespace xml_reading_faults { std::span<const Mutant> all(); }
namespace xml_writing_faults { std::span<const Mutant> all(); }
namespace tlv_faults { std::span<const Mutant> all(); }
namespace polk_faults { std::span<const Mutant> all(); }
namespace options_faults { std::span<const Mutant> all(); }
namespace xml_variations { std::span<const Variation> all(); }
namespace report_variations { std::span<const Variation> all(); }
namespace binary_variations { std::span<const Variation> all(); }
}

namespace pidflo::mutants::third_set {
namespace xml_reading_faults { std::span<const Mutant> all(); }
namespace xml_writing_faults { std::span<const Mutant> all(); }
namespace tlv_faults { std::span<const Mutant> all(); }
namespace polk_faults { std::span<const Mutant> all(); }
namespace options_faults { std::span<const Mutant> all(); }
namespace xml_variations { std::span<const Variation> all(); }
namespace report_variations { std::span<const Variation> all(); }
namespace binary_variations { std::span<const Variation> all(); }
}
// clang-format on
