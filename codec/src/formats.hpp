#pragma once

#include <span>

#include "format/descriptor.hpp"
#include "pidflo/codec.hpp"

namespace pidflo {

/// In the order of `Format`.
std::span<const Descriptor* const> all_descriptors();

/// Throws `std::out_of_range` for a number that is no format.
const Descriptor& descriptor_of(Format format);

}  // namespace pidflo
