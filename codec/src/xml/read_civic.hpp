#pragma once

#include "model/findings.hpp"
#include "pidflo/civic.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

CivicAddress read_civic(const Element& element, Findings& findings);

}  // namespace pidflo::xml
