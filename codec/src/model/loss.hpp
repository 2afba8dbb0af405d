#pragma once

#include <cstdint>

#include "pidflo/finding.hpp"

namespace pidflo {

enum class Loss::Part : std::uint8_t {
  location,  ///< The whole of it, when nothing is left to write.
  other_locations,
  envelope,        ///< Identity, time, method and usage rules.
  envelope_value,  ///< One value of those.
  confidence,
  foreign_xml,
  unknown_tlv,
  what,
  elin,
  centerpoint,
  centerpoint_altitude,
  valid_for,
  dynamic,
  order,  ///< Whether the address or the shape comes first.

  address,
  further_address,
  country,
  language,
  extension,

  baseline_shape,
  further_shape,
  reference_shape,
  shape_size,  ///< A ring or a height that rounds to nothing.
  vertices,
  closing_vertex,
  altitude,
  polygon_altitude,  ///< Of a polygon in a relative location.
  datum,

  relative_location,
  reference,
  offset_height,
  map,
  map_media_type,
  map_pixels,

  text,        ///< A character, wherever it stands.
  number,      ///< A magnitude, wherever it stands.
  long_value,  ///< Whatever outgrows its length field.
};

enum class Loss::Fate : std::uint8_t {
  left_out,
  replaced,  ///< Something else stands for it.
  rounded,
  widened,
  refused,  ///< Leaving it out would change the place, so nothing is written.
};

using Part = Loss::Part;
using Fate = Loss::Fate;

/// The rule under which a loss is reported.
const Rule& rule_for(Loss loss);

}  // namespace pidflo
