#include "formats.hpp"
#include "mutators/tree.hpp"

namespace pidflo::fuzz {

const Framing& framing_of(Format format) { return descriptor_of(format).framing; }

}  // namespace pidflo::fuzz
