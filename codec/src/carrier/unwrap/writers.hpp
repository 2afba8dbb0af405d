#pragma once

#include <vector>

#include "carrier/lines.hpp"

namespace pidflo::carrier {

/// Unwraps each line, and keeps apart what different writers put into one log, so that no location
/// is made of the lines of two. The excerpts are in the order of their first lines.
std::vector<Excerpt> separate_writers(const Excerpt& excerpt);

}  // namespace pidflo::carrier
