#pragma once

#include <bitset>
#include <span>
#include <string_view>

#include "meaning/fields.hpp"
#include "pidflo/number.hpp"

// Common mistakes, each known by what it does to a value.

namespace pidflo::meaning {

// The first of several that fit gives a difference its hint.
// clang-format off
enum class Slip {
  axes_swapped, sign, binary32, byte_order, double_rounding, last_bit, radians_kept, degrees_as_radians,
  fraction_lost, digits_lost, unsigned_value, unscaled, doubled, halved, feet, exchanged,
  altitude_dropped, altitude_invented, ring_closed, ring_shortened, ring_reversed, only_centre,
  escape_kept, escape_undone, latin1, white_space, letter_case, as_number, cut_short, beyond_ascii,
  zone_ignored, zone_sign, other_location,
  not_nearest, misplaced, box_misses, cell_misses, box_too_large, cell_too_large, cell_too_small, no_valid_bit,
  uncertain_point, uncertainty_dropped, only_option_123,
  not_one_location, offset_ignored, x_for_north, orientation_ignored, orientation_reversed, offset_reversed,
  equator_scale, other_origin, part_left_out, too_wide, other_height, elsewhere,
  location_dropped, header_dropped, value_dropped, part_dropped, cid_dangles, uri_changed, values_reordered,
  added_first, location_added, parameter_dropped, ban_lifted,
  other_dialect,
};
// clang-format on

inline constexpr std::size_t slip_count = static_cast<std::size_t>(Slip::other_dialect) + 1;

/// Several mistakes can give one wrong value. The other failures show which was made.
using Slips = std::bitset<slip_count>;

inline Slips only(Slip slip) { return Slips().set(static_cast<std::size_t>(slip)); }

struct SlipWords {
  /// Permanent, since it is part of a cause's id. Slips that one fault shows in turn share it.
  std::string_view id;
  std::string_view title;  ///< `{}` stands for the fields concerned.
  std::string_view hint;
  const Rule* rule = nullptr;     ///< Null for that of the field.
  std::optional<Harm> harm = {};  ///< None for that of the field.
};

/// Those of the first of them, or null.
const SlipWords* words_for(Slips slips);

struct NumberMatch;

/// For a number or a position that does not match.
Slips slips_between(std::span<const Number> expected, std::span<const Number> actual,
                    const NumberMatch& match);

Slips slips_between(std::string_view expected, std::string_view actual);

}  // namespace pidflo::meaning
