#pragma once

#include "model/shape.hpp"
#include "pidflo/location.hpp"
#include "xml/markup.hpp"

namespace pidflo::xml {

void write_shape(Markup& out, const Shape& shape, Frame frame, Datum datum);

}  // namespace pidflo::xml
