#pragma once

#include <bitset>
#include <span>
#include <string_view>

#include "pidflo/number.hpp"

// Common mistakes, each known by what it does to a value.

namespace pidflo::meaning {

// The first of several that fit gives a difference its hint.
// clang-format off
enum class Slip {
  axes_swapped, binary32, sign, byte_order, double_rounding, last_bit, radians_kept, degrees_as_radians,
  fraction_lost, digits_lost, unsigned_value, unscaled, doubled, halved, feet, exchanged,
  altitude_dropped, altitude_invented, ring_closed, ring_shortened, ring_reversed, only_centre,
  escape_kept, escape_undone, latin1, beyond_ascii, white_space, letter_case, as_number, cut_short,
  zone_ignored, zone_sign, other_location, other_dialect,
};
// clang-format on

inline constexpr std::size_t slip_count = static_cast<std::size_t>(Slip::other_dialect) + 1;

/// Several mistakes can give one wrong value. Other failures show which was made.
using Slips = std::bitset<slip_count>;

inline Slips only(Slip slip) { return Slips().set(static_cast<std::size_t>(slip)); }

struct SlipWords {
  std::string_view id;     ///< Permanent, since it is part of a cause's id.
  std::string_view title;  ///< `{}` stands for the fields concerned.
  std::string_view hint;
};

const SlipWords& words_of(Slip slip);

/// That of the first of them, or nothing.
std::string_view hint_for(Slips slips);

struct NumberMatch;

/// For a number or a position that does not match.
Slips slips_between(std::span<const Number> expected, std::span<const Number> actual,
                    const NumberMatch& match);

Slips slips_between(std::string_view expected, std::string_view actual);

}  // namespace pidflo::meaning
