#pragma once

#include <optional>

#include "dhcp/lci.hpp"
#include "model/findings.hpp"

namespace pidflo::dhcp {

/// The smallest box that holds the shape (RFC 6225 §2.3.2); or, as a resolution, a cell of about
/// its size that holds its middle. Reports the difference as a loss, and refuses where no box fits.
std::optional<CoordinateLci> enclose(const Shape& shape, Form form, Findings& findings);

/// Whether a payload can hold exactly these fields, and they stand for this shape.
bool stands_for(const CoordinateLci& lci, Datum datum, const Shape& shape);

}  // namespace pidflo::dhcp
