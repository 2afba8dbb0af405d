#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "json/value.hpp"
#include "meaning/slips.hpp"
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

  enum class Kind { changed, dropped, invented, breach };
  Kind kind = Kind::changed;
  Slips slips;                        ///< Each mistake that would give this result.
  std::optional<double> metres = {};  ///< How far it moves the place, where that can be measured.
  const Rule* rule = nullptr;         ///< Of a breach.
  /// The rule by which the suite objects, if it goes beyond comparing the meaning.
  const Rule* demand = nullptr;

  struct Fact {
    std::string path;
    json::Value value;  ///< Null for one that is absent.
  };
  std::vector<Fact> facts = {};  ///< All that is wrong here, unabridged.
};

/// A null stands for a value that is absent.
Difference difference_at(std::string path, const json::Value* expected, const json::Value* actual,
                         Slips slips = {});

/// Empty if the two documents mean the same.
std::vector<Difference> compare(const Document& expected, const Document& actual,
                                const Comparison& comparison);

}  // namespace pidflo::meaning
