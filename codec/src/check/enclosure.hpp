#pragma once

#include "geometry/geos.hpp"
#include "model/findings.hpp"
#include "pidflo/location.hpp"

namespace pidflo::check {

/// Checks that a geodetic baseline takes in the reference and the offset (RFC 7035 §3). One serves
/// one document, and bounds the time spent on it.
class EnclosureCheck {
 public:
  explicit EnclosureCheck(Findings& findings) : findings_(findings) {}

  /// The location's baseline and the reference each have a shape.
  void check(const Location& location, const RelativeLocation& relative);

 private:
  bool afford(const Shape& baseline, const Shape& reference, const Shape& offset);
  double overhang(const geometry::Region& outer, const geometry::Region& inner) const;
  bool report(const Shape& shape, std::string_view role, double horizontal, double vertical);

  Findings& findings_;
  geometry::Geos geos_;
  double budget_ = 2e8;  ///< In pairs of a vertex of the baseline and a point to test.
  double tolerance_ = 0;
};

}  // namespace pidflo::check
