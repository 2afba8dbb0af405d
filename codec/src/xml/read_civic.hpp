#pragma once

#include "model/findings.hpp"
#include "pidflo/civic.hpp"
#include "xml/values.hpp"

namespace pidflo::xml {

/// `stake` is what a part costs that cannot be read.
CivicAddress read_civic(const Element& element, Stake stake, Findings& findings);

}  // namespace pidflo::xml
