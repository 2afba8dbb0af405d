#pragma once

#include <optional>

#include "geometry/place_offset.hpp"
#include "geometry/resolve.hpp"
#include "model/findings.hpp"

// The steps that resolving, GeoJSON and drawing share.

namespace pidflo::geometry {

/// Refuses a malformed time or an origin that is not on the earth.
bool require_options(const ResolveOptions& options, Findings& findings);

/// Refuses a location with more than 64 offsets, each of which would need a copy of it.
bool require_few_offsets(const Document& document, Findings& findings);

/// One relative location, fixed on the earth.
struct Resolution {
  Anchor anchor;
  Datum datum = Datum::wgs84;
  bool moved = false;  ///< Whether it holds at `options.at` and no longer at its timestamp.
  Shape target;
};

/// Nothing after a refusal, and for a civic reference without `options.origin`.
std::optional<Resolution> resolve_offset(const Location& location, const RelativeLocation& relative,
                                         const ResolveOptions& options, Findings& findings);

/// The lowest of 95% and the confidences of baseline and reference, if either states one and
/// `target` is no point.
std::optional<Confidence> confidence_of(const Location& location, const RelativeLocation& relative,
                                        const Shape& target);

}  // namespace pidflo::geometry
