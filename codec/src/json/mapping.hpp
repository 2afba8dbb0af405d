#pragma once

#include "json/value.hpp"
#include "pidflo/location.hpp"

namespace pidflo::json {

/// The neutral model of docs/json.md.
Value to_json(const Document& document);

/// For serializing only: its rings are views of `document`.
Value to_json_view(const Document& document);

Document from_json(const Value& value, Findings& findings);

}  // namespace pidflo::json
