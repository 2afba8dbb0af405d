#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace pidflo::testing {

/// Valid xs:double texts in every spelling. Half of them lie on or beside a binary32 midpoint.
std::vector<std::string> random_decimals(std::uint64_t seed, std::size_t count);

}  // namespace pidflo::testing
