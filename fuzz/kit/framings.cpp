#include "framings.hpp"

#include "mutators/tree.hpp"

namespace pidflo::fuzz {

const Framing& framing_of(Format format) { return kit::framing_of(format); }

}  // namespace pidflo::fuzz
