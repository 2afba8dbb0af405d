#pragma once

#include <string>
#include <vector>

#include "verdict/assessment.hpp"

// What the reports say alike of a cause. All of it is printable; none of it is escaped for markup.

namespace pidflo::conformance {

/// Such as "wrong place, up to 12400 km off".
std::string harm_of(const Cause& cause);

/// Such as "RFC 5491 §5.2.1: Latitude comes before longitude."
std::string clause_of(const Cause& cause);

/// Such as "952 cases. Fixing it earns xml-geodetic-reader."
std::string reach_of(const Cause& cause);

/// What asking again showed, and the examples after the first, as lines.
std::string further_evidence(const Cause& cause);

/// The facts above and a short form of the example, as lines.
std::string cause_lines(const Assessment& assessment, const Cause& cause);

/// Those that the list of known failures does not excuse.
std::vector<const Cause*> unlisted_causes(const Assessment& assessment);

}  // namespace pidflo::conformance
