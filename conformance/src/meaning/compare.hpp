#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "pidflo/codec.hpp"

// Comparison by meaning, as docs/vectors.md defines it.

namespace pidflo::meaning {

/// How far a number may stray. It passes within either bound.
struct Tolerance {
  std::uint32_t ulps = 0;  ///< Steps of binary32.
  double absolute = 0;
};

/// The conversion whose result is compared. It sets the precision, and what the result can carry.
struct Comparison {
  Format from = Format::json;
  Format to = Format::json;
  Tolerance tolerance;
};

struct Difference {
  std::string path;  ///< A pointer into the JSON model.
  std::string expected;
  std::string actual;
  std::string hint;  ///< The likely cause, if the values suggest one.
};

/// Empty if the two documents mean the same.
std::vector<Difference> compare(const Document& expected, const Document& actual,
                                const Comparison& comparison);

}  // namespace pidflo::meaning
