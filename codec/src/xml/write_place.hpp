#pragma once

#include "pidflo/location.hpp"
#include "xml/markup.hpp"

namespace pidflo::xml {

/// Writes the children of `location-info`.
void write_location_info(Markup& out, const Location& location);

}  // namespace pidflo::xml
