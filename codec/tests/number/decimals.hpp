#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace pidflo::testing {

/// Valid xs:double texts in every spelling. Half of them lie on or beside a binary32 midpoint.
std::vector<std::string> random_decimals(std::uint64_t seed, std::size_t count);

/// Texts of 16 to 19 digits, most without an exponent. Each is a binary32 or a binary64 midpoint,
/// or as near to one as its digits allow, or one unit of its last digit from that.
std::vector<std::string> long_halfway_decimals(std::uint64_t seed, std::size_t count);

/// From 2^-26 to 2^26, which is a little beyond the quick printer's range at both ends. Some have
/// few bits, some are the nearest to a short decimal, and some are the neighbours of those.
std::vector<double> random_doubles(std::uint32_t seed, std::size_t count);

}  // namespace pidflo::testing
