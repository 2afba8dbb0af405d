#pragma once

#include "model/findings.hpp"
#include "pidflo/location.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

/// Reads the children of `location-info` into the baseline and the relative locations.
void read_location_info(const Element& element, Location& location, Findings& findings);

/// Reads a `reference`.
void read_reference(const Element& element, Place& reference, Findings& findings);

/// Whether the element is one that `location-info` holds.
bool is_location_part(const Element& element);

}  // namespace pidflo::xml
