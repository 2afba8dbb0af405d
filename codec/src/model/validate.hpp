#pragma once

#include "model/findings.hpp"
#include "pidflo/location.hpp"

namespace pidflo {

/// Applies the value rules that need no geometry. It runs after every reader and before every
/// writer, so neither repeats them. It refuses a document without a place, a number that is not
/// finite or out of range, a wrong number of dimensions or vertices, a negative length, radii out
/// of order, a malformed country, language or time, and text that is not UTF-8.
void validate(const Document& document, Findings& findings);

bool is_valid_confidence(Number percent);

/// RFC 7459 §4.1: reports each confidence that stands beside nothing but a point.
void check_confidences_apply(const Location& location, Findings& findings);

}  // namespace pidflo
