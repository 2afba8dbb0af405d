// Faults in the location options of DHCPv4 and DHCPv6, and in the location TLVs of LLDP-MED.

#include <algorithm>
#include <numbers>
#include <utility>

#include "blind_sets.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::third_set::options_faults {
namespace {

constexpr Format dhcp4 = Format::dhcp4;
constexpr Format dhcp6 = Format::dhcp6;
constexpr Format lldp = Format::lldp;

void lower_case(std::string& text) {
  for (char& letter : text) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
}

/// RFC 2132 §3.1: a pad is a single byte, but the byte after it is read as its length.
void pad_with_length(std::string& stream) {
  std::string seen;
  for (std::string_view rest = stream; rest.size() >= 2 && rest[0] != '\xFF';) {
    const auto option = rest.substr(0, 2 + static_cast<unsigned char>(rest[1]));
    if (option[0] != '\0') seen += option;
    rest.remove_prefix(option.size());
  }
  if (stream.size() >= 2) stream = std::move(seen);
}

/// RFC 3396 §7: the least length of RFC 4776 §3.1 is asked of each piece, not of the joined option.
void short_piece_skipped(std::string& stream) {
  edit_frames(stream, dhcp4, [](std::vector<Tlv>& options) {
    std::erase_if(options,
                  [](const Tlv& piece) { return piece.type == 99 && piece.value.size() < 3; });
  });
}

/// RFC 6225 §2.2: AltRes and AltUnc span two bytes, and the two bits in the second are lost.
void altitude_code_in_four_bits(std::string& stream) {
  each_lci_bits(stream, dhcp4, [](LciBits& lci) { lci.altitude_code &= 0x3C; });
}

/// RFC 4776 §3.1: option 99 is looked for only where the message has no coordinate option.
void coordinates_hide_address(std::string& stream) {
  edit_frames(stream, dhcp4, [](std::vector<Tlv>& options) {
    const auto is_geodetic = [](const Tlv& tlv) { return tlv.type == 123 || tlv.type == 144; };
    if (std::ranges::none_of(options, is_geodetic)) return;
    std::erase_if(options, [](const Tlv& option) { return option.type == 99; });
  });
}

/// RFC 6225 §2.2.2: option 144 gets the last byte of option 123, which has no version.
void version_left_zero(std::string& stream) {
  each_lci_bits(stream, dhcp4, [](LciBits& lci) { lci.version = 0; });
}

/// RFC 3396 §6: each piece takes 255 bytes of the option, but the cursor moves on by 256.
void byte_lost_at_each_cut(std::string& stream) {
  edit_frames(stream, dhcp4, [](std::vector<Tlv>& options) {
    std::string whole;
    for (const Tlv& option : options) {
      if (option.type == 99) whole += option.value;
    }
    if (whole.size() <= 255) return;
    std::erase_if(options, [](const Tlv& option) { return option.type == 99; });
    for (std::size_t at = 0; at < whole.size(); at += 256) {
      options.push_back({99, whole.substr(at, 255)});
    }
  });
}

/// RFC 6225 §2.4.3: floors have eight bits of fraction too, but are written as a plain integer.
void floors_unscaled(std::string& stream) {
  each_lci_bits(stream, dhcp4, [](LciBits& lci) {
    if (lci.altitude_type != 2) return;
    const bool negative = (lci.altitude >> 29) != 0;
    lci.altitude = lci.altitude >> 8 | (negative ? 0x3FC00000 : 0);
  });
}

/// RFC 6225 §2.3.2: the logarithm of a radius is rounded to the nearest integer instead of up.
void radius_to_nearest_power(Document& document) {
  const auto shrink = [](auto& figure) {
    figure.radius = figure.radius.binary64() / std::numbers::sqrt2;
  };
  each_figure<Circle>(document, shrink);
  each_figure<Sphere>(document, shrink);
}

/// RFC 6225 §A.1, RFC 5491 §5: two nested loops list the corners, so that the ring crosses itself.
void corners_crossed(std::string& xml) {
  each_content(xml, "posList", [](std::string& list) {
    std::vector<std::size_t> breaks;
    for (auto at = list.find('\n'); at != list.npos; at = list.find('\n', at + 1)) {
      breaks.push_back(at);
    }
    if (breaks.size() != 6) return;
    move_forward(list, breaks[2], breaks[3], breaks[4]);
  });
}

/// RFC 6225 §2.3: a latitude may reach 90 degrees, but the range check leaves out its ends.
void poles_refused(Document& document) {
  std::erase_if(document.locations, [](const Location& location) {
    return location.lci && (location.lci->latitude == 90.0 || location.lci->latitude == -90.0);
  });
}

/// RFC 4776 §3.4: values are UTF-8, but the decoder replaces each character of four bytes.
void utf8_of_three_bytes(Document& document) {
  each_field(document, [](CivicField& field) {
    std::string& text = field.text.value;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (static_cast<unsigned char>(text[at]) >= 0xF0) text.replace(at, 4, "\xEF\xBF\xBD");
    }
  });
}

