#pragma once

#include <optional>
#include <string_view>

#include "model/findings.hpp"
#include "model/shape.hpp"
#include "pidflo/location.hpp"
#include "xml/tree.hpp"

// Reference systems and units (RFC 5491 §5, RFC 7035 §4.1).

namespace pidflo::xml {

struct Crs {
  std::string_view urn;
  Frame frame;
  std::size_t dimensions;
  Datum datum;
};

/// The system to write. NAD83 has only a 2D one (RFC 6225 §A.1).
const Crs& crs_for(Frame frame, bool three_dimensions, Datum datum);

/// The system that an `srsName` of `element` names; null after a refusal.
const Crs* read_crs(const Element& element, std::string_view name, Frame frame, Findings& findings);

inline constexpr std::string_view metres_urn = "urn:ogc:def:uom:EPSG::9001";
inline constexpr std::string_view radians_urn = "urn:ogc:def:uom:EPSG::9101";
inline constexpr std::string_view degrees_urn = "urn:ogc:def:uom:EPSG::9102";

/// The value of an element with a `uom`, in metres or degrees.
std::optional<Number> read_measure(const Element& element, Quantity quantity, Findings& findings);

}  // namespace pidflo::xml
