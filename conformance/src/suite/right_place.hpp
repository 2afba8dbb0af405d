#pragma once

#include <optional>
#include <vector>

#include "json/value.hpp"
#include "model/findings.hpp"
#include "pidflo/location.hpp"

namespace pidflo::conformance {

/// One entry of a vector's `places`.
struct RightPlace {
  Place place;
  std::optional<Shape> widened;  ///< Its shape with the reference's uncertainty (RFC 7035 §4.6).
  std::vector<Number> pixel;     ///< Empty if no pixel is judged.
  double within = 0.1;           ///< Metres.

  static RightPlace read(json::Value entry, Findings& findings);
};

/// Removes a member that the JSON model does not have. Null if it is absent.
json::Value take_member(json::Value& object, std::string_view key);

}  // namespace pidflo::conformance
