#include <algorithm>

#include "blind_sets.hpp"
#include "text/strings.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::first_set::options_faults {
namespace {

// RFC 3396 §7: the pieces of an option are joined only while they are neighbours.
void join_neighbours_only(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    const auto civic = [](const Tlv& option) { return option.type == 99; };
    const auto gap = std::find_if_not(std::ranges::find_if(options, civic), options.end(), civic);
    options.erase(std::remove_if(gap, options.end(), civic), options.end());
  });
}

// RFC 6225 §2.4.3: a fraction marks a mezzanine, but floors are shifted into an integer.
void whole_floors_only(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4, [](LciBits& lci) {
    if (lci.altitude_type == 2) lci.altitude &= ~std::uint64_t{0xFF};
  });
}

// RFC 6225 §2.3.2: zero means an unknown uncertainty, but it is tested on the latitude alone.
void unknown_by_latitude_alone(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4, [](LciBits& lci) {
    if (lci.longitude_code == 0) lci.longitude_code = lci.latitude_code;
  });
}

// RFC 3396 §6: a long option is split once, so whatever needs a third piece is lost.
void split_only_once(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    int pieces = 0;
    std::erase_if(options, [&](const Tlv& option) { return option.type == 99 && ++pieces > 2; });
  });
}

// RFC 6225 §2.4: a negative altitude is not masked, and its sign floods the uncertainty.
void altitude_sign_spills(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4, [](LciBits& lci) {
    if (lci.altitude >> 29) lci.altitude_code = 63;
  });
}

// RFC 6225 §2.3.2: the uncertainty of the latitude serves for the longitude too.
void one_uncertainty_for_both_axes(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4,
                [](LciBits& lci) { lci.longitude_code = lci.latitude_code; });
}

// RFC 6225 §2.4.1: the altitude is used although its type says that there is none.
void altitude_without_type(std::string& stream) {
  each_lci_bits(stream, Format::dhcp4, [](LciBits& lci) {
    if (lci.altitude_type == 0 && lci.altitude != 0) lci.altitude_type = 1;
  });
}

// RFC 4776 §3.4: a language resets the script, so one that was given before it is lost.
void language_resets_script(std::string& stream) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    std::vector<Tlv> edited;
    bool latin = true;
    for (const Tlv& element : elements) {
      edited.push_back(element);
      if (element.type == 128) latin = element.value == "Latn";
      if (element.type == 0 && !latin) edited.push_back({128, "Latn"});
    }
    elements = edited;
  });
}

// RFC 6225 §2.1: the datum has three bits, but the reserved ones are read along with it.
void reserved_bits_in_datum(std::string& stream) {
  each_lci_bits(stream, Format::dhcp6, [](LciBits& lci) {
    if (lci.reserved != 0) lci.datum = 1;
  });
}

// RFC 4776 §3.2: the length has two bytes, but only the low one is filled in.
void dhcp6_length_in_one_byte(std::string& stream) {
  const std::size_t civic = stream.starts_with(std::string_view("\0\x3F", 2)) ? 20 : 0;
  if (stream.size() > civic + 2) stream[civic + 2] = '\0';
}

// RFC 4776 §3.4: the default script is never written, not even to end another.
void latin_script_implied(std::string& stream) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    std::erase_if(elements, [](const Tlv& tlv) { return tlv.type == 128 && tlv.value == "Latn"; });
  });
}

// RFC 4776 §3.1: 0 is the server's location, but it is taken for "not given".
void server_becomes_client(Document& document) {
  for (Location& location : document.locations) {
    if (location.what == 0) location.what = 2;
  }
}

// RFC 4776 §3.4: any subtag of four characters is taken for a script, even the 1996 of "de-1996".
void variant_as_script(std::string& stream) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    std::vector<Tlv> edited;
    for (const Tlv& element : elements) {
      edited.push_back(element);
      const auto dash = element.value.rfind('-');
      if (element.type != 0 || dash == std::string::npos || element.value.size() != dash + 5)
        continue;
      edited.back().value.resize(dash);
      edited.push_back({128, element.value.substr(dash + 1)});
    }
    elements = edited;
  });
}

// RFC 6225 §2.4.5: the range is centred on the base of a prism, and misses its upper half.
void prism_centred_on_base(Document& document) {
  each_figure<Prism>(document, [](Prism& prism) {
    for (Position& vertex : prism.vertices) {
      if (!vertex.third || vertex.third->binary64() < -1e9) continue;
      vertex.third = vertex.third->binary64() - std::clamp(prism.height.binary64(), 0.0, 1e9) / 2;
    }
  });
}

// RFC 6848 §3.2: CAtype 40 is split at every space, and only the third part is the value.
void extension_of_one_word(Document& document) {
  each_address(document, [](CivicAddress& address) {
    for (CivicExtension& extension : address.extensions) {
      extension.text.value = extension.text.value.substr(0, extension.text.value.find(' '));
    }
  });
}

// RFC 6225 §2.3: the sign is extended from bit 32, as suits a latitude but not a longitude.
void longitude_in_33_bits(std::string& stream) {
  each_lci_bits(stream, Format::lldp, [](LciBits& lci) {
    lci.longitude = (lci.longitude & 0x1'FFFF'FFFF) | (lci.longitude & 0x1'0000'0000) << 1;
  });
}

