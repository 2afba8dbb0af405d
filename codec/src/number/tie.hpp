#pragma once

#include <bit>
#include <cstdint>

#include "pidflo/number.hpp"

namespace pidflo::numeric {

/// True of every double that lies halfway between two binary32 values, and of few others.
///
/// Only there can rounding twice go wrong. Each such midpoint is itself a double, so rounding to
/// binary64 can move a value onto one but never across one.
constexpr bool may_be_binary32_tie(double value) {
  // A midpoint has at most 25 significant bits of the 53.
  constexpr std::uint64_t last_28_bits = (std::uint64_t{1} << 28) - 1;
  return (std::bit_cast<std::uint64_t>(value) & last_28_bits) == 0 &&
         Number(value).binary32() != value;
}

/// The exact and quicker test, for zero and values in the range of the normal binary32 numbers.
constexpr bool is_normal_binary32_tie(double value) {
  constexpr std::uint64_t half = std::uint64_t{1} << 28;
  return std::bit_cast<std::uint64_t>(value) % (2 * half) == half;
}

}  // namespace pidflo::numeric
