#pragma once

#include <vector>

#include "model/findings.hpp"
#include "pidflo/location.hpp"
#include "xml/tree.hpp"

namespace pidflo::xml {

/// Appends a location for each `location-info` in a `geopriv`. A valid one has exactly one.
void read_geopriv(const Element& element, std::vector<Location>& locations, Findings& findings);

/// Locations in one holder each get a copy of it, so their number is limited.
inline constexpr std::size_t max_locations_in_holder = 64;

}  // namespace pidflo::xml
