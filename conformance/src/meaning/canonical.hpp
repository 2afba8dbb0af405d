#pragma once

#include "pidflo/codec.hpp"

namespace pidflo::meaning {

/// Rewrites both documents so that no legal difference remains, save in numbers and in the order of
/// a ring. `target` is the format that `actual` was written in.
void make_canonical(Document& expected, Document& actual, Format target);

}  // namespace pidflo::meaning