/// RFC 4776 §3.4: a script starts with a capital, but is cut from a tag that was put in lower case.
void script_in_lower_case(std::string& stream) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    for (Tlv& element : elements) {
      if (element.type == 128) lower_case(element.value);
    }
  });
}

/// RFC 6848 §3.2: the namespace of an extension is normalized as if its case meant nothing.
void namespace_in_lower_case(Document& document) {
  each_address(document, [](CivicAddress& address) {
    for (CivicExtension& extension : address.extensions) lower_case(extension.namespace_uri);
  });
}

/// RFC 6225 §2.3: negative degrees are made by inverting the bits, without adding one.
void ones_complement(std::string& stream) {
  each_lci_bits(stream, dhcp6, [](LciBits& lci) {
    lci.latitude -= lci.latitude >> 33;
    lci.longitude -= lci.longitude >> 33;
  });
}

/// RFC 6225 §2.4.5: the altitude uncertainty of an ellipsoid is taken from its semi-minor axis.
void vertical_axis_from_minor(Document& document) {
  each_figure<Ellipsoid>(document,
                         [](Ellipsoid& figure) { figure.vertical_axis = figure.semi_minor_axis; });
}

/// RFC 6225 §2.4.5, §A.1: the base of the prism is put at the altitude, not at its lower bound.
void prism_stands_on_altitude(Document& document) {
  each_figure<Prism>(document, [](Prism& prism) {
    for (Position& corner : prism.vertices) {
      if (corner.third) corner.third = corner.third->binary64() + prism.height.binary64() / 2;
    }
  });
}

/// RFC 6225 §2.4.2: only the 22 integer bits of an altitude in metres are read.
void metres_without_fraction(std::string& stream) {
  each_lci_bits(stream, lldp, [](LciBits& lci) {
    if (lci.altitude_type == 1) lci.altitude &= ~std::uint64_t{0xFF};
  });
}

/// RFC 4776 §3.3: the loop wants more than three bytes left, so it misses a last value of one byte.
void final_short_element_lost(std::string& stream) {
  edit_frames(stream, lldp, [](std::vector<Tlv>& frames) {
    constexpr std::string_view civic_header("\x00\x12\xBB\x03\x02", 5);
    for (Tlv& frame : frames) {
      std::string& value = frame.value;
      if (frame.type != 127 || value.size() < 9 || !value.starts_with(civic_header)) continue;
      std::string elements = value.substr(9);
      edit_tlvs(elements, [](std::vector<Tlv>& list) {
        if (!list.empty() && list.back().value.size() == 1) list.pop_back();
      });
      value[5] = static_cast<char>(value[5] - (value.size() - 9 - elements.size()));
      value.replace(9, value.npos, elements);
    }
  });
}

/// RFC 6225 §2.2.1: a resolution has six bits and goes up to 34, but is masked with 0x1F.
void resolution_of_five_bits(std::string& stream) {
  each_lci_bits(stream, lldp, [](LciBits& lci) {
    lci.latitude_code &= 0x1F;
    lci.longitude_code &= 0x1F;
  });
}

/// TIA-1057, location format 3: the ELIN is sent only where there is no other location to send.
void elin_only_when_alone(Document& document) {
  for (Location& location : document.locations) {
    const Place& place = location.baseline;
    if (location.lci || !place.shapes.empty() || !place.civic.empty()) location.elin.clear();
  }
}

