#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "byte_edits.hpp"
#include "mutant.hpp"

// Edits to XML leaves, options and coordinate fields. Each leaves alone an input
// that does not have the form that it expects.

namespace pidflo::mutants {

constexpr Conversion into_xml_from(Format format) { return {format, Format::xml}; }

constexpr Mutant input_fault(std::string_view name, Conversion conversion,
                             void (*edit)(std::string&), std::string_view profile = {}) {
  return {name, conversion, edit, nullptr, nullptr, profile};
}

constexpr Mutant model_fault(std::string_view name, Conversion conversion, void (*edit)(Document&),
                             std::string_view profile = {}) {
  return {name, conversion, nullptr, edit, nullptr, profile};
}

constexpr Mutant output_fault(std::string_view name, Conversion conversion,
                              void (*edit)(std::string&), std::string_view profile = {}) {
  return {name, conversion, nullptr, nullptr, edit, profile};
}

/// An element that holds only text.
struct XmlLeaf {
  std::string_view name;  ///< Without its prefix.
  std::string tag;        ///< What stands between the brackets of the start tag.
  std::string text;
};

void each_xml_leaf(std::string& xml, const Edit<XmlLeaf>& edit);

/// Edits what stands between each `open` and the next `close`.
void each_enclosed(std::string& text, std::string_view open, std::string_view close,
                   const Edit<std::string>& edit);

/// The value that is left after printing with this many decimals.
Number with_decimals(Number number, int decimals);

/// Edits the options of `dhcp4` or `dhcp6`, or the TLVs of `lldp`.
void edit_frames(std::string& stream, Format format, const Edit<std::vector<Tlv>>& edit);

/// Edits the CAtypes of each DHCPv6 civic option (RFC 4776 §3.2).
void edit_dhcp6_catypes(std::string& stream, const Edit<std::vector<Tlv>>& edit);

/// The 16 bytes of RFC 6225 §2.2, field by field.
struct LciBits {
  std::uint64_t latitude_code = 0;
  std::uint64_t latitude = 0;
  std::uint64_t longitude_code = 0;
  std::uint64_t longitude = 0;
  std::uint64_t altitude_type = 0;
  std::uint64_t altitude_code = 0;
  std::uint64_t altitude = 0;
  std::uint64_t version = 0;
  std::uint64_t reserved = 0;
  std::uint64_t datum = 0;
};

/// Edits each coordinate option or TLV. Bits beyond the width of a field are ignored.
void each_lci_bits(std::string& stream, Format format, const Edit<LciBits>& edit);

// The CAtypes that label other elements (RFC 4776 §3.4).
inline constexpr int language_type = 0;
inline constexpr int script_type = 128;

}  // namespace pidflo::mutants
