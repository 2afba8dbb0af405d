#pragma once

#include "json/value.hpp"
#include "pidflo/location.hpp"

namespace pidflo::json {

/// The neutral model of docs/json.md.
Value to_json(const Document& document);
Document from_json(const Value& value, Findings& findings);

}  // namespace pidflo::json
