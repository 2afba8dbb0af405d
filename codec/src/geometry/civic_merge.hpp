#pragma once

#include <span>
#include <vector>

#include "pidflo/civic.hpp"

namespace pidflo::geometry {

/// The address in the language of `address`, or else the first. `addresses` is not empty.
const CivicAddress& counterpart(const CivicAddress& address,
                                std::span<const CivicAddress> addresses);

/// The full address of a reference, in each of its languages: its own elements, and those of the
/// baseline that it does not refine (RFC 7035 §3).
std::vector<CivicAddress> merge_addresses(std::span<const CivicAddress> baseline,
                                          std::span<const CivicAddress> reference);

}  // namespace pidflo::geometry