// LLDP-MED: subtype 3 is a location only under the TIA's OUI; under IEEE 802.1's it is a VLAN name.
void subtype_without_oui(std::string& stream) {
  edit_frames(stream, Format::lldp, [](std::vector<Tlv>& frames) {
    for (Tlv& frame : frames) {
      if (frame.type == 127 && frame.value.size() > 3) frame.value.replace(0, 3, "\0\x12\xBB", 3);
    }
  });
}

// LLDP-MED: an ELIN is a string of digits, but it is kept as an integer.
void elin_as_integer(Document& document) {
  for (Location& location : document.locations) {
    const auto digit = location.elin.find_first_not_of('0');
    if (digit != std::string::npos) location.elin.erase(0, digit);
  }
}

// LLDP-MED: a TLV's length has nine bits, and the longest addresses need the ninth.
void lldp_length_in_eight_bits(std::string& stream) {
  const std::size_t civic = stream.starts_with({"\xFE\x15\0\x12\xBB\3\1", 7}) ? 23 : 0;
  if (stream.size() > civic && stream[civic] == '\xFF') stream[civic] = '\xFE';
}

// RFC 6225 §2.3: degrees pass through a float, which has ten bits too few.
void degrees_through_float(Document& document) {
  each_figure<Point>(document, [](Point& point) {
    for (Number* degrees : {&point.position.first, &point.position.second}) {
      if (degrees->binary64() >= -180 && degrees->binary64() <= 180) *degrees = degrees->binary32();
    }
  });
}

// RFC 5139 §3.5.1: the country of the header goes into the first address only.
void country_in_first_address(Document& document) {
  each_place(document, [](Place& place) {
    for (std::size_t i = 1; i < place.civic.size(); ++i) place.civic[i].country.clear();
  });
}

}  // namespace

std::span<const Mutant> all() {
  constexpr auto v4 = Format::dhcp4, v6 = Format::dhcp6, lldp = Format::lldp;
  static constexpr Mutant table[] = {
      input_fault("dhcp4-read-neighbours-joined-only", reading(v4), join_neighbours_only,
                  "dhcp4-civic-reader"),
      input_fault("dhcp4-read-whole-floors-only", reading(v4), whole_floors_only,
                  "dhcp4-full-reader"),
      input_fault("dhcp4-read-unknown-by-latitude-alone", reading(v4), unknown_by_latitude_alone,
                  "dhcp4-geodetic-reader"),
      output_fault("dhcp4-write-split-only-once", writing(v4), split_only_once,
                   "dhcp4-civic-writer"),
      output_fault("dhcp4-write-altitude-sign-spills", writing(v4), altitude_sign_spills,
                   "dhcp4-geodetic-writer"),
      output_fault("xml-to-dhcp4-one-uncertainty", from_xml_to(v4), one_uncertainty_for_both_axes,
                   "dhcp4-geodetic-converter"),
      input_fault("dhcp4-to-xml-altitude-without-type", into_xml_from(v4), altitude_without_type,
                  "dhcp4-geodetic-converter"),
      input_fault("dhcp6-read-language-resets-script", reading(v6), language_resets_script,
                  "dhcp6-civic-reader"),
      input_fault("dhcp6-read-reserved-bits-in-datum", reading(v6), reserved_bits_in_datum,
                  "dhcp6-geodetic-reader"),
      output_fault("dhcp6-write-length-in-one-byte", writing(v6), dhcp6_length_in_one_byte,
                   "dhcp6-civic-writer"),
      output_fault("dhcp6-write-latin-script-implied", writing(v6), latin_script_implied,
                   "dhcp6-civic-writer"),
      model_fault("dhcp6-write-server-becomes-client", writing(v6), server_becomes_client,
                  "dhcp6-full-writer"),
      output_fault("xml-to-dhcp6-variant-as-script", from_xml_to(v6), variant_as_script,
                   "dhcp6-civic-converter"),
      model_fault("xml-to-dhcp6-prism-centred-on-base", from_xml_to(v6), prism_centred_on_base,
                  "dhcp6-geodetic-converter"),
      model_fault("dhcp6-to-xml-extension-of-one-word", into_xml_from(v6), extension_of_one_word,
                  "dhcp6-full-converter"),
      input_fault("lldp-read-longitude-in-33-bits", reading(lldp), longitude_in_33_bits,
                  "lldp-geodetic-reader"),
      input_fault("lldp-read-subtype-without-oui", reading(lldp), subtype_without_oui,
                  "lldp-civic-reader"),
      model_fault("lldp-write-elin-as-integer", writing(lldp), elin_as_integer, "lldp-full-writer"),
      output_fault("lldp-write-length-in-eight-bits", writing(lldp), lldp_length_in_eight_bits,
                   "lldp-civic-writer"),
      model_fault("xml-to-lldp-degrees-through-float", from_xml_to(lldp), degrees_through_float,
                  "lldp-geodetic-converter"),
      model_fault("lldp-to-xml-country-in-first-address", into_xml_from(lldp),
                  country_in_first_address, "lldp-civic-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants::first_set::options_faults
