// Faults in the location options of DHCPv4 and DHCPv6, and in the location TLVs of LLDP-MED.

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "blind_sets.hpp"
#include "wire_edits.hpp"

namespace pidflo::mutants::second_set::options_faults {
namespace {

constexpr int dhcp4_civic = 99;
constexpr std::size_t civic_header_bytes = 3;
constexpr std::string_view lldp_location("\x00\x12\xBB\x03", 4);
constexpr std::string_view lldp_civic("\x00\x12\xBB\x03\x02", 5);
constexpr std::uint64_t degrees_sign = std::uint64_t{1} << 33;

bool is_lldp(const Tlv& tlv, std::string_view header) {
  return tlv.type == 127 && tlv.value.starts_with(header);
}

// RFC 3396 §6, §7: each piece is decoded before joining, which ruins a character that is cut.
void pieces_decoded_apart(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    std::string joined;
    std::vector<char*> bytes;
    std::vector<std::size_t> cuts;
    for (Tlv& option : options) {
      if (option.type != dhcp4_civic) continue;
      cuts.push_back(joined.size());
      joined += option.value;
      for (char& byte : option.value) bytes.push_back(&byte);
    }
    for (std::size_t at = civic_header_bytes; at + 2 <= joined.size();) {
      const std::size_t begin = at + 2;
      at = std::min(joined.size(), begin + static_cast<unsigned char>(joined[at + 1]));
      const auto continues = [&](std::size_t i) { return i < at && (joined[i] & 0xC0) == 0x80; };
      for (std::size_t cut : cuts) {
        if (cut <= begin || !continues(cut)) continue;
        while (cut > begin && continues(cut)) --cut;
        do *bytes[cut++] = '?';
        while (continues(cut));
      }
    }
  });
}

// RFC 2132 §3.2: the end option is found by searching for its byte, even inside a value.
void end_found_by_search(std::string& stream) {
  stream.resize(std::min(stream.size(), stream.find('\xFF')));
}

// RFC 6225 §2.2.2: option 144 goes through the code of 123, so uncertainty becomes resolution.
void uncertainty_as_resolution(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    for (Tlv& option : options) {
      if (option.type != 144 || option.value.size() != 16) continue;
      option.type = 123;
      option.value.back() &= 0x07;
    }
  });
}

// RFC 4776 §3.1: a `what` of 0 is taken for unset, and the usual 2 is reported.
void server_as_client(Document& document) {
  for (Location& location : document.locations) {
    if (location.what == 0) location.what = 2;
  }
}

// RFC 3396 §6: each piece of a long option starts with `what` and the country again.
void header_in_every_piece(std::string& stream) {
  edit_frames(stream, Format::dhcp4, [](std::vector<Tlv>& options) {
    std::string joined;
    for (const Tlv& option : options) {
      if (option.type == dhcp4_civic) joined += option.value;
    }
    if (joined.size() <= 255) return;
    std::erase_if(options, [](const Tlv& option) { return option.type == dhcp4_civic; });
    constexpr std::size_t room = 255 - civic_header_bytes;
    const std::string header = joined.substr(0, civic_header_bytes);
    for (std::size_t at = civic_header_bytes; at < joined.size(); at += room) {
      options.push_back({dhcp4_civic, header + joined.substr(at, room)});
    }
  });
}

// RFC 6225 §2.3: degrees are cast to fixed point, which cuts them instead of rounding.
void degrees_truncated(Document& document) {
  const auto cut = [](Number& value) { value = std::trunc(value.binary64() * 0x1p25) / 0x1p25; };
  each_figure<Point>(document, [&](Point& point) {
    cut(point.position.first);
    cut(point.position.second);
  });
  for (Location& location : document.locations) {
    if (!location.lci) continue;
    cut(location.lci->latitude);
    cut(location.lci->longitude);
  }
}

// RFC 6225 §2.3.2: an ellipse's major axis is taken to run north, whatever its orientation.
void ellipse_unturned(Document& document) {
  each_figure<Ellipse>(document, [](Ellipse& shape) { shape.orientation = 0.0; });
  each_figure<Ellipsoid>(document, [](Ellipsoid& shape) { shape.orientation = 0.0; });
}

// RFC 6225 §2.4.5, A.1: the prism is as high as the uncertainty, not twice as high.
void prism_half_height(Document& document) {
  each_figure<Prism>(document, [](Prism& prism) { prism.height = prism.height.binary64() / 2; });
}

// RFC 4776 §3.4: a language that comes round again gets a new record, which replaces its first.
void language_starts_over(std::string& stream) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    std::vector<std::pair<std::string, Tlv>> kept;
    std::string language;
    for (const Tlv& element : elements) {
      if (element.type == 0 && element.value != language) {
        language = element.value;
        std::erase_if(kept, [&](const auto& old) {
          return old.first == language && old.second.type != 0 && old.second.type != 128;
        });
      }
      kept.emplace_back(language, element);
    }
    elements.clear();
    for (const auto& entry : kept) elements.push_back(entry.second);
  });
}

