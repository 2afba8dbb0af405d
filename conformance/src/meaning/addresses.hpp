#pragma once

#include <string>
#include <vector>

#include "json/value.hpp"
#include "meaning/compare.hpp"

namespace pidflo::meaning {

/// Compares two canonical lists of addresses element by element, so that a lost language or element
/// shows as only that. Either may be null.
std::vector<Difference> compare_addresses(const std::string& path, const json::Value* expected,
                                          const json::Value* actual);

}  // namespace pidflo::meaning
