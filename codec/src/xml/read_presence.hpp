#pragma once

#include "model/findings.hpp"
#include "pidflo/location.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

Document read_presence(const Element& element, Findings& findings);

bool is_holder(const Element& element);

/// Adds the locations of a `tuple`, `device` or `person`, or else the holder itself.
void read_holder(const Element& element, Document& document, Findings& findings);

}  // namespace pidflo::xml