// RFC 6225 §2.4.2: the altitude is sign-extended from 24 bits, which is too few for its 30.
void altitude_in_24_bits(std::string& stream) {
  each_lci_bits(stream, Format::dhcp6, [](LciBits& lci) {
    lci.altitude = lci.altitude & 0x800000 ? lci.altitude | 0x3F000000 : lci.altitude & 0xFFFFFF;
  });
}

// RFC 6848 §3.2: elements are kept in a table by CAtype, so only the last extension is written.
void last_extension_only(Document& document) {
  each_address(document, [](CivicAddress& address) {
    auto& list = address.extensions;
    if (list.size() > 1) list.erase(list.begin(), list.end() - 1);
  });
}

// RFC 6225 §2.4.1, §2.4.2: the altitude type is set only for an altitude other than zero.
void sea_level_as_no_altitude(std::string& stream) {
  each_lci_bits(stream, Format::dhcp6, [](LciBits& lci) {
    if (lci.altitude_type == 1 && lci.altitude == 0) lci.altitude_type = lci.altitude_code = 0;
  });
}

// RFC 4776 §3.4: all elements are sorted by CAtype, which parts them from their languages.
void sorted_across_languages(std::string& stream) {
  edit_dhcp6_catypes(stream, [](std::vector<Tlv>& elements) {
    if (std::ranges::count(elements, 0, &Tlv::type) < 2) return;
    std::multimap<int, Tlv> sorted;
    for (const Tlv& element : elements) sorted.emplace(element.type, element);
    elements.clear();
    for (const auto& entry : sorted) elements.push_back(entry.second);
  });
}

// RFC 5139 §3.5: only the address's xml:lang is heeded, not that of an element.
void element_language_ignored(Document& document) {
  each_field(document, [](CivicField& field) { field.text.lang.clear(); });
}

// RFC 6225 §2.3.2: a box that crosses the 180th meridian is trimmed there, like one at a pole.
void longitude_trimmed(Document& document) {
  for (Location& location : document.locations) {
    if (!location.lci) continue;
    const double middle = location.lci->longitude.binary64();
    each_ring(document, [&](std::vector<Position>& ring) {
      for (Position& vertex : ring) {
        if (std::abs(vertex.second.binary64() - middle) <= 180) continue;
        vertex.second = std::copysign(180.0, middle);
      }
    });
  }
}

// ANSI/TIA-1057, civic LCI: its length byte is a signed char, so 128 and more are refused.
void civic_length_signed(std::string& stream) {
  edit_frames(stream, Format::lldp, [](std::vector<Tlv>& tlvs) {
    const auto negative = [](const Tlv& tlv) {
      return is_lldp(tlv, lldp_civic) && tlv.value.size() > 5 && (tlv.value[5] & 0x80) != 0;
    };
    if (std::ranges::any_of(tlvs, negative)) tlvs.clear();
  });
}

// ANSI/TIA-1057: each location format has a TLV of its own, but each one replaces the last.
void last_location_only(std::string& stream) {
  edit_frames(stream, Format::lldp, [](std::vector<Tlv>& tlvs) {
    const auto is_location = [](const Tlv& tlv) { return is_lldp(tlv, lldp_location); };
    while (std::ranges::count_if(tlvs, is_location) > 1) {
      tlvs.erase(std::ranges::find_if(tlvs, is_location));
    }
  });
}

// RFC 6225 §2.4.2: the fraction of a negative altitude is subtracted from its whole part.
void negative_fraction_subtracted(std::string& stream) {
  each_lci_bits(stream, Format::lldp, [](LciBits& lci) {
    if (lci.altitude >> 29 != 0) lci.altitude -= 2 * (lci.altitude & 0xFF);
  });
}

// ANSI/TIA-1057, civic LCI: its length byte counts the elements, without `what` and the country.
void civic_length_without_header(std::string& stream) {
  edit_frames(stream, Format::lldp, [](std::vector<Tlv>& tlvs) {
    for (Tlv& tlv : tlvs) {
      if (!is_lldp(tlv, lldp_civic) || tlv.value.size() < 9) continue;
      tlv.value[5] = static_cast<char>(tlv.value.size() - 9);
    }
  });
}

// ANSI/TIA-1057, ELIN: the number is copied into a field of ten digits, as in North America.
void elin_of_ten_digits(Document& document) {
  for (Location& location : document.locations) location.elin = location.elin.substr(0, 10);
}

