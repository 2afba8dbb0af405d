#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

#include "adapter/adapter.hpp"
#include "meaning/compare.hpp"

// What a specification makes optional, default or equivalent passes. docs/vectors.md has the list.

namespace pidflo::conformance {

using Differences = std::vector<meaning::Difference>;

/// Editions 1 and 2 as released demanded every digit and the datum. The first is now only advice.
enum class Demand { exact, corrected };

/// The differences that remain once every choice that a clause leaves to the product is allowed.
/// `actual` was read from the answer.
Differences differences_beyond_choices(const Case& test, Document expected, Document actual,
                                       const Answer& answer, Demand demand = Demand::corrected);

/// The differences from the nearest of the right answers, of which there is at least one. That is
/// the one with the fewest that no slip explains, and then with the fewest in all.
template <class Answers, class Compare>
Differences fewest_differences(const Answers& right_answers, const Compare& compare) {
  const auto rank = [](const Differences& differences) {
    return std::pair(std::ranges::count(differences, meaning::Slips(), &meaning::Difference::slips),
                     differences.size());
  };
  std::optional<Differences> fewest;
  for (const auto& expected : right_answers) {
    Differences differences = compare(expected);
    if (!fewest || rank(differences) < rank(*fewest)) fewest = std::move(differences);
    if (fewest->empty()) break;
  }
  return *std::move(fewest);
}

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

/// False where RFC 7035 §4.5 or RFC 6225 fixes the result.
bool leaves_rounding_open(Conversion conversion);

/// Positions and lengths within 10 cm, and other numbers within like bounds.
void allow_rounding(LocationPair pair);

/// WGS 84 for NAD83: in PIDF-LO, which has no other datum (RFC 5491 §5), and from a DHCP client,
/// which need know no other (RFC 6225 §2.2.3.1).
void allow_wgs84(LocationPair pair);

/// Whatever the vector's scope does not judge. The second function tells the rest from its result.
void allow_beyond_scope(LocationPair pair);
bool is_beyond_scope(const Case& test, const meaning::Difference& difference);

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
