#pragma once

#include <string_view>
#include <vector>

#include "adapter/adapter.hpp"
#include "meaning/compare.hpp"

// What a specification makes optional, default or equivalent passes. docs/vectors.md has the list.

namespace pidflo::conformance {

/// The differences that remain once every choice that a clause leaves to the product is allowed.
/// `actual` was read from the answer.
std::vector<meaning::Difference> differences_beyond_choices(const Case& test, Document expected,
                                                            Document actual, const Answer& answer);

/// One location of a case. Each function below rewrites it until the choices of one kind no longer
/// show as differences.
struct LocationPair {
  const Case& test;
  Location& expected;
  Location& actual;
};

/// Identity, times, method, usage rules and confidence. `now` is the time of the answer.
void allow_envelope_choices(LocationPair pair, double now);

/// Languages, and what a reference repeats of its baseline.
void allow_address_choices(LocationPair pair);

/// Shapes and angles that are equal by another name.
void allow_equal_shapes(LocationPair pair, bool has_radians);

/// A reading of RFC 6225 coordinates as their fields, or with fewer digits.
void allow_coordinate_readings(LocationPair pair);

/// Puts a wrong reading of the coordinates `sent` down to their fields, and not to each corner of
/// the shape that follows from them. It changes no verdict.
void explain_by_fields(const Location& sent, const Location& actual,
                       std::vector<meaning::Difference>& differences);

/// Any RFC 6225 box or cell that holds the place and is about as large as it needs to be. Returns
/// what is wrong with one that is not.
std::vector<meaning::Difference> allow_fitting_box(LocationPair pair);

}  // namespace pidflo::conformance