// RFC 6225 A.1.1.1: the cell is found by a cast rather than floor, so a negative one is misplaced.
void cell_towards_zero(std::string& stream) {
  const auto shift = [](std::uint64_t& degrees, std::uint64_t resolution) {
    if (!(degrees & degrees_sign) || resolution == 0 || resolution > 34) return;
    const std::uint64_t mask = (std::uint64_t{1} << (34 - resolution)) - 1;
    degrees = (degrees + mask) & ~mask;
  };
  each_lci_bits(stream, Format::lldp, [&](LciBits& lci) {
    if (lci.latitude_code == 0 || lci.longitude_code == 0) return;
    shift(lci.latitude, lci.latitude_code);
    shift(lci.longitude, lci.longitude_code);
  });
}

// RFC 5139 §3.2: RD is sent as CAtype 6, which older tables call the street.
void road_as_a6(Document& document) {
  each_address(document, [](CivicAddress& address) {
    const LocalText* road = address.find(CaType::rd);
    if (!road) return;
    address.set(CaType::a6, *road);
    std::erase_if(address.fields, [](const auto& field) { return field.type == CaType::rd; });
  });
}

}  // namespace

std::span<const Mutant> all() {
  constexpr Format dhcp4 = Format::dhcp4;
  constexpr Format dhcp6 = Format::dhcp6;
  constexpr Format lldp = Format::lldp;
  static constexpr Mutant table[] = {
      input_fault("dhcp4-read-pieces-decoded-apart", reading(dhcp4), pieces_decoded_apart,
                  "dhcp4-civic-reader"),
      input_fault("dhcp4-read-end-found-by-search", reading(dhcp4), end_found_by_search,
                  "dhcp4-geodetic-reader"),
      input_fault("dhcp4-read-uncertainty-as-resolution", reading(dhcp4), uncertainty_as_resolution,
                  "dhcp4-geodetic-reader"),
      model_fault("dhcp4-read-what-0-as-unset", reading(dhcp4), server_as_client,
                  "dhcp4-full-reader"),
      output_fault("dhcp4-write-header-in-every-piece", writing(dhcp4), header_in_every_piece,
                   "dhcp4-civic-writer"),
      model_fault("dhcp4-write-degrees-truncated", writing(dhcp4), degrees_truncated,
                  "dhcp4-geodetic-writer"),
      model_fault("xml-to-dhcp4-ellipse-unturned", from_xml_to(dhcp4), ellipse_unturned,
                  "dhcp4-geodetic-converter"),
      model_fault("dhcp4-to-xml-prism-of-half-height", into_xml_from(dhcp4), prism_half_height,
                  "dhcp4-geodetic-converter"),
      input_fault("dhcp6-read-language-starts-over", reading(dhcp6), language_starts_over,
                  "dhcp6-civic-reader"),
      input_fault("dhcp6-read-altitude-in-24-bits", reading(dhcp6), altitude_in_24_bits,
                  "dhcp6-geodetic-reader"),
      model_fault("dhcp6-write-last-extension-only", writing(dhcp6), last_extension_only,
                  "dhcp6-full-writer"),
      output_fault("dhcp6-write-sea-level-as-no-altitude", writing(dhcp6), sea_level_as_no_altitude,
                   "dhcp6-geodetic-writer"),
      output_fault("dhcp6-write-sorted-across-languages", writing(dhcp6), sorted_across_languages,
                   "dhcp6-civic-writer"),
      model_fault("xml-to-dhcp6-element-language-ignored", from_xml_to(dhcp6),
                  element_language_ignored, "dhcp6-civic-converter"),
      model_fault("dhcp6-to-xml-longitude-trimmed", into_xml_from(dhcp6), longitude_trimmed,
                  "dhcp6-geodetic-converter"),
      input_fault("lldp-read-civic-length-signed", reading(lldp), civic_length_signed,
                  "lldp-civic-reader"),
      input_fault("lldp-read-last-location-only", reading(lldp), last_location_only,
                  "lldp-full-reader"),
      input_fault("lldp-read-negative-fraction-subtracted", reading(lldp),
                  negative_fraction_subtracted, "lldp-geodetic-reader"),
      output_fault("lldp-write-civic-length-without-header", writing(lldp),
                   civic_length_without_header, "lldp-civic-writer"),
      model_fault("lldp-write-elin-of-ten-digits", writing(lldp), elin_of_ten_digits,
                  "lldp-full-writer"),
      input_fault("lldp-to-xml-cell-towards-zero", into_xml_from(lldp), cell_towards_zero,
                  "lldp-geodetic-converter"),
      model_fault("xml-to-lldp-road-as-a6", from_xml_to(lldp), road_as_a6, "lldp-civic-converter"),
  };
  return table;
}

}  // namespace pidflo::mutants::second_set::options_faults