/// RFC 4776 §3.4: PRM is CAtype 38 and POM is 39, but the table has them in alphabetical order.
void road_modifiers_swapped(Document& document) {
  each_address(document, [](CivicAddress& address) {
    for (CivicField& field : address.fields) {
      if (field.type == CaType::prm) {
        field.type = CaType::pom;
      } else if (field.type == CaType::pom) {
        field.type = CaType::prm;
      }
    }
    std::ranges::sort(address.fields, {}, &CivicField::type);
  });
}

/// RFC 5139 §3.5: the language goes in an attribute that is named lang rather than xml:lang.
void lang_without_prefix(std::string& xml) { replace_all(xml, " xml:lang=", " lang="); }

}  // namespace

std::span<const Mutant> all() {
  static constexpr Mutant table[] = {
      input_fault("dhcp4-read-pad-with-length", reading(dhcp4), pad_with_length,
                  "dhcp4-civic-reader"),
      input_fault("dhcp4-read-short-piece-skipped", reading(dhcp4), short_piece_skipped,
                  "dhcp4-civic-reader"),
      input_fault("dhcp4-read-altitude-code-in-four-bits", reading(dhcp4),
                  altitude_code_in_four_bits, "dhcp4-geodetic-reader"),
      input_fault("dhcp4-read-coordinates-hide-address", reading(dhcp4), coordinates_hide_address,
                  "dhcp4-full-reader"),
      output_fault("dhcp4-write-version-left-zero", writing(dhcp4), version_left_zero,
                   "dhcp4-geodetic-writer"),
      output_fault("dhcp4-write-byte-lost-at-each-cut", writing(dhcp4), byte_lost_at_each_cut,
                   "dhcp4-civic-writer"),
      output_fault("dhcp4-write-floors-unscaled", writing(dhcp4), floors_unscaled,
                   "dhcp4-geodetic-writer"),
      model_fault("xml-to-dhcp4-radius-to-nearest-power", from_xml_to(dhcp4),
                  radius_to_nearest_power, "dhcp4-geodetic-converter"),
      output_fault("dhcp4-to-xml-corners-crossed", into_xml_from(dhcp4), corners_crossed,
                   "dhcp4-geodetic-converter"),
      model_fault("dhcp6-read-poles-refused", reading(dhcp6), poles_refused,
                  "dhcp6-geodetic-reader"),
      model_fault("dhcp6-read-utf8-of-three-bytes", reading(dhcp6), utf8_of_three_bytes,
                  "dhcp6-civic-reader"),
      output_fault("dhcp6-write-script-in-lower-case", writing(dhcp6), script_in_lower_case,
                   "dhcp6-civic-writer"),
      model_fault("dhcp6-write-namespace-in-lower-case", writing(dhcp6), namespace_in_lower_case,
                  "dhcp6-full-writer"),
      output_fault("dhcp6-write-ones-complement", writing(dhcp6), ones_complement,
                   "dhcp6-geodetic-writer"),
      model_fault("xml-to-dhcp6-vertical-axis-from-minor", from_xml_to(dhcp6),
                  vertical_axis_from_minor, "dhcp6-geodetic-converter"),
      model_fault("dhcp6-to-xml-prism-stands-on-altitude", into_xml_from(dhcp6),
                  prism_stands_on_altitude, "dhcp6-geodetic-converter"),
      input_fault("lldp-read-metres-without-fraction", reading(lldp), metres_without_fraction,
                  "lldp-geodetic-reader"),
      input_fault("lldp-read-final-short-element-lost", reading(lldp), final_short_element_lost,
                  "lldp-civic-reader"),
      output_fault("lldp-write-resolution-of-five-bits", writing(lldp), resolution_of_five_bits,
                   "lldp-geodetic-writer"),
      model_fault("lldp-write-elin-only-when-alone", writing(lldp), elin_only_when_alone,
                  "lldp-full-writer"),
      model_fault("xml-to-lldp-road-modifiers-swapped", from_xml_to(lldp), road_modifiers_swapped,
                  "lldp-civic-converter"),
      output_fault("lldp-to-xml-lang-without-prefix", into_xml_from(lldp), lang_without_prefix,
                   "lldp-civic-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants::third_set::options_faults
