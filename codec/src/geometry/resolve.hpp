#pragma once

#include <optional>
#include <string>

#include "pidflo/location.hpp"

namespace pidflo::geometry {

struct ResolveOptions {
  /// The xs:dateTime to which a moving reference is followed. Empty: the location's own timestamp.
  std::string at;
  /// Where a civic reference is: latitude, longitude and optionally altitude.
  std::optional<Position> origin;
};

/// Turns each relative location into an absolute one, whose shape holds every place that it can
/// mean. From a civic reference without `origin`, it stays relative and the reference gains its
/// full address. A location without a relative part passes through.
///
/// `document` has been validated, as every document from a reader has.
Result<Document> resolve(const Document& document, const ResolveOptions& options = {});

}  // namespace pidflo::geometry
