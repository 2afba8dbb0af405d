#pragma once

#include <string>

namespace pidflo::numeric {

/// Whether a number is written without an exponent, given the count of digits before its point
/// (0 for 0.1, -1 for 0.01). True from 1e-7 up to 1e15.
constexpr bool is_ordinary_magnitude(int point) { return point >= -6 && point <= 15; }

/// Appends the shortest text of `value`, or appends nothing and returns false: for zero, powers of
/// two, subnormal and non-finite values, and those few that need more precision to decide.
bool try_append_binary32(std::string& out, float value);

/// The same for a binary64 from 2^-23 up to 2^23, unless it is halfway between two binary32 values.
bool try_append_binary64(std::string& out, double value);

}  // namespace pidflo::numeric
