#pragma once

#include "variation.hpp"

// Choices of the conversions to which a variation applies.

namespace pidflo::mutants {

/// From one of these formats to the neutral model.
template <Format... formats>
bool reads(Conversion c) {
  return c.to == conformance::Medium(Format::json) && ((c.from == formats) || ...);
}

/// To this format from the neutral model or from XML.
template <Format format>
bool writes(Conversion c) {
  return !is_binary(c.from) && c.to == format;
}

/// To one of these formats from any.
template <Format... formats>
bool emits(Conversion c) {
  return ((c.to == conformance::Medium(formats)) || ...);
}

inline bool json_to_xml(Conversion c) { return c.from == Format::json && c.to == Format::xml; }

inline bool json_or_tlv_to_xml(Conversion c) {
  return (c.from == Format::json || c.from == Format::tlv_rfc7035) && c.to == Format::xml;
}

inline bool dhcp_to_xml(Conversion c) {
  return (c.from == Format::dhcp4 || c.from == Format::dhcp6) && c.to == Format::xml;
}

inline constexpr auto reports_on_xml = reads<Format::xml>;
inline constexpr auto reports_on_streams = reads<Format::tlv_rfc7035, Format::tlv_draft05>;
inline constexpr auto reports_on_options = reads<Format::dhcp4, Format::dhcp6, Format::lldp>;

inline bool reports_on_all_but_polk(Conversion c) {
  return reports_on_xml(c) || reports_on_streams(c) || reports_on_options(c);
}

}  // namespace pidflo::mutants
